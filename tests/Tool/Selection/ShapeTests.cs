using System.Data.Common;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Every shape from every kind of source.</summary>
public sealed class ShapeTests : IDisposable
{
    private static readonly ObservationColumns ByArm = new() { Group = "arm" };

    private readonly ScratchFolder folder = new();
    private readonly DbConnection database;

    public ShapeTests()
    {
        database = Database("""
            CREATE TABLE t AS SELECT 1 + i % 5 AS time, i % 3 > 0 AS event, i % 3 AS cause, 'arm ' || i % 2 AS arm, i % 4 // 2 AS site, 1 + i % 7 / 4 AS w,
                IF(i % 3 > 0, 6, 1 + i % 5) AS most, i % 5 AS "left", NULLIF(i % 5 + i % 3, 6) AS "right", 10 + i % 5 AS age, i % 11 < 2 * (i % 5) + 1 AS reached, i % 13 AS unused
            FROM range(600) AS r(i);
            CREATE TABLE counts AS FROM (VALUES (0, 1, 10, 2, 1, 1), (1, NULL, 7, 1, 6, 1)) AS v(start, "end", at_risk, events, censored, unused)
            """);
    }

    [Fact]
    public void Event_tables() => Assert.Equal(["arm 0", "arm 1"], Everywhere(Shape.Tables(ByArm with { Weight = "w", Weighting = Weighting.Sampling }), tables => tables).Groups.Select(group => group.Name));

    [Fact]
    public void Strata() => Assert.Equal(2, Everywhere(Shape.Strata(ByArm with { Weight = "w" }, "site"), strata => strata).Groups.Count);

    [Fact]
    public void Observations() => Assert.Equal(553, Everywhere(Shape.Observations(new() { Weight = "w" }), groups => ValueList.From(groups["all"].Select(row => row.ToString()).Order())).Count);

    [Fact]
    public void Causes() => Assert.Equal(["1", "2"], Everywhere(Shape.Causes(ByArm with { Event = "cause", Weight = "w" }), tables => tables)["arm 0"].Causes);

    [Fact]
    public void Causes_in_strata() => Assert.Equal(4, Everywhere(Shape.CauseStrata(ByArm with { Event = "cause" }, "site,reached"), strata => strata).Groups.Count);

    [Fact]
    public void Intervals() => Assert.NotEmpty(Everywhere(
        Shape.Intervals(new() { Group = "arm", Weight = "w" }),
        groups => groups.MapValues(rows => ValueList.From(rows.GroupBy(row => (row.Left, row.Right), (ends, same) => (ends, same.Sum(row => row.Weight))).Order()))));

    [Fact]
    public void Observation_limits() => Assert.NotEmpty(Everywhere(Shape.Limits(ByArm, "most"), groups => groups.Map(rows => ReducedSample.Fit(rows)).ToTable()).Rows);

    [Fact]
    public void Surveys() => Assert.Equal(2, Everywhere(Shape.Surveys(new() { Group = "arm" }), surveys => surveys).Groups.Count);

    [Fact]
    public void Life_table_counts() => Assert.Equal([new(0, 1, 10, 2, 1), new IntervalCounts(1, null, 7, 1, 6)], Everywhere(Shape.LifeTableCounts(new()), tables => tables, "counts")["all"]);

    [Fact]
    public void A_database_gets_one_query_over_the_columns_in_use_with_its_filters_as_parameters()
    {
        const string Hostile = "arm 0'; DROP TABLE t; --";
        var source = DataSource.FromDatabase(database, new("t")).Where("unused>=3").Where("arm=arm 1|" + Hostile);
        using var command = source.CreateCommand(Shape.Causes(new() { Event = "cause" }));
        Assert.Matches("""^SELECT t."time", t."cause", t."arm", COUNT\(\*\)\nFROM "t" AS t\nWHERE t."unused" >= CAST\(\$p1 AS BIGINT\) AND \(t."arm" LIKE \$p2 OR t."arm" LIKE \$p3\)\nGROUP BY [^\n]*$""", command.CommandText);
        Assert.Equal(3, command.Parameters.Count);
        Assert.Equal(600, source.Read(Shape.Tables(new())) is var reading ? reading.FilteredRows + reading.Sample["all"].Size : 0);
        Refused(() => source.Where("site=7").Read(Shape.Tables(new())), "no row has", "\"site\" has 0, 1");
    }

    [Fact]
    public void A_database_is_searched_for_repeated_subjects()
    {
        database.Execute("CREATE TABLE adtte AS FROM (VALUES (1, 'OS', 10, 1), (1, 'PFS', 4, 1), (2, 'OS', 20, 1)) AS v(usubjid, paramcd, time, event)");
        var source = DataSource.FromDatabase(database, new("adtte"));
        Assert.Contains("\"paramcd\" names several endpoints", Assert.Single(source.Read(Shape.Tables(new())).Notices).Message, StringComparison.Ordinal);
        Assert.Equal("filtered", Assert.Single(source.Where("paramcd=OS").Read(Shape.Tables(new())).Notices).Code);
        Refused(() => source.WithSubject("usubjid").Read(Shape.Tables(new())), "overlap");
    }

    [Fact]
    public void A_program_is_advised_in_its_own_words() => Refused(() => Text("time,event\n1,\n").Read(Shape.Tables(new())), "StatusRule.BlankIsCensored", "ReadOptions.Missing = Drop");

    public void Dispose()
    {
        database.Dispose();
        folder.Dispose();
    }

    /// <summary>What the function makes of the sample, which must be the same from CSV, a stream, Parquet, a data reader and the database.</summary>
    private TResult Everywhere<T, TResult>(Shape<T> shape, Func<T, TResult> comparable, string table = "t")
        where T : SurvivalResult
    {
        TResult From(DataSource source) => comparable(source.Where("unused!=0").Read(shape).Sample);
        database.Execute($"COPY {table} TO '{folder["t.csv"]}'; COPY {table} TO '{folder["t.parquet"]}'");
        var expected = From(DataSource.FromFile(folder["t.csv"]));
        Assert.Equal(expected, From(Text(File.ReadAllText(folder["t.csv"]))));
        Assert.Equal(expected, From(DataSource.FromFile(folder["t.parquet"])));
        Assert.Equal(expected, database.Query("FROM " + table, rows => From(DataSource.FromReader(rows))));
        Assert.Equal(expected, From(DataSource.FromDatabase(database, new(table))));
        return expected;
    }
}
