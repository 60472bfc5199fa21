using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Yes/no answers to "have you reached the milestone?", or the responses in a bioassay. The ages may have any spacing.</summary>
public sealed partial record StatusQuoSurvey : MilestoneSurvey
{
    private StatusQuoSurvey(ValueList<AgeGroup> groups, ValueList<Reply>? replies)
        : base(groups, [], replies)
    {
    }

    internal override string Headline => "Yes/no survey: " + Extent;

    /// <summary>A survey from counts in any order. Rows with the same age are added up.</summary>
    public static StatusQuoSurvey From(IEnumerable<AgeGroup> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return new(ByAge(groups.Select(SurveyChecks.Group)), null);
    }

    /// <summary>A survey from one answer per person.</summary>
    public static StatusQuoSurvey From(IEnumerable<StatusAnswer> answers)
    {
        ArgumentNullException.ThrowIfNull(answers);
        return From(answers.Select(answer => new AgeGroup(answer.Age, 1, answer.Reached ? 0 : 1)));
    }

    /// <summary>A survey from answers with sampling weights, and perhaps clusters.</summary>
    public static StatusQuoSurvey FromSample(IEnumerable<SampledAnswer<StatusAnswer>> answers)
    {
        ArgumentNullException.ThrowIfNull(answers);
        return FromReplies(answers.Select(row => new Reply(row.Answer.Age, row.Answer.Reached, null, row.Weight, row.Weight * row.Weight, row.Cluster)));
    }

    /// <summary>The survey with each age moved to the midpoint of its class [start, end).</summary>
    /// <param name="width">The width of the classes.</param>
    /// <param name="midpoint">The midpoint of any one class.</param>
    public StatusQuoSurvey InClasses(double width, double midpoint)
    {
        var grid = AgeGrid.Of(width, midpoint);
        double Midpoint(double age) => grid.MidpointOf(grid.ClassOf(age));
        return Replies is null ? From(Groups.Select(group => group with { Age = Midpoint(group.Age) })) : FromReplies(Replies.Select(reply => reply with { Age = Midpoint(reply.Age) }));
    }

    /// <inheritdoc/>
    public override StatusQuoSurvey ToStatusQuo() => this;

    /// <summary>A row per age.</summary>
    public override Table ToTable() =>
        Table.Of(Groups, ["age", "interviewed", "not_yet", "share_reached"], group => [group.Age, group.Interviewed, group.NotYet, group.ShareReached]);

    internal static StatusQuoSurvey FromReplies(IEnumerable<Reply> replies)
    {
        var rows = Reply.Checked(replies);
        return new(ByAge(rows.Select(reply => new AgeGroup(reply.Age, reply.Weight, reply.Reached ? 0 : reply.Weight))), rows);
    }

    private static ValueList<AgeGroup> ByAge(IEnumerable<AgeGroup> groups)
    {
        var byAge = new Dictionary<double, AgeGroup>();
        foreach (var group in groups)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(byAge, group.Age, out _);
            sum = new(group.Age, sum.Interviewed + group.Interviewed, sum.NotYet + group.NotYet);
        }

        return [.. byAge.Values.OrderBy(group => group.Age)];
    }
}
