namespace Survival.Functional;

/// <summary>Refuses counts that no survey could have given.</summary>
internal static class SurveyChecks
{
    // Squares of ages stay finite, and sums of counts exact.
    private const double LargestAge = 1e100;
    private const double LargestCount = 1e12;

    public static double Age(double age, string name) =>
        Math.Abs(age) <= LargestAge ? age + 0.0 : throw Require.Refusal($"The {name} is {age}; it must be a finite number, within ±1e100.");

    /// <summary>Checks an age in the row with the given zero-based index.</summary>
    public static double Age(double age, string name, long index) =>
        Math.Abs(age) <= LargestAge ? age + 0.0 : throw Require.Refusal($"Row {index + 1}: the {name} is {age}; it must be a finite number, within ±1e100.");

    public static AgeGroup Group(AgeGroup group, int index)
    {
        var age = Age(group.Age, "age", index);
        var (interviewed, notYet) = (Count(group.Interviewed, "number interviewed", age), Count(group.NotYet, "number who answer \"not yet\"", age));
        return notYet <= interviewed
            ? new(age, interviewed, notYet)
            : throw Require.Refusal($"Age {age}: {notYet} answer \"not yet\", but only {interviewed} were interviewed.");
    }

    public static RecallClass Class(RecallClass row, int index)
    {
        var group = Group(row.Group, index);
        var recalled = Count(row.ReachedAtAge, "number who recall this age", group.Age);
        if (row.ReachedAtPresentAge is { } present && Count(present, "number who reached it at their present age", group.Age) > Math.Min(recalled, group.Reached))
        {
            throw Require.Refusal(
                $"Age {group.Age}: {present} reached the milestone at their present age, but {group.Reached} of this age have reached it and {recalled} in all recall this age.");
        }

        return row with { Age = group.Age };
    }

    /// <summary>Every recalled age needs a person at least that old who has reached the milestone, and every such person an age.</summary>
    public static void Recollections(IReadOnlyList<RecallClass> classes)
    {
        var unmatched = 0.0;
        foreach (var row in classes.Reverse())
        {
            var available = unmatched + (row.ReachedAtPresentAge ?? row.Group.Reached);
            if (row.ReachedAtAge > available)
            {
                throw Require.Refusal($"Age {row.Age}: {row.ReachedAtAge} recall reaching the milestone at this age, but the answers at this and older ages leave at most {available} who could.");
            }

            unmatched += row.Group.Reached - row.ReachedAtAge;
        }

        if (unmatched > 0)
        {
            var reached = classes.Sum(row => row.Group.Reached);
            throw Require.Refusal(
                $"Ages {classes[0].Age} to {classes[^1].Age}: {reached} have reached the milestone, but only {reached - unmatched} recall an age; if the others recall a younger one, add its class with 0 interviewed.");
        }
    }

    public static InvalidInputException Empty() => new("The survey is empty: nobody was interviewed.");

    private static double Count(double count, string name, double age) => count is >= 0 and <= LargestCount && double.IsInteger(count)
        ? count + 0.0
        : throw Require.Refusal($"Age {age}: the {name} is {count}; it must be a whole number from 0 to 1e12.");
}
