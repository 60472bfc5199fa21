namespace Survival.Functional;

/// <summary>What an estimator tends to in large surveys, and n times its variance.</summary>
internal readonly record struct LargeSample(double Limit, double ScaledVariance);

/// <summary>The answers expected from one person, shared out over the classes.</summary>
/// <remarks>
/// Each estimator is applied to these counts as to a real survey. To first order its error is a sum of one term per answer, the influence, whose
/// variance within each class is known. That gives the paper's formulas where their assumptions hold, and the sandwich variance where they do not.
/// </remarks>
internal sealed class ExpectedSurvey
{
    private readonly Population population;
    private readonly AgeGrid grid;
    private readonly RecallClass[] classes;

    // The population's index of class 0, which is negative if younger children are interviewed than it covers.
    private readonly int first;

    /// <summary>The shares are keyed by the population's classes, are above 0, and sum to 1.</summary>
    public ExpectedSurvey(Population population, IReadOnlyDictionary<int, double> shares)
    {
        this.population = population;
        first = Math.Min(0, shares.Keys.Min());
        grid = population.Grid with { Midpoint = population.Grid.MidpointOf(first) };

        var indices = Enumerable.Range(first, shares.Keys.Max() - first + 1).ToArray();
        var older = ClassHazards.SumsAbove(indices, shares.GetValueOrDefault);
        classes = [.. indices.Zip(older, (index, later) =>
        {
            var share = shares.GetValueOrDefault(index);
            var present = share * population.ChancesIn(index).Sum(at => at.Weight * at.InClass);
            return new RecallClass(population.Grid.MidpointOf(index), share, share * population.NotYetIn(index), present + (later * population.ProbabilityOf(index)), present);
        })];
    }

    public AgeGroup[] Sampled => [.. classes.Where(row => row.Interviewed > 0).Select(row => row.Group)];

    public LargeSample Of(MilestoneMethod method) => method switch
    {
        MilestoneMethod.Probit or MilestoneMethod.LogProbit => Probit(method.Axis()),
        MilestoneMethod.SpearmanKarber or MilestoneMethod.LogSpearmanKarber => SpearmanKarber(method.Axis()),
        _ when classes.All(row => row.ReachedAtAge == 0) => throw new InvalidInputException("Nobody at these ages will have reached the milestone."),
        MilestoneMethod.NormalRecall => NormalRecall(),
        MilestoneMethod.UncorrectedRetrospective => Uncorrected(0),
        MilestoneMethod.CorrectedRetrospective => Corrected(),
        MilestoneMethod.MaximumLikelihood => Likelihood(RecallSurvey.AtMidpoints(classes), _ => 0.5),
        _ => Likelihood(ExactInterviews(), at => at.Elapsed),
    };

    /// <summary>The age from which to measure so that equation 2.7 is least; <c>null</c> if the origin makes no difference.</summary>
    public double? BestOrigin()
    {
        var centre = new Retrospective(classes).CorrectedMean;
        var (below, at, above) = (Uncorrected(centre - grid.Width).ScaledVariance, Uncorrected(centre).ScaledVariance, Uncorrected(centre + grid.Width).ScaledVariance);
        return below + above - (2 * at) is var bend && bend > 1e-12 * at ? centre + (grid.Width * (below - above) / (2 * bend)) : null;
    }

    /// <summary>The gradient of the mean age in (μ/σ, ln σ).</summary>
    public static (double Location, double Scale) MeanGradient(NormalMaximum model, AgeAxis axis) => axis.IsLog
        ? (MeanOf(model, axis) * model.Sigma, MeanOf(model, axis) * model.Sigma * model.Sigma)
        : (model.Sigma, 0);

    private static double MeanOf(NormalMaximum model, AgeAxis axis) => axis.IsLog ? AgeAxis.Finite(Math.Exp(model.Mu + (model.Sigma * model.Sigma / 2))) : model.Mu;

    /// <summary>The influence on the mean of an answer that bounds the age.</summary>
    private static Func<double, double, double> Influence(NormalMaximum model, AgeAxis axis)
    {
        var gradient = MeanGradient(model, axis);
        var (location, scale) = model.Information.Inverse.Times(gradient.Location, gradient.Scale);
        return (lower, upper) =>
        {
            var terms = NormalInterval.Of(lower, upper, model.Mu, model.Sigma);
            return (location * terms.D0) + (scale * terms.D1);
        };
    }

