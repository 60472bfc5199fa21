namespace Survival.Functional.Tests;

/// <summary>Regression samples from the repository's files and from the usual notation.</summary>
internal static class Regressions
{
    /// <summary>The leukemia trial, with the term <c>arm=placebo</c>.</summary>
    public static RegressionSample Leukemia => Read("leukemia").WithCovariates("arm");

    public static RegressionOptions Breslow => RegressionOptions.Default.WithTies(TieRule.Breslow);

    public static RegressionOptions Discrete => RegressionOptions.Default.WithTies(TieRule.Exact);

    public static RegressionOptions Firth => RegressionOptions.Default.WithPenalty(Penalty.Firth);

    public static RegressionOptions Robust => RegressionOptions.Default.WithVariance(RegressionVariance.Robust);

    public static RegressionSample Of(string observations) => Of(Samples.Parse(observations));

    public static RegressionSample Of(IEnumerable<Observation> observations) => RegressionSample.From(observations, row => row);

    /// <summary>Observations with one covariate, named x.</summary>
    public static RegressionSample Of(string observations, params double[] x) => Of(observations).With("x", x);

    public static Dictionary<string, string>[] Rows(string name) =>
        [.. Samples.Rows(File.Exists(Samples.Path($"samples/{name}.csv")) ? $"samples/{name}.csv" : $"tests/Snapshots/Regression/R/{name}.csv")];

    /// <summary>A published data set with all its columns.</summary>
    public static RegressionSample Read(string name, Func<Dictionary<string, string>, double>? weight = null, int most = int.MaxValue)
    {
        var rows = Rows(name).Take(most).ToArray();
        RegressionSample sample = rows[0].ContainsKey("left")
            ? RegressionSample.FromIntervals(rows, row => new(Samples.Optional(row["left"]), Samples.Optional(row["right"]), weight?.Invoke(row) ?? 1))
            : RegressionSample.FromCauses(rows, row => new(Samples.Number(row["time"]), row["event"], Samples.Number(row.GetValueOrDefault("start", "0")), weight?.Invoke(row) ?? 1));
        return rows[0].Keys.Except(["time", "event", "start", "left", "right"]).Aggregate(sample, (sofar, column) => rows.Any(row => row[column].Any(char.IsLetter))
            ? sofar.With(column, rows.Select(row => row[column]))
            : sofar.With(column, rows.Select(row => Samples.Number(row[column]))));
    }

    public static string[] Codes(this SurvivalResult result) => [.. result.Notices.Select(notice => notice.Code)];

    /// <summary>Asserts a coefficient and its standard error.</summary>
    public static void Is(this Coefficient coefficient, double estimate, double? standardError, double tolerance = 1e-9)
    {
        Close.To(estimate, coefficient.Estimate, tolerance, coefficient.Term);
        Close.To(standardError, coefficient.StandardError, tolerance, $"Standard error of {coefficient.Term}");
    }
}
