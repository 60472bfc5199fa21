namespace Survival.Functional;

/// <summary>A maximised likelihood with what it was made from. It keeps no design, which is made anew for a diagnostic.</summary>
/// <param name="Sample">The sample.</param>
/// <param name="Coding">Its terms.</param>
/// <param name="Options">The choices.</param>
/// <param name="Maximum">The maximum.</param>
/// <param name="Covariance">The covariance of the parameters, robust if it should be.</param>
/// <param name="NewLikelihood">Makes the likelihood again.</param>
internal sealed record Fitted(RegressionSample Sample, Coding Coding, RegressionOptions Options, Maximum Maximum, double[][] Covariance, Func<ILikelihood> NewLikelihood)
{
    // Below this the sandwich is well known to be too small.
    private const int FewClusters = 10;

    public const string TooManyTerms = "there are too many terms for the events";

    /// <summary>The number of parameters before the terms: 1 if there is an intercept.</summary>
    public int FirstTerm { get; init; }

    /// <summary>The log-likelihood where the iteration started.</summary>
    public double StartValue { get; private init; }

    public bool IsRobust => Options.IsRobustFor(Sample);

    /// <summary>Checks what every model needs of its input, and codes the covariates.</summary>
    public static Coding Prepare(RegressionSample sample, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(options);
        options.Cancellation.ThrowIfCancellationRequested();
        var (outcomes, rows) = (sample.Outcomes, Enumerable.Range(0, sample.Count));
        if (!rows.Any(row => outcomes.Events[row] && outcomes.IsUsed(row)))
        {
            throw new InvalidInputException(rows.Any(outcomes.IsUsed)
                ? $"There are no events{(outcomes.Cause is { } cause ? $" of cause \"{cause}\"" : "")}, so no model can be fitted; check which values mark an event."
                : "The sample is empty: no row with a weight above 0 was ever at risk.");
        }

        if (outcomes.Causes is { } causes && outcomes.Cause is null && causes.Levels.Count(level => level != "0") > 1)
        {
            throw new InvalidInputException("The sample has several causes; name the one to model.");
        }

        return outcomes.HasArbitrarySpells && options.IsRobustFor(sample)
            ? throw new InvalidInputException("A robust variance needs each item's entry with its exit, which event tables do not keep; fit the rows.")
            : sample.Roles.Cluster is { } cluster && !HasClusters(sample, 2)
            ? throw Require.Refusal($"\"{cluster}\" makes only one cluster, from which no variance can be estimated.")
            : Coding.Of(sample);
    }

    /// <summary>The fit, and the likelihood that has the maximum: the one given, or its limit. The cause says why there may be no maximum.</summary>
    public static (Fitted Fitted, ILikelihood Last) Find(RegressionSample sample, Coding coding, RegressionOptions options, ILikelihood likelihood, Func<ILikelihood> again, string cause)
    {
        var (top, last) = options.NewMaximiser().Find(likelihood, likelihood.Start, Vectors.Of(likelihood.Ranges.Length, _ => true))
            ?? throw Require.Refusal($"The fit did not converge, so there is no estimate; the likelihood may have no maximum, as when {cause}.");
        var (startValue, inverse) = (likelihood.At(likelihood.Start).Value, top.Factor.Inverse());
        var covariance = options.IsRobustFor(sample) ? inverse.Around(last.ScoreVariance(top.Point)) : inverse;
        return (new(sample, coding, options.Unwatched, top, covariance, again) { StartValue = startValue }, last);
    }

    public bool HasEstimate(int parameter) => Maximum.Factor.Kept[parameter] && !Maximum.IsUnbounded(parameter);

    /// <summary>The coefficients of a model whose parameters are just those.</summary>
    public ValueList<Coefficient> WaldCoefficients() =>
        [.. Coding.Terms.Select((term, index) => Coefficient.Wald(term.Name, HasEstimate(index) ? Maximum.Point[index] : null, Covariance[index][index], Options.Confidence))];

    /// <summary>The doubts about the terms and the rows.</summary>
    /// <param name="remedy">What to try if an estimate is infinite.</param>
    public IEnumerable<Notice> Notices(string remedy)
    {
        foreach (var (index, term) in Coding.Terms.Index())
        {
            if (!Maximum.Structure.Kept[FirstTerm + index])
            {
                var flat = Maximum.Structure.FlatDirection(FirstTerm + index);
                ValueList<string> others = [.. Coding.Terms.Take(index).Where((_, earlier) => flat[FirstTerm + earlier] != 0).Select(other => $"\"{other.Name}\"")];
                var among = FirstTerm > 0 ? "" : Sample.Roles.Strata.Count > 0 ? " among those at risk together in a stratum" : " among those at risk together";
                yield return others.Count > 0
                    ? new("collinear", $"\"{term.Name}\" has no estimate, because it is a linear combination of {others.ToString()[1..^1]}{among}; the others are as without it.")
                    : new("constant", $"\"{term.Name}\" has no estimate, because it does not vary{among}; the others are as without it.");
            }
            else if (Maximum.IsUnbounded(FirstTerm + index))
            {
                yield return new("no-finite-maximum", $"\"{term.Name}\" has no estimate: the likelihood rises for ever, as when a level has no events. {remedy}");
            }
        }

        if (Sample.Roles.Cluster is { } cluster && Math.Max(FewClusters, Maximum.Factor.Rank + 1) is var enough && !HasClusters(Sample, enough))
        {
            yield return new("few-clusters", Invariant($"\"{cluster}\" makes fewer than {enough} clusters, so the robust standard errors are likely to be too small."));
        }

        var outcomes = Sample.Outcomes;
        var table = EventTable.From(outcomes.Rights is { } rights ? [.. outcomes.Times.Zip(rights, (left, right) => double.IsFinite(right) ? right : left)] : outcomes.Times,
            outcomes.Events, outcomes.Entries, outcomes.Weights is null && outcomes.Counts is null ? null : Vectors.Of(outcomes.Count, outcomes.WeightOf));
        foreach (var notice in table.Notices.Where(notice => notice.Code == "never-at-risk" || (notice.Code == "near-ties" && FirstTerm == 0)))
        {
            yield return notice;
        }

        if (outcomes.Weighting == Weighting.Frequency && !outcomes.HasWholeFrequencies)
        {
            yield return new("fractional-weights", "Fractional weights were taken as frequencies; if they are sampling weights, choose sampling weighting to get valid standard errors.");
        }
    }

    private static bool HasClusters(RegressionSample sample, int count) => sample[sample.Roles.Cluster!] is var column
        && Enumerable.Range(0, sample.Count).Where(sample.Outcomes.IsUsed).Select(row => column[row]).Distinct().Take(count).Count() == count;
}
