namespace Survival.Functional;

/// <summary>The estimators that assume a normal distribution: Atwood and Taube (1976), 2.3 and 2.5.</summary>
internal static class NormalEstimators
{
    /// <summary>Probit analysis of groups whose ages are already on the axis, with the expected information.</summary>
    public static NormalModel Probit(AgeGroup[] groups, AgeAxis axis, Confidence confidence)
    {
        var best = ProbitMaximum(groups, axis);
        var information = groups.Aggregate(
            default(LocationScaleMatrix),
            (sum, group) => sum + (group.Interviewed * NormalInterval.YesNoInformation((group.Age - best.Mu) / best.Sigma)));
        var cells = groups.Select(group => new BinomialCell(group.Interviewed, group.Reached, NormalInterval.UpperTail((best.Mu - group.Age) / best.Sigma)));
        return new(best, information.Inverse, axis, GoodnessOfFit.Of([.. cells]), confidence);
    }

    public static NormalMaximum ProbitMaximum(AgeGroup[] groups, AgeAxis axis)
    {
        // The log-likelihood is concave, so the best slope has the sign of the score at slope 0.
        var (reached, notYet) = (WeightedSpread.Of(groups, group => (group.Age, group.Reached)), WeightedSpread.Of(groups, group => (group.Age, group.NotYet)));
        if (reached.Weight > 0 && notYet.Weight > 0 && reached.Mean - notYet.Mean <= 1e-12 * Math.Sqrt(reached.Variance + notYet.Variance))
        {
            throw new InvalidInputException(groups.Length == 1
                ? "Probit analysis needs answers at two ages or more."
                : "The share that has reached the milestone does not rise with age, so no normal distribution fits best.");
        }

        return NormalMaximum.Find(
            groups.SelectMany(group => new BoundedCount[] { new(double.NegativeInfinity, group.Age, group.Reached), new(group.Age, double.PositiveInfinity, group.NotYet) }),
            axis);
    }

    /// <summary>Swan's estimator, with the observed information.</summary>
    public static NormalModel Recall(RecallSurvey survey, Confidence confidence)
    {
        foreach (var count in survey.Interviews.Where(count => count.ReachedInClass is null))
        {
            throw Require.Refusal(
                $"Age {count.Group.Age}: the normal fit to recalled ages needs the number who reached the milestone in their present class (reached_at_present_age), and it is missing.");
        }

        var best = RecallMaximum(survey.Grid, survey.Classes, survey.Interviews);
        return survey.Replies is { } replies
            ? new(best, RobustCovariance(survey, replies, best), default, null, confidence)
            : new(best, best.Information.Inverse, default, GoodnessOfFit.Of([.. RecallCells(survey, best)]), confidence);
    }

    public static NormalMaximum RecallMaximum(AgeGrid grid, IReadOnlyList<RecallClass> classes, IReadOnlyList<InterviewCount> interviews)
    {
        var earlier = RecalledLater(classes, interviews).Select((count, index) => new BoundedCount(grid.StartOf(index), grid.StartOf(index + 1), count));
        var present = interviews.SelectMany(count => new BoundedCount[]
        {
            new(grid.StartOf(count.Class), AgeOf(grid, count), count.ReachedInClass ?? 0),
            new(AgeOf(grid, count), double.PositiveInfinity, count.Group.NotYet),
        });
        return NormalMaximum.Find(earlier.Concat(present), default);
    }

    private static LocationScaleMatrix RobustCovariance(RecallSurvey survey, ValueList<Reply> replies, NormalMaximum best)
    {
        var (grid, sums) = (survey.Grid, new Jackknife(2));
        foreach (var reply in replies)
        {
            var age = grid.StartOf(grid.ClassOf(reply.Age) + grid.Elapsed(reply.Age));
            var terms = reply.ReachedAt is { } recalled
                ? NormalInterval.Of(grid.StartOf(grid.ClassOf(recalled)), Math.Min(age, grid.StartOf(grid.ClassOf(recalled) + 1)), best.Mu, best.Sigma)
                : NormalInterval.Of(age, double.PositiveInfinity, best.Mu, best.Sigma);
            var (location, scale) = best.Information.Inverse.Times(terms.D0, terms.D1);
            sums.Add(reply.Cluster, reply.Scale, [location, scale]);
        }

        var covariance = sums.Covariance();
        return new(covariance[0][0], covariance[0][1], covariance[1][1]);
    }

    // From the grid, so that an age on a boundary equals the boundary to the last bit.
    private static double AgeOf(AgeGrid grid, InterviewCount count) => grid.StartOf(count.Class + count.Elapsed);

    /// <summary>For each class, how many recall it and were interviewed in a later one.</summary>
    private static double[] RecalledLater(IReadOnlyList<RecallClass> classes, IReadOnlyList<InterviewCount> interviews)
    {
        var counts = classes.Select(row => row.ReachedAtAge).ToArray();
        foreach (var count in interviews)
        {
            counts[count.Class] -= count.ReachedInClass ?? 0;
        }

        // Fractional weights cancel only up to rounding.
        return [.. counts.Zip(classes, (count, row) => count > 1e-13 * row.ReachedAtAge ? count : 0)];
    }

    /// <summary>The likelihood is a product of binomials: of those who entered a class, how many reached the milestone by the interview, or by its end.</summary>
    private static IEnumerable<BinomialCell> RecallCells(RecallSurvey survey, NormalMaximum best)
    {
        double LogTail(double age) => NormalInterval.Of(age, double.PositiveInfinity, best.Mu, best.Sigma).LogProbability;
        double Hazard(int index, double until) => 1 - Math.Exp(LogTail(until) - LogTail(survey.Grid.StartOf(index)));

        foreach (var count in survey.Interviews)
        {
            var reached = count.ReachedInClass ?? 0;
            yield return new(reached + count.Group.NotYet, reached, Hazard(count.Class, AgeOf(survey.Grid, count)));
        }

        var (later, passed) = (RecalledLater(survey.Classes, survey.Interviews), ClassHazards.KnownToPass(survey.Classes));
        for (var index = later.Length - 1; index >= 0; index--)
        {
            yield return new(later[index] + passed[index], later[index], Hazard(index, survey.Grid.StartOf(index + 1)));
        }
    }
}
