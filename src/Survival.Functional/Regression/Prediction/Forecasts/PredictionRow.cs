namespace Survival.Functional;

/// <summary>A subject to predict for, with what identifies it and how long it has lasted.</summary>
/// <param name="Subject">Its values.</param>
public sealed record PredictionRow(Subject Subject)
{
    /// <summary>Its line in the source.</summary>
    public long? Line { get; init; }

    /// <summary>Its identifier.</summary>
    public string? Id { get; init; }

    /// <summary>The time up to which it is known to be free of the event.</summary>
    public double? Given { get; init; }

    /// <summary>How many such subjects it stands for, in a total.</summary>
    public double Count { get; init; } = 1;
}

/// <summary>Which table to predict for each row.</summary>
public sealed record PredictionTable
{
    private PredictionTable()
    {
    }

    /// <summary>The risk score, the median, and the mean up to the end of the fitted data.</summary>
    public static PredictionTable Summary { get; } = new();

    internal ValueList<double>? Times { get; private init; }

    internal bool IsAhead { get; private init; }

    internal double? Limit { get; private init; }

    internal ValueList<string> Shown { get; private init; } = [];

    /// <summary>The probability at these times.</summary>
    public static PredictionTable At(IEnumerable<double> times) =>
        new() { Times = [.. (times ?? throw new ArgumentNullException(nameof(times))).Select(time => Require.NonNegative(time, "time"))] };

    /// <summary>The probability at these distances past each row's given time.</summary>
    public static PredictionTable Ahead(IEnumerable<double> distances) => At(distances) with { IsAhead = true };

    /// <summary>The risk score, the median, and the mean up to a limit.</summary>
    public static PredictionTable SummaryUpTo(double limit) => new() { Limit = Require.Positive(limit, "limit") };

    /// <summary>The table with each row's values in these columns too.</summary>
    public PredictionTable WithValues(IEnumerable<string> columns) =>
        this with { Shown = [.. columns ?? throw new ArgumentNullException(nameof(columns))] };
}
