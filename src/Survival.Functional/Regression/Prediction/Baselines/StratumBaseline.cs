namespace Survival.Functional;

/// <summary>One stratum's cumulative hazard H at its centre, in ratios and logarithms so that nothing overflows.</summary>
/// <param name="Levels">The stratum's level in each column of strata.</param>
/// <param name="LastTime">The end of its data.</param>
/// <param name="Centre">The terms at which the hazard holds.</param>
/// <param name="Times">The times of its steps.</param>
/// <param name="Logs">ln H at each step.</param>
internal sealed record StratumBaseline(ValueList<string> Levels, double LastTime, double[] Centre, double[] Times, double[] Logs)
{
    /// <summary>The variance of ln H at each step, if the coefficients were known.</summary>
    public double[]? RelativeVariances { get; init; }

    /// <summary>For each step and then each term: the risk sets' mean so far, from the centre, weighted by the jumps.</summary>
    public double[]? Means { get; init; }

    /// <summary>Likewise the covariance of that ln H with the coefficients. Only a robust variance has one.</summary>
    public double[]? Shared { get; init; }

    /// <summary>The steps that are in <see cref="JointVariance"/>.</summary>
    public int[]? Anchors { get; init; }

    /// <summary>The place there of the first of them.</summary>
    public int FirstAnchor { get; init; }

    /// <summary>The last step at or before a time; −1 if there is none.</summary>
    public int StepAt(double time) => Times.AsSpan().BinarySearch(time) is var found && found >= 0 ? found : ~found - 1;

    public double LogAt(int step) => step < 0 ? double.NegativeInfinity : Logs[step];

    public ReadOnlySpan<double> RowOf(double[]? matrix, int step) =>
        matrix is null ? [] : matrix.AsSpan(step * Centre.Length, Centre.Length);

    /// <summary>The stratum with only some of its steps.</summary>
    public StratumBaseline Keeping(int[] steps) => this with
    {
        Times = Times.Pick(steps),
        Logs = Logs.Pick(steps),
        RelativeVariances = RelativeVariances?.Pick(steps),
        Means = Means is null ? null : [.. steps.SelectMany(step => RowOf(Means, step).ToArray())],
        Shared = Shared is null ? null : [.. steps.SelectMany(step => RowOf(Shared, step).ToArray())],
        Anchors = null,
    };
}
