namespace Survival.Functional.Oracle;

/// <summary>The conventions of the right values, in words, for a record and for the suite's manifest.</summary>
internal static class OurConventions
{
    private static readonly string[] OfAll =
    [
        "A row is at risk at t if entry < t <= time. An entry of 0 means at risk from 0 inclusive.",
        "At a tie, events come before censorings, and both before entries.",
        "A weight is a frequency.",
    ];

    private static readonly Dictionary<string, string[]> ByKind = new()
    {
        ["km"] =
        [
            "The curve is right-continuous, and undefined past a censored last time.",
            "std_err is Greenwood's error of S. cum_hazard is the sum of d/n, and its variance the sum of d/n^2.",
            "Where S is 0 or 1, the limits may be S or empty. Where S is 0, the error may be 0 or empty.",
        ],
        ["summary"] =
        [
            "Where S is exactly 1/2, the median is midway to the next event, or the start of the stretch if no event follows.",
            "The median's limits are Brookmeyer and Crowley's. The restricted mean's variance has no small-sample factor.",
            "Follow-up is from the reverse product-limit curve. The limits of the event rate are Garwood's.",
        ],
        ["compare"] =
        [
            "The variance is the hypergeometric, and there is no correction for continuity.",
            "The degrees of freedom are the rank of the covariance matrix, so a group that is not at risk at any event does not count.",
        ],
        ["lifetable"] = ["Survival is that at the end of the interval."],
        ["incidence"] = ["The incidence is Aalen and Johansen's, with the delta method's variance. An event of 0 is a censoring."],
        ["cox"] =
        [
            "lower and upper are Wald's limits of the ratio. BIC counts events. Concordance is Harrell's, within strata.",
            "Under Efron's rule a whole weight of k is k tied rows. With fractional weights the rule counts rows.",
        ],
        ["parametric"] = ["The coefficients are those of ln T, and the likelihood is that of T. BIC counts rows."],
        ["fine-gray"] = ["Ties follow Breslow's rule. The variance is Fine and Gray's, with the term for the estimated censoring."],
    };

    public static IEnumerable<string> Of(TableKind kind) => [.. OfAll, .. ByKind.GetValueOrDefault(kind.Name) ?? []];

    /// <summary>Those that the settings choose.</summary>
    public static IEnumerable<string> Asked(TableKind kind, VerifySettings settings)
    {
        var choice = kind == TableKind.Cox ? $"ties: {settings.Ties}"
            : kind == TableKind.Parametric ? $"family: {settings.Family}"
            : kind == TableKind.LifeTable ? $"rule: {settings.Rule.Name}"
            : kind == TableKind.Comparison && settings.Comparison < ComparisonTable.RestrictedMean ? $"test: {settings.Weights.Name}"
            : null;
        return new[] { Invariant($"level: {settings.Confidence.Level}"), Conventions.NameOf(settings.Confidence.Scale) + " for probabilities", choice }
            .OfType<string>();
    }
}
