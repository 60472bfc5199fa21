namespace Survival.Functional;

/// <summary>A survey of the age at a milestone: a <see cref="StatusQuoSurvey"/> or a <see cref="RecallSurvey"/>.</summary>
public abstract partial record MilestoneSurvey : SurvivalResult
{
    private const int MostPooledGroups = 12;
    private const double FewPerAge = 5;

    private protected MilestoneSurvey(ValueList<AgeGroup> groups, IEnumerable<Notice> notices, ValueList<Reply>? replies)
    {
        (Groups, Replies) = (groups, replies);
        Size = groups.Sum(group => group.Interviewed) is var size and > 0 ? size : throw SurveyChecks.Empty();
        Notices = [.. notices, .. NoticesOn(groups), .. new[] { TableNotices.FewClusters(replies?.Select(reply => reply.Cluster)) }.OfType<Notice>()];
    }

    /// <summary>The yes/no answers by increasing age; for recalled ages, by class.</summary>
    public ValueList<AgeGroup> Groups { get; }

    /// <summary>How many were interviewed, or the sum of their sampling weights.</summary>
    public double Size { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    /// <summary>What robust variances sum over; <c>null</c> if the survey counts people.</summary>
    internal ValueList<Reply>? Replies { get; }

    /// <summary>The groups in which somebody was interviewed.</summary>
    internal AgeGroup[] Sampled => [.. Groups.Where(group => group.Interviewed > 0)];

    /// <summary>The points to draw: the sampled groups, pooled at their mean ages where they are too small to show a share.</summary>
    internal ValueList<AgeGroup> Observed => Sampled is var sampled && sampled.Length > MostPooledGroups && (Replies?.Count ?? Size) < FewPerAge * sampled.Length
        ? [.. sampled.Chunk((int)Math.Ceiling(sampled.Length / (double)MostPooledGroups)).Select(AtMeanAge)]
        : ValueList.Owning(sampled);

    private protected string Extent =>
        $"{Rounded.Text(Size)} interviewed at ages {Rounded.Text(Sampled[0].Age)} to {Rounded.Text(Sampled[^1].Age)}, "
        + $"of whom {Rounded.Text(Groups.Sum(group => group.Reached))} have reached the milestone";

    /// <summary>The same people's yes/no answers, at their exact ages where those are known.</summary>
    public abstract StatusQuoSurvey ToStatusQuo();

    private static AgeGroup AtMeanAge(AgeGroup[] groups)
    {
        var size = groups.Sum(group => group.Interviewed);
        return new(groups.Sum(group => group.Age * group.Interviewed) / size, size, groups.Sum(group => group.NotYet));
    }

    private static IEnumerable<Notice> NoticesOn(ValueList<AgeGroup> groups)
    {
        if (groups[0].Age < 0)
        {
            yield return new("negative-age", Invariant($"The lowest age is {groups[0].Age}. Negative ages are taken as given, as for log doses."));
        }

        ValueList<string> empty = [.. groups.Where(group => group.Interviewed == 0).Select(group => Rounded.Text(group.Age))];
        if (empty.Count > 0)
        {
            yield return new("empty-classes", $"Nobody was interviewed at the ages {empty}, so the yes/no estimators use the other ages only.");
        }
    }
}
