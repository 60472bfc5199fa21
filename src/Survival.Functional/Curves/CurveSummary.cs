namespace Survival.Functional;

/// <summary>The figures usually reported for a survival curve.</summary>
public sealed record CurveSummary : SurvivalResult
{
    internal CurveSummary(SurvivalCurve curve, double limit)
    {
        Size = curve.EventTable.Size;
        Events = curve.Rows.Events.Total;
        Median = curve.Median();
        Limit = limit;
        RestrictedMean = curve.RestrictedMean(limit);
        Notices = RestrictedMean is not null ? curve.Notices :
        [
            .. curve.Notices,
            new("limit-past-follow-up", Invariant($"The mean restricted to {limit} is undefined, because follow-up ends with a censoring at {curve.LastTime}.")),
        ];
    }

    /// <summary>The number of items.</summary>
    public double Size { get; }

    /// <summary>The number of events.</summary>
    public double Events { get; }

    /// <summary>The median with its limits.</summary>
    public Quantile Median { get; }

    /// <summary>The limit of the restricted mean.</summary>
    public double Limit { get; }

    /// <summary>The restricted mean; <c>null</c> if the curve is undefined at the limit.</summary>
    public RestrictedMean? RestrictedMean { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Median {Median}; restricted mean {RestrictedMean?.ToString() ?? "undefined"}";

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        [this],
        ["n", "events", "median", "median_lower", "median_upper", "tau", "rmst", "rmst_std_err", "rmst_lower", "rmst_upper", "survival_at_tau"],
        _ =>
        [
            Size, Events, Cell.Or(Median.Value, Quantile.NotReached), Median.Lower, Cell.Or(Median.Upper, Quantile.NotReached), Limit,
            RestrictedMean?.Mean.Value, RestrictedMean?.Mean.StandardError, RestrictedMean?.Mean.Lower, RestrictedMean?.Mean.Upper, RestrictedMean?.SurvivalAtLimit,
        ]);
}
