namespace Survival.Functional;

/// <summary>Answers that are "not yet" or a recalled age, in classes [start, end) of equal width.</summary>
public sealed partial record RecallSurvey : MilestoneSurvey
{
    private RecallSurvey(AgeGrid grid, ValueList<RecallClass> classes, ValueList<InterviewCount> interviews, IEnumerable<Notice> notices, ValueList<Reply>? replies = null)
        : base([.. classes.Select(row => row.Group)], notices, replies)
    {
        Grid = grid;
        Classes = classes;
        Interviews = interviews;
    }

    /// <summary>Every class from the youngest to the oldest, with no gaps.</summary>
    public ValueList<RecallClass> Classes { get; }

    /// <summary>The width of the classes.</summary>
    public double Width => Grid.Width;

    /// <summary>Whether anyone was interviewed at a known age other than a class midpoint.</summary>
    public bool HasExactAges => Interviews.Any(count => count.Elapsed != 0.5);

    internal AgeGrid Grid { get; }

    /// <summary>The answers by increasing interview age, exact where it is known.</summary>
    internal ValueList<InterviewCount> Interviews { get; }

    internal override string Headline => "Survey of recalled ages: " + Extent;

    /// <summary>A survey from class counts in any order. The width is the smallest gap between ages, and a class left out is empty.</summary>
    public static RecallSurvey From(IEnumerable<RecallClass> classes) => FromClasses(classes, null);

    /// <summary>A survey from counts in classes of the given width. Rows with the same age are added up.</summary>
    public static RecallSurvey From(IEnumerable<RecallClass> classes, double width) => FromClasses(classes, width);

    /// <summary>A survey from one answer per person, in classes of width 1 around the whole numbers: 13 means 12.5 to 13.5.</summary>
    public static RecallSurvey From(IEnumerable<RecallAnswer> answers) => From(answers, 1, 0);

    /// <summary>A survey from one answer per person.</summary>
    /// <param name="answers">The answers. Interview ages count as exact, unless every one is the start of a class.</param>
    /// <param name="width">The width of the classes.</param>
    /// <param name="midpoint">The midpoint of any one class: 0.5, with width 1, for ages in completed years.</param>
    public static RecallSurvey From(IEnumerable<RecallAnswer> answers, double width, double midpoint)
    {
        ArgumentNullException.ThrowIfNull(answers);
        return FromCounts(answers.Select(answer => (answer, 1.0)), width, midpoint);
    }

    /// <summary>A survey from answers with sampling weights, and perhaps clusters, in classes of a width around a midpoint.</summary>
    public static RecallSurvey FromSample(IEnumerable<SampledAnswer<RecallAnswer>> answers, double width, double midpoint)
    {
        ArgumentNullException.ThrowIfNull(answers);
        return FromReplies(
            [.. answers.Select(row => new Reply(row.Answer.Age, row.Answer.ReachedAt is not null, row.Answer.ReachedAt, row.Weight, row.Weight * row.Weight, row.Cluster))], width, midpoint);
    }

    /// <inheritdoc/>
    public override StatusQuoSurvey ToStatusQuo() => Replies is null
        ? StatusQuoSurvey.From(Interviews.Select(count => count.Group))
        : StatusQuoSurvey.FromReplies(Replies.Select(reply => reply with { ReachedAt = null }));

    /// <summary>A row per class.</summary>
    public override Table ToTable() => Table.Of(
        Classes,
        ["age", "interviewed", "not_yet", "reached_at_age", "reached_at_present_age"],
        row => [row.Age, row.Interviewed, row.NotYet, row.ReachedAtAge, row.ReachedAtPresentAge]);

    /// <summary>A survey from answers, each with the whole number of people who gave it.</summary>
    internal static RecallSurvey FromCounts(IEnumerable<(RecallAnswer Answer, double People)> answers, double width, double midpoint)
    {
        var tally = new RecallTally(AgeGrid.Of(width, midpoint), answers);
        return new(tally.Grid, tally.Classes, tally.Interviews, tally.Notices);
    }

    internal static RecallSurvey FromReplies(IReadOnlyList<Reply> replies, double width, double midpoint)
    {
        var ordered = Reply.Checked(replies);
        var tally = new RecallTally(AgeGrid.Of(width, midpoint), replies.Select(reply => (new RecallAnswer(reply.Age, reply.ReachedAt), reply.Weight)));
        WorkLimits.Check(tally.Classes.Count, WorkLimits.ClassesInRobustSurvey, "classes of recalled ages in a survey with sampling weights");
        return new(
            tally.Grid, tally.Classes, tally.Interviews, tally.Notices, tally.InCompletedUnits ? [.. ordered.Select(reply => reply with { Age = tally.Classes[(int)tally.Grid.ClassOf(reply.Age)].Age })] : ordered);
    }

    /// <summary>The class in which an age lies.</summary>
    internal int ClassOf(double age) => (int)Grid.ClassOf(age);

    /// <summary>The answers as if everyone had been interviewed at the midpoint of their class.</summary>
    internal static ValueList<InterviewCount> AtMidpoints(IEnumerable<RecallClass> classes) =>
        [.. classes.Select((row, index) => new InterviewCount(index, 0.5, row.Group, PresentAgeCount(row))).Where(count => count.Group.Interviewed > 0)];

    private static double? PresentAgeCount(RecallClass row) => row.ReachedAtPresentAge ?? (row.ReachedAtAge == 0 || row.Group.Reached == 0 ? 0 : null);

    private static RecallSurvey FromClasses(IEnumerable<RecallClass> classes, double? width)
    {
        ArgumentNullException.ThrowIfNull(classes);
        var rows = classes.Select(SurveyChecks.Class).OrderBy(row => row.Age).ToArray();
        var grid = rows.Length > 0 ? AgeGrid.Through([.. rows.Select(row => row.Age).Distinct()], width) : throw SurveyChecks.Empty();

        var all = Enumerable.Range(0, (int)grid.ClassOf(rows[^1].Age) + 1).Select(index => new RecallClass(grid.MidpointOf(index), 0, 0, 0, 0)).ToArray();
        foreach (var row in rows)
        {
            ref var sum = ref all[(int)grid.ClassOf(row.Age)];
            sum = new(row.Age, sum.Interviewed + row.Interviewed, sum.NotYet + row.NotYet, sum.ReachedAtAge + row.ReachedAtAge, sum.ReachedAtPresentAge + row.ReachedAtPresentAge);
        }

        SurveyChecks.Recollections(all);
        return new(grid, ValueList.Owning(all), AtMidpoints(all), []);
    }
}
