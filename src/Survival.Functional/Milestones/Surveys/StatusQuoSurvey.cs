using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Yes/no answers to "have you reached the milestone?", or the responses in a bioassay. The ages may have any spacing.</summary>
public sealed partial record StatusQuoSurvey : MilestoneSurvey
{
    private StatusQuoSurvey(ValueList<AgeGroup> groups)
        : base(groups, [])
    {
    }

    internal override string Headline => "Yes/no survey: " + Extent;

    /// <summary>A survey from counts in any order. Rows with the same age are added up.</summary>
    public static StatusQuoSurvey From(IEnumerable<AgeGroup> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        var byAge = new Dictionary<double, AgeGroup>();
        foreach (var group in groups.Select(SurveyChecks.Group))
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(byAge, group.Age, out _);
            sum = new(group.Age, sum.Interviewed + group.Interviewed, sum.NotYet + group.NotYet);
        }

        return new([.. byAge.Values.OrderBy(group => group.Age)]);
    }

    /// <summary>A survey from one answer per person.</summary>
    public static StatusQuoSurvey From(IEnumerable<StatusAnswer> answers)
    {
        ArgumentNullException.ThrowIfNull(answers);
        return From(answers.Select(answer => new AgeGroup(answer.Age, 1, answer.Reached ? 0 : 1)));
    }

    /// <summary>The survey with each age moved to the midpoint of its class [start, end).</summary>
    /// <param name="width">The width of the classes.</param>
    /// <param name="midpoint">The midpoint of any one class.</param>
    public StatusQuoSurvey InClasses(double width, double midpoint)
    {
        var grid = AgeGrid.Of(width, midpoint);
        return From(Groups.Select(group => group with { Age = grid.MidpointOf(grid.ClassOf(group.Age)) }));
    }

    /// <inheritdoc/>
    public override StatusQuoSurvey ToStatusQuo() => this;

    /// <summary>A row per age.</summary>
    public override Table ToTable() =>
        Table.Of(Groups, ["age", "interviewed", "not_yet", "share_reached"], group => [group.Age, group.Interviewed, group.NotYet, group.ShareReached]);
}