    private LargeSample Probit(AgeAxis axis)
    {
        var groups = axis.Place(Sampled, []);
        var model = NormalEstimators.ProbitMaximum(groups, axis);
        var influence = Influence(model, axis);
        return new(MeanOf(model, axis), groups.Sum(group =>
            group.NotYet * group.Reached / group.Interviewed * Math.Pow(influence(group.Age, double.PositiveInfinity) - influence(double.NegativeInfinity, group.Age), 2)));
    }

    private LargeSample SpearmanKarber(AgeAxis axis)
    {
        var groups = axis.Place(Sampled, []);
        var estimator = new KarberEstimator(groups, axis);
        return new(estimator.Mean, groups.Select((group, index) => Math.Pow(estimator.Weight(index) / group.Interviewed, 2) * group.NotYet * group.Reached / group.Interviewed).Sum());
    }

    private LargeSample NormalRecall()
    {
        var model = NormalEstimators.RecallMaximum(grid, classes, RecallSurvey.AtMidpoints(classes));
        var influence = Influence(model, default);
        return new(model.Mu, Variance(
            index => influence(grid.StartOf(index), grid.StartOf(index + 1)),
            index => influence(grid.StartOf(index), grid.MidpointOf(index)),
            (index, _) => influence(grid.MidpointOf(index), double.PositiveInfinity)));
    }

    private LargeSample Uncorrected(double origin)
    {
        var estimator = new Retrospective(classes);
        double Recalled(int index) => estimator.Contribution(index, origin);
        return new(estimator.UncorrectedMean, Variance(Recalled, Recalled, (_, _) => 0));
    }

    private LargeSample Corrected()
    {
        var estimator = new Retrospective(classes);
        return new(estimator.CorrectedMean, Uncorrected(estimator.CorrectedMean).ScaledVariance / estimator.Total / estimator.Total);
    }

    private LargeSample Likelihood(IEnumerable<InterviewCount> interviews, Func<AnswerChances, double> elapsed)
    {
        var fit = new ClassHazards(classes, interviews, Math.Min(classes.Length - 1, population.Top - first));
        var q = fit.Hazards;
        var pull = q.Select((hazard, index) => hazard is > 0 and < 1 ? fit.Slopes[index] / fit.Curvature(index) : 0).ToArray();

        // The influence of having passed all the classes below.
        var passing = new double[classes.Length];
        for (var index = 1; index < classes.Length; index++)
        {
            passing[index] = passing[index - 1] - (pull[index - 1] == 0 ? 0 : pull[index - 1] / (1 - q[index - 1]));
        }

        double Recalled(int index) => passing[index] + (pull[index] == 0 ? 0 : pull[index] / q[index]);
        return new(fit.Mean, Variance(Recalled, Recalled, (index, at) => passing[index] - (pull[index] * elapsed(at) / (1 - (elapsed(at) * q[index])))));
    }

    private IEnumerable<InterviewCount> ExactInterviews() => classes.SelectMany((row, index) => population.ChancesIn(first + index).Select(at =>
        new InterviewCount(index, at.Elapsed, new(grid.StartOf(index + at.Elapsed), row.Interviewed * at.Weight, row.Interviewed * at.Weight * at.NotYet), null)));

    /// <summary>Σ share × the variance of the influence in the class, given the influence of each kind of answer.</summary>
    private double Variance(Func<int, double> earlierClass, Func<int, double> presentClass, Func<int, AnswerChances, double> notYet)
    {
        var (variance, earlier) = (0.0, default(WeightedSpread));
        foreach (var (index, row) in classes.Index())
        {
            variance += row.Interviewed * population.ChancesIn(first + index)
                .Aggregate(earlier, (spread, at) => spread.With(presentClass(index), at.Weight * at.InClass).With(notYet(index, at), at.Weight * at.NotYet))
                .Variance;
            earlier = earlier.With(earlierClass(index), population.ProbabilityOf(first + index));
        }

        return variance;
    }
}
