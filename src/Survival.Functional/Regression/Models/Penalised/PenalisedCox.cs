namespace Survival.Functional;

/// <summary>Cox's model under a ridge, lasso or elastic-net penalty (Simon et al. 2011). The terms may outnumber the rows.</summary>
public static class PenalisedCox
{
    /// <summary>The model of a sample, with Efron's rule for ties.</summary>
    public static PenalisedCoxModel Fit(RegressionSample sample, ElasticNet penalty) => Fit(sample, penalty, RegressionOptions.Default);

    /// <summary>The same with a choice of the rule for ties, and of who watches.</summary>
    public static PenalisedCoxModel Fit(RegressionSample sample, ElasticNet penalty, RegressionOptions options)
    {
        var coding = Prepare(sample, penalty, options);
        var scaled = sample.Rescaled();
        var walker = new PathWalker(scaled, coding, penalty, options, Workers.All);
        var path = penalty.Lambda is null ? Crossed(Walk(walker, coding, walker.Lambdas), scaled, coding, penalty, options) : null;
        var lambda = penalty.Lambda ?? Chosen(path!, penalty.Rule);

        // The way down is through greater values, from which the last is a short step.
        walker = path is null ? walker : new(scaled, coding, penalty, options, Workers.All);
        var isFound = walker.Lambdas.Where((each, index) => each > lambda && index % 4 == 0)
            .All(each => walker.MoveTo(each, 100 * PathWalker.Usual))
            && walker.MoveTo(lambda, PathWalker.Tight);
        return isFound
            ? new(scaled, coding, penalty, options.Unwatched, new(lambda, [.. walker.Coefficients], walker.LogLikelihood), path)
            : throw Require.Refusal(
                $"The fit at λ = {lambda} did not converge, as when some terms order the events perfectly; use a greater λ.");
    }

    /// <summary>The fits at 100 values of λ, from the least that drops every penalised term.</summary>
    public static PenaltyPath Path(RegressionSample sample, ElasticNet penalty, RegressionOptions options) =>
        PathAt(sample, penalty, options, null);

    /// <summary>The fits at the given values of λ.</summary>
    public static PenaltyPath Path(RegressionSample sample, ElasticNet penalty, RegressionOptions options, IEnumerable<double> lambdas)
    {
        ArgumentNullException.ThrowIfNull(lambdas);
        return PathAt(sample, penalty, options, [.. lambdas.Select(lambda => Require.NonNegative(lambda, "penalty λ")).OrderDescending()]);
    }

    private static PenaltyPath PathAt(RegressionSample sample, ElasticNet penalty, RegressionOptions options, double[]? lambdas)
    {
        var coding = Prepare(sample, penalty, options);
        var walker = new PathWalker(sample.Rescaled(), coding, penalty, options, Workers.All);
        return Walk(walker, coding, lambdas ?? walker.Lambdas);
    }

    private static Coding Prepare(RegressionSample sample, ElasticNet penalty, RegressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(penalty);
        var coding = Fitted.Prepare(sample, options, RegressionLimits.PenalisedTerms);
        var unsupported = sample.Outcomes.Rights is not null ? "intervals"
            : options.Ties == TieRule.Exact ? "exact rule for ties"
            : options.Penalty != Penalty.None ? "second penalty"
            : options.Variance == RegressionVariance.Robust ? "robust variance, since it has no standard errors"
            : null;
        var unknown = penalty.Unpenalised.Except(coding.Terms.SelectMany(term => new[] { term.Name, term.Covariate })).FirstOrDefault();
        return unsupported is not null ? throw Require.Refusal($"A penalised Cox model takes no {unsupported}.")
            : unknown is not null ? throw Require.Refusal($"\"{unknown}\" is to be left unpenalised, but it is not among the covariates.")
            : coding.Terms.Count == 0 ? throw new InvalidInputException("A penalised Cox model needs covariates.")
            : coding;
    }

    private static PenaltyPath Walk(PathWalker walker, Coding coding, double[] lambdas)
    {
        ValueList<PathStep> steps =
        [
            .. lambdas.TakeWhile(lambda => walker.MoveTo(lambda, PathWalker.Usual))
                .Select(lambda => new PathStep(lambda, ValueList.Owning(walker.Coefficients), walker.LogLikelihood)),
        ];
        ValueList<Notice> notices = steps.Count < lambdas.Length
            ? [new("path-ended", $"The path ends before λ = {Rounded.Text(lambdas[steps.Count])}, where the fit did not converge.")]
            : [];
        return new([.. coding.Terms.Select(term => term.Name)], [.. walker.Deviations], steps, notices);
    }

    // A fold's deviance is what its rows add to that of the others, at the others' fit (Verweij and van Houwelingen 1993).
    private static PenaltyPath Crossed(
        PenaltyPath path,
        RegressionSample sample,
        Coding coding,
        ElasticNet penalty,
        RegressionOptions options)
    {
        var foldOf = penalty.Folds.OfSubjects(sample);
        var outcomes = sample.Outcomes;
        var everyone = new OrderedSample(
            sample,
            coding.ColumnsOf(sample),
            RiskSets.Of(outcomes, sample.Strata, options.Ties, Workers.All),
            new(1));
        _ = (everyone.Design, everyone.Offsets);
        (double Weight, double[] Deviances) Without(int fold)
        {
            var others = sample.Take([.. Enumerable.Range(0, sample.Count).Where(row => foldOf[row] != fold)]);
            if (others.Outcomes.EventWeight == 0)
            {
                throw new InvalidInputException("All the events are in one fold, so λ cannot be chosen by cross-validation; give it.");
            }

            var walker = new PathWalker(others, coding, penalty, fold == 0 ? options : options.Unheard, new(1));
            var whole = new PartialSlopes(everyone);
            var deviances = path.Steps.TakeWhile(step => walker.MoveTo(step.Lambda, PathWalker.Usual))
                .Select(_ => 2 * (walker.LogLikelihood - whole.ValueAt(walker.Coefficients)) ?? double.PositiveInfinity);
            return (Enumerable.Range(0, sample.Count)
                .Where(row => foldOf[row] == fold && outcomes.IsUsed(row))
                .Sum(outcomes.WeightOf), [.. deviances]);
        }

        var folds = Array.FindAll(Workers.All.Map(penalty.Folds.Count, Without), fold => fold.Weight > 0);
        var total = folds.Sum(fold => fold.Weight);
        Estimate? DevianceAt(int step)
        {
            if (Array.Exists(folds, fold => step >= fold.Deviances.Length || !double.IsFinite(fold.Deviances[step])))
            {
                return null;
            }

            var mean = folds.Sum(fold => fold.Deviances[step]) / total;
            var squares = folds.Sum(fold => fold.Weight * Math.Pow((fold.Deviances[step] / fold.Weight) - mean, 2));
            var error = Math.Sqrt(squares / total / Math.Max(1, folds.Length - 1));
            return new(mean, error, mean - error, mean + error);
        }

        return path with { Steps = [.. path.Steps.Select((step, index) => step with { Deviance = DevianceAt(index) })] };
    }

    private static double Chosen(PenaltyPath path, LambdaRule rule)
    {
        var best = path.Steps.Where(step => step.Deviance is not null).MinBy(step => step.Deviance!.Value)
            ?? throw new InvalidInputException("No λ could be fitted without every fold; give it.");
        return rule == LambdaRule.Minimum ? best.Lambda : path.Steps.First(step => step.Deviance?.Value <= best.Deviance!.Upper).Lambda;
    }
}
