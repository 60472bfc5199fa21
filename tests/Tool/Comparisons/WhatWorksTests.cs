using System.Globalization;
using DuckDB.NET.Data;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

/// <summary>Runs every cell of docs/reference/what-works.md.</summary>
public sealed class WhatWorksTests
{
    private static readonly string[][] Rows =
        [.. File.ReadLines(Samples.Path("docs/reference/what-works.md")).Where(line => line.StartsWith('|')).Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries).Select(cell => cell.Trim('`')).ToArray())];

    private static readonly Dictionary<string, string> Options = new()
    {
        ["Late entry"] = "--entry entry",
        ["Frequency weights"] = "--weight count",
        ["Sampling weights"] = "--weight share --weighting sampling",
        ["Clusters"] = "--cluster family",
        ["Strata"] = "--strata site",
        ["Groups"] = "--group arm",
    };

    private static readonly string Study = MakeStudy();

    public static TheoryData<string> Commands => [.. Rows.Skip(2).Where(row => row.Length == Rows[0].Length).Select(row => row[0])];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_option_changes_the_result_or_is_refused_with_its_reason(string command)
    {
        var plain = Run(command, "");
        Assert.NotEmpty(plain.Csv());
        foreach (var (feature, cell) in Rows[0].Zip(Rows.First(row => row[0] == command)).Where(pair => Options.ContainsKey(pair.First)))
        {
            var run = Run(command, Options[feature]);
            if (cell == "yes")
            {
                Assert.NotEmpty(run.Csv());
                Assert.True(run.Output != plain.Output || (feature == "Groups" && NeedsGroups(command)), $"{feature} changed nothing.");
            }
            else
            {
                run.IsRefused(cell == "–" ? "--strata" : Rows.Single(row => row.Length == 3 && command.StartsWith(row[0], StringComparison.Ordinal) && row[1].Contains(feature, StringComparison.Ordinal))[2]);
            }
        }
    }

    // Between them these shapes feed every command in the table.
    [Fact]
    public void A_database_gives_the_sample_that_the_file_gives()
    {
        var file = Path.GetTempFileName();
        using var connection = new DuckDBConnection("DataSource=:memory:");
        try
        {
            File.WriteAllText(file, Study);
            connection.Open();
            using var create = connection.CreateCommand();
            create.CommandText = $"CREATE TABLE study AS SELECT * FROM read_csv('{file}')";
            create.ExecuteNonQuery();
            void Same<T>(Shape<T> shape, Func<T, object> view)
                where T : SurvivalResult => Assert.Equal(view(DataSource.FromFile(file).Read(shape).Sample), view(DataSource.FromDatabase(connection, new("study")).Read(shape).Sample));

            foreach (var (weight, weighting, cluster) in new[] { ("count", Weighting.Frequency, null), ("share", Weighting.Sampling, null), ("count", Weighting.Frequency, "family"), ("share", Weighting.Sampling, "family") })
            {
                var columns = new ObservationColumns { Group = "arm", Entry = "entry", Weight = weight, Weighting = weighting, Cluster = cluster };
                Same(Shape.Tables(columns), tables => tables);
                Same(Shape.Strata(columns, "site"), tables => tables);
                Same(Shape.CauseStrata(columns with { Event = "cause" }, "site"), tables => tables);
                Assert.Equal(
                    DataSource.FromFile(file).WithSubject("id").Read(Shape.Histories(columns)).Sample,
                    DataSource.FromDatabase(connection, new("study")).WithSubject("id").Read(Shape.Histories(columns)).Sample);
                Same(Shape.Surveys(new() { Weight = weight, Weighting = weighting, Cluster = cluster }), surveys => surveys.Map(Milestone.Compare).ToTable().ToString());
            }

            Same(Shape.Intervals(new() { Weight = "count" }), rows => rows.Map(group => Turnbull.Fit(group).Bootstrap(new(40, 1))).ToTable());
            Same(Shape.IntervalStrata(new() { Group = "arm" }, "site"), rows => IntervalLogRank.Test(rows.Map(stratum => stratum.Map(Turnbull.Fit))));
            Same(Shape.Limits(new() { Weight = "count" }, "limit"), rows => rows.Map(ReducedSample.Fit));
            Same(Shape.LocatedObservations(new()), rows => ValueList.From(PseudoValues.SurvivalAt(rows["all"].Select(row => row.Observation), 5).Values.Order()));
            Assert.All(Rows.Skip(2).Where(row => row.Length == Rows[0].Length), row => Assert.Equal("yes", row[^1]));
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static bool NeedsGroups(string command) => command.StartsWith("compare", StringComparison.Ordinal) || command.Contains("--test", StringComparison.Ordinal);

    private static ToolRun Run(string command, string options)
    {
        var words = $"{command} {options} {(NeedsGroups(command) && options != Options["Groups"] ? Options["Groups"] : "")} --format csv".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return ToolRun.On(
            Study,
            words[0],
            [
                .. words[1..],
                .. words[0] is "states" or "recurrent" ? ["--id", "id"] : Array.Empty<string>(),
                .. words[0] == "incidence" ? ["--event", "cause"] : Array.Empty<string>(),
            ]);
    }

    private static string MakeStudy()
    {
        var random = new Random(7);
        return "time,event,cause,entry,limit,left,right,age,reached,count,share,family,site,arm,dose,id\n" + string.Concat(
            Enumerable.Range(0, 300).Select(row =>
        {
            var (life, limit, age) = (1 + random.Next(14), 4 + random.Next(12), random.Next(9));
            var (time, isEvent) = (Math.Min(life, limit), life <= limit);
            object[] cells =
            [
                time, isEvent ? 1 : 0, isEvent ? 1 + (row % 2) : 0, random.Next(time), limit, isEvent ? Math.Max(0, time - 1 - random.Next(3)) : time, isEvent ? time + random.Next(3) : "",
                age, random.NextDouble() < 0.15 || age > 2 + (4 * random.NextDouble()) + random.NextDouble() ? 1
                    : 0, 1 + random.Next(3), (2 + random.Next(8)) / 4.0, row / 4, row % 3, row % 5 < 2 ? "A"
                    : "B", row % 7, row,
            ];
            return string.Join(',', cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture))) + "\n";
        }));
    }
}
