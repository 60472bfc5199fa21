using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Counts individual answers by class and by interview age.</summary>
internal sealed class RecallTally
{
    private readonly Dictionary<double, (double Interviewed, double NotYet, double InClass)> byInterviewAge = [];
    private readonly Dictionary<double, double> byRecalledClass = [];
    private double youngestRecalled = double.PositiveInfinity;

    public RecallTally(AgeGrid grid, IEnumerable<(RecallAnswer Answer, double Weight)> answers)
    {
        var row = 0L;
        foreach (var (answer, weight) in answers)
        {
            Add(grid, answer, weight, row++);
        }

        var oldest = byInterviewAge.Count > 0 ? byInterviewAge.Keys.Max() : throw SurveyChecks.Empty();
        var youngest = Math.Min(byInterviewAge.Keys.Min(), youngestRecalled);
        grid.RequireFew(youngest, oldest);
        Grid = grid.StartingAt(youngest);

        var first = grid.ClassOf(youngest);
        ValueList<InterviewCount> exact =
        [
            .. byInterviewAge.OrderBy(pair => pair.Key).Select(pair => new InterviewCount(
                (int)(grid.ClassOf(pair.Key) - first), grid.Elapsed(pair.Key), new(pair.Key, pair.Value.Interviewed, pair.Value.NotYet), pair.Value.InClass)),
        ];
        var interviewed = exact.ToLookup(count => count.Class);
        Classes = [.. Enumerable.Range(0, exact[^1].Class + 1).Select(index => ClassOf(grid.MidpointOf(first + index), interviewed[index], byRecalledClass.GetValueOrDefault(first + index)))];

        var inCompletedUnits = exact.All(count => count.Elapsed == 0);
        InCompletedUnits = inCompletedUnits;
        Interviews = inCompletedUnits ? RecallSurvey.AtMidpoints(Classes) : exact;
        Notices = inCompletedUnits
            ? [new("completed-ages", "Every interview age is the start of a class, so the ages are read as completed units and moved to the class midpoints.")]
            : [];
    }

    public AgeGrid Grid { get; }

    public bool InCompletedUnits { get; }

    public ValueList<RecallClass> Classes { get; }

    public ValueList<InterviewCount> Interviews { get; }

    public ValueList<Notice> Notices { get; }

    /// <summary>Whether a recalled age can be true. A midpoint names its whole class, so it may lie a little ahead.</summary>
    public static bool IsPossible(AgeGrid grid, double age, double reachedAt) =>
        reachedAt <= age || (grid.ClassOf(reachedAt) == grid.ClassOf(age) && grid.IsMidpoint(reachedAt));

    private static RecallClass ClassOf(double midpoint, IEnumerable<InterviewCount> counts, double recalled) =>
        new(midpoint, counts.Sum(count => count.Group.Interviewed), counts.Sum(count => count.Group.NotYet), recalled, counts.Sum(count => count.ReachedInClass));

    private void Add(AgeGrid grid, RecallAnswer answer, double weight, long row)
    {
        var age = SurveyChecks.Age(answer.Age, "age", row);
        if (weight == 0)
        {
            return;
        }

        ref var counts = ref CollectionsMarshal.GetValueRefOrAddDefault(byInterviewAge, age, out _);
        counts.Interviewed += weight;
        if (answer.ReachedAt is not { } reachedAt)
        {
            counts.NotYet += weight;
            return;
        }

        if (!IsPossible(grid, age, SurveyChecks.Age(reachedAt, "recalled age", row)))
        {
            throw Require.Refusal($"Row {row + 1}: the recalled age {reachedAt} is after the age at the interview, {age}.");
        }

        counts.InClass += grid.ClassOf(reachedAt) == grid.ClassOf(age) ? weight : 0;
        CollectionsMarshal.GetValueRefOrAddDefault(byRecalledClass, grid.ClassOf(reachedAt), out _) += weight;
        youngestRecalled = Math.Min(youngestRecalled, reachedAt);
    }
}
