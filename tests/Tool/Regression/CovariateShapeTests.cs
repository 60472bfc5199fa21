using DuckDB.NET.Data;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

/// <summary>Covariates from a database, with DuckDB as the engine, and from files as people write them.</summary>
public sealed class CovariateShapeTests : IDisposable
{
    private readonly DuckDBConnection connection = new("DataSource=:memory:");

    public CovariateShapeTests()
    {
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE trial AS SELECT i % 13 AS site, i * i % 11 + 3 AS time, i % 4 > 0 AS event, i % 7 % 3 AS cause, i % 3 AS entry, i % 5 - 2.5 AS dose,
                1 + i % 2 AS whole, (1 + i % 3) / 4 AS quarters, 'arm ' || i % 17 % 3 AS arm FROM range(20000) AS r(i)
            """;
        command.ExecuteNonQuery();
    }

    [Theory]
    [InlineData(null, Weighting.Frequency, null)]
    [InlineData("whole", Weighting.Frequency, "site")]
    [InlineData("quarters", Weighting.Frequency, null)]
    [InlineData("quarters", Weighting.Sampling, null)]
    public void The_databases_counts_give_the_fit_of_its_rows(string? weight, Weighting weighting, string? cluster)
    {
        var (columns, covariates) = (new ObservationColumns { Weight = weight, Weighting = weighting, Cluster = cluster }, new CovariateColumns { Covariates = ["arm,dose,arm:dose"] });
        Same(Shape.Covariates(columns with { Entry = "entry" }, covariates), Cox.Fit);
        Same(Shape.Covariates(columns, covariates), sample => Parametric.Fit(sample, ParametricFamily.Weibull));
        Same(Shape.Covariates(columns with { Event = "cause" }, covariates with { Cause = "2" }), FineGray.Fit);
    }

    [Theory]
    [InlineData("time;event;dose:mg\n1;1;-0,5\n2;1;-0,5\n3;1;-1,5\n4;1;-0,5\n5;1;-1,5\n6;0;-1,5\n", "dose:mg")]
    [InlineData("time,\"a,b\"\n1,1\n2,1.0\n3, 0\n4,1e0\n5,0\n6+,0\n", "a,b")]
    public void Numbers_and_names_are_read_as_they_are_written(string text, string name) =>
        Cox.Fit(Read(text, new(), new() { Covariates = [name] }))[name].Is(1.6878462831, 1.171786484);

    [Fact]
    public void Counts_of_events_and_near_ties_are_read_as_for_a_curve()
    {
        var counted = Read("time,d,c,x\n1,3,0,1\n1,1,0,0\n2,2,1,1\n3,2,0,0\n4,0,4,0\n", new() { EventCount = "d", CensoredCount = "c" }, new() { Covariates = ["x"] });
        Cox.Fit(counted)["x"].Is(2.1553597264, 1.1040849453);

        const string Near = "time,event,x\n0.3,1,1\n0.30000000000000004,1,0\n1,1,0\n2,1,1\n";
        Assert.Equal(["near-ties"], Cox.Fit(Read(Near, new(), new() { Covariates = ["x"] })).Codes());
        Assert.Equal(Cox.Fit(Regressions.Of("0.3 0.3 1 2", 1, 0, 0, 1)), Cox.Fit(Read(Near, new() { NearTies = NearTieRule.Merge }, new() { Covariates = ["x"] })));
    }

    public void Dispose() => connection.Dispose();

    private static RegressionSample Read(string text, ObservationColumns columns, CovariateColumns covariates) =>
        DataSource.FromStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text))).Read(Shape.Covariates(columns, covariates)).Sample;

    private void Same(Shape<RegressionSample> shape, Func<RegressionSample, RegressionModel> fit)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT * FROM trial WHERE site < 9 AND time < 8";
        using var result = command.ExecuteReader();
        var (rows, counts) = (DataSource.FromReader(result).Read(shape).Sample, DataSource.FromDatabase(connection, new("trial")).Where("site<9").Where("time<8").Read(shape).Sample);
        Assert.InRange(counts.Count, 1, rows.Count / 2);
        var (expected, actual) = (fit(rows), fit(counts));
        Assert.All(expected.Coefficients, coefficient => actual[coefficient.Term].Is(coefficient.Estimate, coefficient.StandardError));
        Assert.Equal((expected.Size, expected.Events), (actual.Size, actual.Events));
    }
}
