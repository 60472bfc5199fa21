using System.Data.Common;
using DuckDB.NET.Data;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>The tally inside a database, with DuckDB as the engine.</summary>
public sealed class SqlTallyTests : IDisposable
{
    private readonly DuckDBConnection connection = new("DataSource=:memory:");

    public SqlTallyTests() => connection.Open();

    [Theory]
    [InlineData(null, null, Weighting.Frequency)]
    [InlineData(null, null, Weighting.Sampling)]
    [InlineData("entry", "whole", Weighting.Frequency)]
    [InlineData("entry", "quarters", Weighting.Frequency)]
    [InlineData("entry", "quarters", Weighting.Sampling)]
    [InlineData(null, "time", Weighting.Sampling)]
    public void The_databases_tally_equals_the_one_in_memory(string? entry, string? weight, Weighting weighting)
    {
        Execute("""
            CREATE TABLE trial AS SELECT i % 3 AS site, i % 11 + 3 AS Time, i % 4 > 0 AS Event, i % 5 AS entry, CAST(i % 7 AS HUGEINT) AS whole,
                CAST(i % 7 / 4 AS DECIMAL(9, 2)) AS quarters, 'arm ' || i % 2 AS arm FROM range(3000) AS r(i) WHERE i % 5 <= i % 11 + 3
            """);
        var rows = Enumerable.Range(0, 3000).Where(i => i % 5 <= (i % 11) + 3).Select(i => new GroupedObservation(
            $"arm {i % 2}",
            new((i % 11) + 3, i % 4 > 0, entry is null ? 0 : i % 5, weight switch { "whole" => i % 7, "quarters" => i % 7 / 4.0, "time" => (i % 11) + 3, _ => 1 })));
        var columns = new ObservationColumns { Group = "arm", Entry = entry, Weight = weight, Weighting = weighting };
        var expected = EventTable.ByGroup(rows, weighting);

        Assert.Equal(expected, SqlTally.Read(connection, new("trial"), columns).Tables);
        Assert.Equal(expected, SqlTally.Read(connection, new("trial") { PartitionKey = ["SITE"] }, columns).Tables);
        Assert.Equal(expected, connection.Query("SELECT * FROM trial", result => EventData.Read(result, columns)).Tables);
    }

    [Fact]
    public void Names_are_quoted_whatever_is_in_them()
    {
        Execute(""""CREATE SCHEMA "my schema"; CREATE TABLE "my schema"."a""; --" AS SELECT 2 AS "select", 1 AS "it's ""x"". y" """");
        var table = new SqlTable("a\"; --") { Schema = "my schema" };
        Assert.Equal(Samples.Table("2"), SqlTally.Read(connection, table, new() { Time = "select", Event = "it's \"x\". y" }).Pooled);
        Refused(() => SqlTally.Read(connection, table, new() { Time = "1 + 1" }), "no column \"1 + 1\"; the columns are select");
        Assert.ThrowsAny<DbException>(() => SqlTally.Read(connection, new("range(3)"), new()));
    }

    [Theory]
    [InlineData(SqlDialect.Standard, "\"a\"\"`\\\"")]
    [InlineData(SqlDialect.ClickHouse, "\"a\"\"`\\\\\"")]
    [InlineData(SqlDialect.Spark, "`a\"``\\`")]
    public void Each_dialect_has_its_quotes(SqlDialect dialect, string quoted) =>
        Assert.Contains($"FROM {quoted} AS t", SqlTally.Query(new("a\"`\\") { Dialect = dialect }, new()), StringComparison.Ordinal);

    [Fact]
    public void Sums_hide_neither_a_missing_weight_nor_a_negative_one()
    {
        Execute("CREATE TABLE t AS FROM (VALUES (1, 1, 5), (1, 1, NULL), (1, 1, NULL), (NULL, 0, 1), (2, 0, 1)) AS v(time, event, w)");
        var columns = new ObservationColumns { Weight = "w" };
        Refused(() => SqlTally.Read(connection, new("t"), columns), "table t, column", "missing");
        var reading = Dropping(columns);
        Assert.Equal((Samples.Table("1×5 2+"), 3), (reading.Pooled, reading.DroppedRows));

        Execute("INSERT INTO t VALUES (1, 1, -1)");
        Refused(() => Dropping(columns), "column \"w\": \"-1\" is negative");
    }

    [Fact]
    public void Status_dates_and_text_mean_what_they_do_in_files()
    {
        Execute("""
            CREATE TABLE t AS FROM (VALUES ('1,5', 'Dead', 2, DATE '2024-01-01', TIMESTAMP '2024-01-02 12:00'), ('1,5', 'Dead', 2, '2024-01-01', '2024-01-02 12:00'),
                ('2+', 'alive', 1, '2024-01-01', NULL), ('2+', 'alive', 1, '2024-01-01', NULL)) AS v(time, vital, code, a, b)
            """);
        ObservationColumns[] ways =
        [
            new(), new() { Event = "vital" }, new() { Event = "code", EventValues = ["2"] }, new() { Dates = new("a", "b") { StudyEnd = new(2024, 1, 3) } },
        ];
        Assert.All(ways, columns => Assert.Equal(Samples.Table("1.5×2 2+×2"), SqlTally.Read(connection, new("t"), columns).Pooled));
        Refused(() => SqlTally.Read(connection, new("t"), new() { Time = "code", Event = "code" }), "the codes 1, 2");
        Refused(() => SqlTally.Read(connection, new("t"), new() { Time = "code" }), "no column \"event\"; the columns are time, vital, code, a, b");
    }

    [Fact]
    public void A_failure_in_the_database_or_a_cancellation_gives_no_table()
    {
        Execute("CREATE VIEW t AS SELECT CASE WHEN i = 5000 THEN error('lost') ELSE i END AS time, 1 AS event FROM range(9000) AS r(i)");
        Assert.ThrowsAny<DbException>(() => SqlTally.Read(connection, new("t"), new()));
        Assert.Throws<OperationCanceledException>(() => SqlTally.Read(connection, new("t"), new(), new(), new(canceled: true)));
    }

    public void Dispose() => connection.Dispose();

    private Reading Dropping(ObservationColumns columns) => SqlTally.Read(connection, new("t"), columns, new() { Missing = MissingValues.Drop }, default);

    private void Execute(string statement) => connection.Execute(statement);
}
