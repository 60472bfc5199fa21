namespace Survival.Functional;

/// <summary>A maximised likelihood with what it was made from. It keeps no design, which is made anew for a diagnostic.</summary>
internal sealed record Fitted
{
    public const string TooManyTerms = "there are too many terms for the events";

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

    /// <summary>The parameters as the likelihood has them.</summary>
    public Estimates Estimates =>
        new(Vectors.Of(Layout.Count, index => HasEstimate(index) ? Maximum.Point[index] : (double?)null), Covariance);

    /// <summary>The rows of a partial likelihood.</summary>
    public OrderedSample Ordered => ((IPartialLikelihood)Likelihood).Ordered.Anew();

    /// <summary>Checks what every model needs of its input, and codes the covariates.</summary>
    public static Coding Prepare(RegressionSample sample, RegressionOptions options, int mostTerms = RegressionLimits.Terms)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(options);
        options.Cancellation.ThrowIfCancellationRequested();
        var outcomes = sample.Outcomes;
        var rows = Enumerable.Range(0, sample.Count);
        if (!rows.Any(row => outcomes.Events[row] && outcomes.IsUsed(row)))
        {
            throw new InvalidInputException(rows.Any(outcomes.IsUsed)
                ? $"There are no events{(outcomes.Cause is { } cause ? $" of cause \"{cause}\"" : "")}, so no model can be fitted; "
                + $"check which values mark an event."
                : "The sample is empty: no row with a weight above 0 was ever at risk.");
        }

        if (outcomes.Causes is { } causes && outcomes.Cause is null && causes.Levels.Count(level => level != "0") > 1)
        {
            throw new InvalidInputException("The sample has several causes; name the one to model.");
        }

        return outcomes.HasArbitrarySpells && options.IsRobustFor(sample)
            ? throw new InvalidInputException(
                "A robust variance needs each item's entry with its exit, which event tables do not keep; fit the rows.")
            : sample.Roles.Cluster is { } cluster && !HasClusters(sample, 2)
            ? throw Require.Refusal($"\"{cluster}\" makes only one cluster, from which no variance can be estimated.")
            : Coding.Of(sample, mostTerms);
    }

    /// <summary>Maximises the likelihood. The cause says why there may be no maximum.</summary>
    public static Fitted Find(
        RegressionSample sample,
        Coding coding,
        ParameterLayout layout,
        RegressionOptions options,
        ILikelihood likelihood,
        string cause)
    {
        // The design of the climb is let go before the scores need one of their own.
        Fitted? Climb(ILikelihood kept, Mixing? mixing)
        {
            var working = kept.Anew();
            var maximiser = options.NewMaximiser();
            return maximiser.FindHighest(working, working.Guess(maximiser), Vectors.Of(layout.Count, _ => true)) is not var (top, limit)
                ? null
                : new()
                {
                    Sample = sample,
                    Coding = coding with { Mixing = mixing },
                    Layout = layout,
                    Options = options.Unwatched,
                    Maximum = top,
                    StartValue = working.ValueAt(working.Start),
                    Likelihood = kept,
                    Limit = ((ILikelihood)limit).Anew(),
                };
        }

        // A mixed column without an estimate would spoil those that it is mixed with.
        var fitted = Mixing.Of(likelihood.Terms, sample.Outcomes, []) is { } mixing
            && Climb(likelihood.Over(mixing.Apply(likelihood.Terms, sample.Count)), mixing) is { } mixed
            && mixing.Terms.All(term => mixed.HasEstimate(layout.Terms.Start + term))
            ? mixed
            : Climb(likelihood, null);
        if (fitted is null)
        {
            throw Require.Refusal(
                $"The fit did not converge, so there is no estimate; the likelihood may have no maximum, as when {cause}.");
        }

        var inverse = fitted.Maximum.Factor.Inverse();
        return fitted with { Covariance = fitted.IsRobust ? inverse.Around(fitted.Limit.ScoreVariance(fitted.Maximum.Point)) : inverse };
    }

    /// <summary>For work that is done after the fit.</summary>
    public Maximiser NewMaximiser() => Options.NewMaximiser();

    public bool HasEstimate(int parameter) => Maximum.Factor.Kept[parameter] && !Maximum.IsUnbounded(parameter);

    /// <summary>The weights on the parameters that give a contrast of the coefficients.</summary>
    public double[] OnParameters(double[] weights)
    {
        var mixed = weights.Copy();
        Coding.Mixing?.OfDifference(Layout.Terms.Of(weights).ToArray()).CopyTo(mixed, Layout.Terms.Start);
        return mixed;
    }

    /// <summary>The estimates of the coefficients, from those of the parameters.</summary>
    public Estimates Unmixed(Estimates estimates) =>
        Coding.Mixing is null ? estimates : estimates.Mapped(Array.ConvertAll(Vectors.Identity(estimates.Values.Length), OnParameters));

    /// <summary>A term as a combination of the fitted columns.</summary>
    public double[] PartsOf(int term) => Coding.Mixing?.Parts(term, Coding.Terms.Count) ?? Vectors.Unit(Coding.Terms.Count, term);

    public bool Mixes(int[] parameters) => Coding.Mixing?.Terms.Any(term => parameters.Contains(Layout.Terms.Start + term)) == true;

    /// <summary>The likelihood in parameters among which these are 0 just where their coefficients are.</summary>
    public ILikelihood Isolating(int[] parameters)
    {
        if (!Mixes(parameters))
        {
            return Likelihood.Anew();
        }

        var columns = Coding.ColumnsOf(Sample);
        var mixing = Mixing.Of(columns, Sample.Outcomes, Array.ConvertAll(parameters, parameter => parameter - Layout.Terms.Start));
        return Likelihood.Over(mixing?.Apply(columns, Sample.Count) ?? columns);
    }

    private static bool HasClusters(RegressionSample sample, int count) => sample[sample.Roles.Cluster!] is var column
        && Enumerable.Range(0, sample.Count)
            .Where(sample.Outcomes.IsUsed)
            .Select(row => column[row])
            .Distinct()
            .Take(count)
            .Count() == count;
}
