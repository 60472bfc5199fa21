namespace Survival.Functional;

/// <summary>Atwood and Taube (1976), equations 2.4 and 2.5, by the trapezoid rule so that the ages may have any spacing.</summary>
internal sealed class KarberEstimator
{
    private readonly AgeGroup[] groups;
    private readonly AgeAxis axis;

    // One further step at each end, where the shares of "not yet" are taken to be 1 and 0.
    private readonly double[] knots;

    /// <summary>The groups are not empty, and their ages are already on the axis.</summary>
    public KarberEstimator(AgeGroup[] groups, AgeAxis axis)
    {
        this.groups = groups.Length >= 2 ? groups : throw new InvalidInputException("The Spearman–Kärber estimate needs answers at two ages or more.");
        this.axis = axis;
        knots = [(2 * groups[0].Age) - groups[1].Age, .. groups.Select(group => group.Age), (2 * groups[^1].Age) - groups[^2].Age];
    }

    /// <summary>The mean age, with the milestone spread evenly along the axis between neighbouring ages.</summary>
    public double Mean => Area(MeanAgeInGap);

    /// <summary>How much the mean rises with each group's share of "not yet".</summary>
    public double Weight(int group) => MeanAgeInGap(group + 1) - MeanAgeInGap(group);

    /// <summary>The estimate. The replies, if the survey has sampling weights, have the ages of their groups on the axis.</summary>
    public MilestoneFit Fit(IEnumerable<Reply>? replies, Confidence confidence, ICollection<Notice> notices)
    {
        if (groups.All(group => group.NotYet == 0) || groups.All(group => group.Reached == 0))
        {
            throw Require.Refusal($"{(groups[0].NotYet == 0 ? "Everybody" : "Nobody")} has reached the milestone, so the ages say nothing of where it lies.");
        }

        var falling = FallingShares();
        var curve = new ShareCurve(ValueList.Owning(knots), [1, .. falling, 0], axis);

        // A single person's share is 0 or 1, which would put no variance at all on that age.
        var answers = replies?.ToLookup(reply => reply.Age);
        bool IsSingle(AgeGroup group) => answers is null ? group.Interviewed == 1 : answers[group.Age].Sum(reply => reply.SquaredWeight) > (1 - 1e-12) * group.Interviewed * group.Interviewed;
        var hasSingles = groups.Where((group, index) => IsSingle(group) && falling[index] is > 0 and < 1).Any();
        var shares = hasSingles ? falling : [.. groups.Select(Share)];
        double? Error(Func<int, double> inGap) => MilestoneFit.ErrorOf(answers is null
            ? shares.Select((share, index) => Math.Pow(inGap(index + 1) - inGap(index), 2) * share * (1 - share) / groups[index].Interviewed).Sum()
            : Jackknife.Variance(groups.SelectMany((group, index) => answers[group.Age].Select(reply =>
                (reply.Cluster, reply.Scale, (inGap(index + 1) - inGap(index)) * ((reply.Reached ? 0 : 1) - shares[index]) / group.Interviewed)))));

        if (hasSingles && answers is not null)
        {
            notices.Add(new("weights-unused", "A sampling weight cannot change the share at an age with only one answer; group the ages in classes, or use a probit."));
        }

        foreach (var notice in Doubts(falling, hasSingles))
        {
            notices.Add(notice);
        }

        return axis.IsLog
            ? new(Limits.Positive(AgeAxis.Finite(Mean), Error(MeanAgeInGap), confidence), axis.AsAge(Limits.Normal(Area(MiddleOfGap), Error(MiddleOfGap), confidence)), curve)
            : new(Limits.Normal(Mean, Error(MeanAgeInGap), confidence), curve.Median, curve);
    }

    private static double Share(AgeGroup group) => group.NotYet / group.Interviewed;

    private double MiddleOfGap(int gap) => (knots[gap] + knots[gap + 1]) / 2;

    private double MeanAgeInGap(int gap) => axis.IsLog && (knots[gap + 1] - knots[gap]) / 2 is var half and > 0
        ? Math.Exp(MiddleOfGap(gap)) * Math.Sinh(half) / half
        : axis.Age(MiddleOfGap(gap));

    private double Area(Func<int, double> inGap) => inGap(0) + groups.Select((group, index) => (inGap(index + 1) - inGap(index)) * Share(group)).Sum();

    /// <summary>The shares of "not yet", with neighbours pooled wherever they rise with age.</summary>
    private double[] FallingShares()
    {
        var pools = new Stack<(AgeGroup Sum, int Ages)>();
        foreach (var group in groups)
        {
            var (sum, ages) = (group, 1);
            while (pools.TryPeek(out var last) && Share(last.Sum) < Share(sum))
            {
                pools.Pop();
                (sum, ages) = (new(sum.Age, sum.Interviewed + last.Sum.Interviewed, sum.NotYet + last.Sum.NotYet), ages + last.Ages);
            }

            pools.Push((sum, ages));
        }

        return [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(Share(pool.Sum), pool.Ages))];
    }

    private IEnumerable<Notice> Doubts(double[] falling, bool hasSingles)
    {
        string Age(Index knot) => Rounded.Text(axis.Age(knots[knot]));

        if (groups[0].Reached > 0)
        {
            yield return new("range-not-spanned", $"Some have reached the milestone at the lowest age, {Age(1)}. The estimate assumes that nobody has at {Age(0)}, and may be too high.");
        }

        if (groups[^1].NotYet > 0)
        {
            yield return new("range-not-spanned", $"Some have not reached the milestone at the highest age, {Age(^2)}. The estimate assumes that all have at {Age(^1)}, and may be too low.");
        }

        if (hasSingles)
        {
            yield return new("single-answers", "Some ages have only one answer, so the standard error uses shares pooled over neighbouring ages.");
        }
        else if (groups.Where((group, index) => Share(group) != falling[index]).Any())
        {
            yield return new("not-monotone", "The share that has reached the milestone falls between some ages. The mean uses the shares as they are; the fitted curve pools them.");
        }
    }
}
