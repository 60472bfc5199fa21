namespace Survival.Functional;

/// <summary>Age classes [start, end) of one width. Class 0 has the given midpoint, and the others run both ways from it.</summary>
internal readonly record struct AgeGrid(double Width, double Midpoint)
{
    public const int MostClasses = 10_000;

    // In class widths. Decimal ages such as 0.3 miss their boundary by rounding, and must not fall into the class below.
    private const double Slack = 1e-6;

    public static AgeGrid Of(double width, double midpoint) =>
        new(Require.Positive(width, "class width"), SurveyChecks.Age(midpoint, "class midpoint"));

    /// <summary>The classes of which these increasing ages are midpoints, starting at the first.</summary>
    public static AgeGrid Through(IReadOnlyList<double> ages, double? width)
    {
        var grid = Of(width ?? Spacing(ages), ages[0]);
        foreach (var age in ages.Where(age => !grid.IsMidpoint(age)))
        {
            throw Require.Refusal($"Age {age} is not a midpoint of the classes of width {Rounded.Text(grid.Width)} that start with age {ages[0]}; the classes must be equally wide.");
        }

        grid.RequireFew(ages[0], ages[^1]);
        return grid;
    }

    public double MidpointOf(double index) => Midpoint + (index * Width);

    public double StartOf(double index) => MidpointOf(index - 0.5);

    /// <summary>The index of an age's class, as a double because a stray age may be any distance away.</summary>
    public double ClassOf(double age) => Math.Floor(Position(age) + Slack);

    /// <summary>The part of its class that an age has passed: exactly 0 at the start and 0.5 at the midpoint.</summary>
    public double Elapsed(double age) => (Position(age) - ClassOf(age)) switch
    {
        < Slack => 0,
        > 0.5 - Slack and < 0.5 + Slack => 0.5,
        var part => part,
    };

    public bool IsMidpoint(double age) => Elapsed(age) == 0.5;

    /// <summary>The same classes, counted from the one that holds this age.</summary>
    public AgeGrid StartingAt(double age) => this with { Midpoint = MidpointOf(ClassOf(age)) };

    public void RequireFew(double youngest, double oldest)
    {
        if (!(ClassOf(oldest) - ClassOf(youngest) < MostClasses))
        {
            throw Require.Refusal($"Ages {youngest} to {oldest} need more than {MostClasses} classes of width {Width}; use wider classes.");
        }
    }

    private static double Spacing(IReadOnlyList<double> ages)
    {
        if (ages.Count < 2)
        {
            throw Require.Refusal($"The only class is that of age {ages[0]}, so its width must be given.");
        }

        // The whole span fixes the width more exactly than one gap does.
        var (span, gap) = (ages[^1] - ages[0], ages.Skip(1).Zip(ages, (age, before) => age - before).Min());
        var refined = span / Math.Round(span / gap);
        return Math.Abs(refined - gap) <= Slack * gap ? refined : gap;
    }

    private double Position(double age) => ((age - Midpoint) / Width) + 0.5;
}
