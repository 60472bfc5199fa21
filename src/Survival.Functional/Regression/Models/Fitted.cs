namespace Survival.Functional;

/// <summary>A maximised likelihood with what it was made from. It keeps no design, which is made anew for a diagnostic.</summary>
internal sealed record Fitted
{
    public const string TooManyTerms = "there are too many terms for the events";

    // Below this the sandwich is well known to be too small.
    private const int FewClusters = 10;

    public required RegressionSample Sample { get; init; }

    public required Coding Coding { get; init; }

    public required ParameterLayout Layout { get; init; }

    public required RegressionOptions Options { get; init; }

    public required Maximum Maximum { get; init; }

    /// <summary>The covariance of the parameters, robust if it should be.</summary>
    public double[][] Covariance { get; init; } = [];

    /// <summary>The log-likelihood where the iteration started.</summary>
    public required double StartValue { get; init; }

    /// <summary>The likelihood, to be made <see cref="ILikelihood.Anew"/> for each use.</summary>
    public required ILikelihood Likelihood { get; init; }

    /// <summary>The same, or its limit if it rises for ever.</summary>
    public required ILikelihood Limit { get; init; }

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

    /// <summary>Maximises the likelihood. The cause says why there may be no maximum.</summary>
    public static Fitted Find(RegressionSample sample, Coding coding, ParameterLayout layout, RegressionOptions options, ILikelihood likelihood, string cause)
    {
        // The design of the climb is let go before the scores need one of their own.
        Fitted Climb(ILikelihood working)
        {
            var (top, limit) = options.NewMaximiser().Find(working, working.Start, Vectors.Of(layout.Count, _ => true))
                ?? throw Require.Refusal($"The fit did not converge, so there is no estimate; the likelihood may have no maximum, as when {cause}.");
            return new()
            {
                Sample = sample,
                Coding = coding,
                Layout = layout,
                Options = options.Unwatched,
                Maximum = top,
                StartValue = working.At(working.Start).Value,
                Likelihood = likelihood,
                Limit = ((ILikelihood)limit).Anew(),
            };
        }

        Fitted Found() => Climb(likelihood.Anew());
        var fitted = Found();
        var inverse = fitted.Maximum.Factor.Inverse();
        return fitted with { Covariance = fitted.IsRobust ? inverse.Around(fitted.Limit.ScoreVariance(fitted.Maximum.Point)) : inverse };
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
            if (!Maximum.Structure.Kept[Layout.Terms.Start + index])
            {
                var flat = Maximum.Structure.FlatDirection(Layout.Terms.Start + index);
                ValueList<string> others = [.. Coding.Terms.Take(index).Where((_, earlier) => flat[Layout.Terms.Start + earlier] != 0).Select(other => $"\"{other.Name}\"")];
                var among = !Layout.HasOnlyTerms ? "" : Sample.Roles.Strata.Count > 0 ? " among those at risk together in a stratum" : " among those at risk together";
                yield return others.Count > 0
                    ? new("collinear", $"\"{term.Name}\" has no estimate, because it is a linear combination of {others.ToString()[1..^1]}{among}; the others are as without it.")
                    : new("constant", $"\"{term.Name}\" has no estimate, because it does not vary{among}; the others are as without it.");
            }
            else if (Maximum.IsUnbounded(Layout.Terms.Start + index))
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
        foreach (var notice in table.Notices.Where(notice => notice.Code == "never-at-risk" || (notice.Code == "near-ties" && Layout.HasOnlyTerms)))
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
