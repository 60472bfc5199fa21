using System.Data.Common;
using FsCheck;
using Npgsql;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A table gives what its CSV gives. These run on DuckDB, and on PostgreSQL when the cluster check sets SURVIVAL_TEST_POSTGRES.</summary>
public sealed class SqlEquivalence : IDisposable
{
    private static readonly string? Postgres = Environment.GetEnvironmentVariable("SURVIVAL_TEST_POSTGRES");
    private static readonly ReadOptions Dropping = new() { Missing = MissingValues.Drop };

    private readonly DbConnection connection = Postgres is null ? Database("SELECT 1") : new NpgsqlConnection(Postgres);

    public SqlEquivalence()
    {
        if (Postgres is not null)
        {
            connection.Open();
        }
    }

    [Theorem(150)]
    public void The_tally_equals_the_files_or_both_refuse(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string? Mostly(string?[] usual, params string?[] odd) => random.Next(10) == 0 ? Any(odd) : Any(usual);
        string NumberType() => Any("DOUBLE PRECISION", "REAL", "DECIMAL(10,2)", "DECIMAL(38,30)", "VARCHAR", "INTEGER");
        string? Number(string type, params string?[] odd) => Mostly(type == "INTEGER" ? ["0", "1", "2", "1000"] : ["0", "0.25", "1", "2.5", "1000"], [null, "999", .. odd, type[0] is 'R' or 'V' || type[1] == 'O' ? "NaN" : null]);

        string[] types = [NumberType(), Any("BOOLEAN", "INTEGER"), NumberType(), "VARCHAR", NumberType(), "DATE"];
        var rows = Enumerable.Range(0, random.Next(1, 14)).Select(_ => new[]
        {
            Number(types[0]), Mostly(types[1] == "BOOLEAN" ? ["true", "false"] : ["1", "0"], [null]), Number(types[2], random.Next(4) == 0 ? "-1" : null),
            Mostly(["A", "B", "AB", "é"], null, " A", "A\t", "NA", "999", "e\u0301", "a", "50%"), types[4] == "INTEGER" ? Number(types[4]) : Mostly(["0.1", "1", "2.5"], Number(types[4])),
            Mostly(["2020-01-01", "2020-06-01"], [null]),
        }).ToArray();
        Create(string.Join(", ", "time event w arm x seen".Split(' ').Zip(types, (name, type) => $"{name} {type}")), rows);

        var options = new ReadOptions { Missing = Any(MissingValues.Refuse, MissingValues.Drop, MissingValues.Drop), MissingTexts = Any<ValueList<string>?>(null, ["999"], ["999", "NaN", "NA"]) };
        var columns = new ObservationColumns { Weight = Any(null, "w", "w"), Group = Any(null, "arm"), Weighting = Any(Weighting.Frequency, Weighting.Sampling) };
        var filters = random.GetItems(["arm=A", "arm!=A|B", "arm=é|50%", "arm=999|B", "x=0.1", "x!=1", "x>0.1", "x<=2.5", "x>=1", "x<1000", "w>0", "time!=0", "seen<2020-06-01", "seen!=2020-01-01", "event=true"], random.Next(3));
        object? Outcome(DataSource source)
        {
            try
            {
                var reading = filters.Aggregate(source.WithOptions(options), (sofar, filter) => sofar.Where(filter)).Read(Shape.Tables(columns));
                return (reading.Sample, reading.DroppedRows, reading.FilteredRows);
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }

        var csv = "time,event,w,arm,x,seen,filler\n" + string.Concat(rows.Select(row => string.Join(',', row) + ",0\n"));
        var (expected, actual) = (Outcome(Text(csv)), Outcome(Table));
        Assert.True(Equals(expected, actual), $"{string.Join(' ', types)}\n{csv}{string.Join(' ', filters)}\n{options}\n{columns}\nThe file gives {expected}\nThe table gives {actual}");
    }

    [Theory]
    [InlineData("999", "999")]
    [InlineData("NaN", null)]
    public void A_missing_code_among_weights_drops_only_its_own_rows(string code, string? listed)
    {
        Create("time INTEGER, event INTEGER, w DOUBLE PRECISION", ["1", "1", "1"], ["1", "1", code], ["2", "1", code], ["2", "1", "1000"]);
        var reading = Table.WithOptions(Dropping with { MissingTexts = listed is null ? null : [listed] }).Read(Shape.Tables(new() { Weight = "w" }));
        Assert.Equal((Samples.Table("1 2×1000"), 2), (reading.Sample["all"], reading.DroppedRows));
    }

    [Theory]
    [InlineData("DATE")]
    [InlineData("TIMESTAMP")]
    [InlineData("TIMESTAMPTZ")]
    public void An_infinite_date_is_refused_unless_it_is_an_end_and_the_study_has_one(string type)
    {
        Create($"a DATE, b {type}, event INTEGER", ["2020-01-01", "infinity", "1"]);
        Refused(() => Tally(new() { Dates = new("a", "b") }), "column \"b\"", "infinite");
        if (Postgres is null)
        {
            return; // DuckDB's driver cannot hand over an infinity at all.
        }

        Refused(() => Tally(new() { Dates = new("b", "b") { StudyEnd = new(2020, 1, 31) } }), "infinite date");
        Assert.Equal(Samples.Table("30+"), Tally(new() { Dates = new("a", "b") { StudyEnd = new(2020, 1, 31) } }));
    }

    [Fact]
    public void A_zoned_time_beside_an_unzoned_one_gets_a_notice()
    {
        Create("a TIMESTAMPTZ, b TIMESTAMP, event INTEGER", ["2020-01-01 10:00:00+02", "2020-01-01 12:00:00", "1"], ["2020-01-01 09:00:00+02", "2020-01-01 12:00:00", "1"]);
        var reading = Table.Where("a>=2020-01-01 08:00").Read(Shape.Tables(new() { Dates = new("a", "b") { Unit = TimeUnit.Hours } }));
        Assert.Equal(Samples.Table("4"), reading.Sample["all"]);
        Assert.Contains("utc-assumed", reading.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void Intervals_are_read_in_the_unit()
    {
        Create("time INTERVAL, event INTEGER", ["36 hours", "1"], ["1 month", "1"], ["30 days", "0"]);
        Assert.Equal(Samples.Table("36 720+ 730.5"), Tally(new() { Unit = TimeUnit.Hours }));
    }

    [Fact]
    public void An_array_is_no_label()
    {
        connection.Execute("DROP TABLE IF EXISTS generated; CREATE TEMPORARY TABLE generated AS SELECT 1 AS time, 1 AS event, ARRAY[n] AS arm FROM (VALUES (1), (2)) AS v(n)");
        Refused(() => Tally(new() { Group = "arm" }), "column \"arm\" cannot be read");
        Assert.Equal(Samples.Table("1 1"), Tally(new()));
    }

    [Fact]
    public void A_wide_decimal_is_a_number_and_NaN_is_missing()
    {
        Create("time NUMERIC(38,30), event INTEGER", ["12.345678901234567890123456789012", "1"], ["1.234", "1"], [Postgres is null ? null : "NaN", "1"]);
        Assert.Equal(Samples.Table("1.234 12.345678901234567890123456789012"), Table.WithOptions(Dropping).Read(Shape.Tables(new())).Sample["all"]);
    }

    public void Dispose() => connection.Dispose();

    private DataSource Table => DataSource.FromDatabase(connection, new("generated"));

    private EventTable Tally(ObservationColumns columns) => Table.Read(Shape.Tables(columns)).Sample["all"];

    private void Create(string columns, params string?[][] rows) => connection.Execute($"DROP TABLE IF EXISTS generated; CREATE TEMPORARY TABLE generated ({columns}); INSERT INTO generated VALUES "
        + string.Join(", ", rows.Select(row => $"({string.Join(", ", row.Select(cell => cell is null ? "NULL" : $"'{cell}'"))})")));
}
