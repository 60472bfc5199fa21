namespace Survival.Functional;

/// <summary>The figures usually reported for a survival curve.</summary>
public sealed record CurveSummary : SurvivalResult
{
    internal CurveSummary(SurvivalCurve curve, double limit)
    {
        Size = curve.EventTable.SubjectWeight;
        Subjects = curve.EventTable.Subjects;
        Events = curve.Rows.Total;
        Median = curve.Median();
        Limit = limit;
        RestrictedMean = curve.RestrictedMean(limit);
        MedianFollowUp = new SurvivalCurve(curve.EventTable, curve.Rows.Outcome == Outcome.Events ? Outcome.Censorings : Outcome.Events, curve.Confidence).Median();
        var timeAtRisk = Rates.TimeAtRisk(curve.EventTable);
        (TimeAtRisk, EventRate) = (Limits.Finite(timeAtRisk), Rates.Of(curve.Rows, timeAtRisk, curve.Confidence));
        Notices = RestrictedMean is not null ? curve.Notices :
        [
            .. curve.Notices,
            new("limit-past-follow-up", Invariant($"The mean restricted to {limit} is undefined, because follow-up ends with a censoring at {curve.LastTime}.")),
        ];
    }

    /// <summary>The number of subjects, which under sampling weights is the sum of their weights.</summary>
    public double Size { get; }

    /// <inheritdoc cref="EventTable.Subjects"/>
    public double? Subjects { get; }

    /// <summary>The number of events.</summary>
    public double Events { get; }

    /// <summary>The median with its limits.</summary>
    public Quantile Median { get; }

    /// <summary>The limit of the restricted mean.</summary>
    public double Limit { get; }

    /// <summary>The restricted mean; <c>null</c> if the curve is undefined at the limit.</summary>
    public RestrictedMean? RestrictedMean { get; }

    /// <summary>The median of the curve of censorings: how long items would have been followed had they had no event.</summary>
    public Quantile MedianFollowUp { get; }

    /// <summary>The total time from entry to exit; <c>null</c> if it overflows.</summary>
    public double? TimeAtRisk { get; }

    /// <summary>Events per unit of time at risk, with exact Poisson limits, or robust ones under sampling weights; <c>null</c> without time at risk.</summary>
    public Estimate? EventRate { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Median {Median}; restricted mean {RestrictedMean?.ToString() ?? "undefined"}"
        + (IsWeighted ? $"; {Census.Describe(Subjects, Size, "item")}, so n and events are sums of weights" : "");

    private bool IsWeighted => Census.AreWeighted(Subjects, Size);

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        [this],
        [
            "n", "events", "median", "median_lower", "median_upper", "tau", "rmst", "rmst_std_err", "rmst_lower", "rmst_upper", "survival_at_tau",
            "median_follow_up", "time_at_risk", "event_rate", "event_rate_lower", "event_rate_upper", .. IsWeighted
                ? (string[])["subjects"]
                : [],
        ],
        _ =>
        [
            Size, Events, Cell.Or(Median.Value, Quantile.NotReached), Median.Lower, Cell.Or(Median.Upper, Quantile.NotReached), Limit,
            RestrictedMean?.Mean.Value, RestrictedMean?.Mean.StandardError, RestrictedMean?.Mean.Lower, RestrictedMean?.Mean.Upper, RestrictedMean?.SurvivalAtLimit,
            Cell.Or(MedianFollowUp.Value, Quantile.NotReached), TimeAtRisk, EventRate?.Value, EventRate?.Lower, EventRate?.Upper,
            .. IsWeighted ? (Cell[])[Subjects] : [],
        ]);
}
