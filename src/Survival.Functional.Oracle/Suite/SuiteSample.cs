using System.Globalization;

namespace Survival.Functional.Oracle;

/// <summary>An input of the suite, and the kinds of table that are given for it.</summary>
internal sealed record SuiteSample(string Name, string About, SampleRow[][] Cases, ValueList<TableKind> Kinds)
{
    private const string Covariates = "1,1,0,2 2,1,1,0 2,1,0,-1 2,0,1,3 3,1,1,1 3,1,0,4 4,0,0,0 5,1,1,-2 6,1,0,1 7,0,1,2";

    private static readonly ValueList<TableKind> Curves = [TableKind.Curve, TableKind.Summary, TableKind.LifeTable];

    private static readonly ValueList<TableKind> Compared = [.. Curves, TableKind.Comparison];

    public static ValueList<SuiteSample> Hard { get; } =
    [
        Of("ties", "Events tie with each other and with censorings.", Compared,
            "time,event,group", "1,1,A 2,1,A 2,1,A 2,0,A 5,0,A 2,1,B 3,1,B 3,0,B 4,1,B 6,0,B"),
        Of("late-entry", "Entries tie with events.", Compared,
            "time,event,entry,group", "2,1,0,A 3,0,0,A 4,1,2,A 6,0,3,A 2,0,0,B 3,1,1,B 5,1,2,B 7,1,3,B"),
        Of("whole-weights", "Each weight is a count.", Compared,
            "time,event,weight,group", "1,1,2,A 2,0,3,A 4,1,1,A 5,0,4,A 1,1,1,B 3,1,5,B 6,0,2,B"),
        Of("fractional-weights", "Fewer than one may be at risk.", Curves,
            "time,event,weight", "1,1,0.25 2,0,0.1 3,1,0.2 5,0,0.3"),
        Of("event-at-zero", "The curve falls at time 0.", Compared,
            "time,event,group", "0,1,A 0,0,A 2,1,A 5,0,A 0,1,B 1,1,B 4,0,B"),
        Of("empty-group", "Group C is empty at every event, so the test has one degree of freedom.", Compared,
            "time,event,group", "2,1,A 4,1,A 6,0,A 3,1,B 5,1,B 7,0,B 1,0,C"),
        Of("no-events", "Group B has no event.", Compared,
            "time,event,group", "1,1,A 3,1,A 5,0,A 2,0,B 6,0,B"),
        Of("ends-at-zero", "The last time is an event, so the curve ends at 0.", Curves, "time,event", "1,1 2,0 3,1 3,1"),
        Of("flat-at-half", "The curve reaches exactly 1/2 and stays there.", Curves, "time,event", "2,1 3,1 5,1 6,0 6,0 7,0"),
        Of("empty-risk-set", "Nobody is at risk between 2 and 3.", Curves, "time,event,entry", "1,1,0 2,0,0 4,1,3 5,0,3"),
        Of("competing-causes", "Two causes tie with each other and with a censoring.", [TableKind.Incidence],
            "time,cause", "1,0 2,1 2,2 2,0 3,2 4,1 5,1"),
        Of("one-cause", "A censoring comes before the only event.", [TableKind.Incidence],
            "time,cause", "1,0 2,1"),
        Of("tied-covariates", "The rules for ties give different fits.", [TableKind.Cox, TableKind.Parametric],
            "time,event,x1,x2", Covariates),
    ];

    public static SuiteSample Drawn(TableKind kind, CheckSettings settings)
    {
        var studies = new StudyGenerator(kind, settings);
        return new($"drawn-{kind}", "Small, hard samples drawn from the seed.", [.. studies.Draw().Select(studies.Rows)], [kind]);
    }

    private static SuiteSample Of(string name, string about, ValueList<TableKind> kinds, string header, string rows)
    {
        SampleRow Row(string text)
        {
            var cells = header.Split(',').Zip(text.Split(',')).ToDictionary();
            double Number(string column, double absent) => cells.TryGetValue(column, out var cell) ? double.Parse(cell, CultureInfo.InvariantCulture) : absent;
            var isEvent = Number("event", 0) + Number("cause", 0) > 0;
            return new(new(Number("time", 0), isEvent, Number("entry", 0), Number("weight", 1)))
            {
                Group = cells.GetValueOrDefault("group"),
                Cause = isEvent ? cells.GetValueOrDefault("cause") : null,
                Covariates = cells.ContainsKey("x1") ? [Number("x1", 0), Number("x2", 0)] : null,
            };
        }

        return new(name, about, [[.. rows.Split(' ').Select(Row)]], kinds);
    }
}
