namespace Survival.Functional;

public sealed partial record EventTable
{
    /// <summary>The number of subjects: each counts once, however many spells it has and whatever its sampling weight.</summary>
    /// <remarks>It is <c>null</c> where only sums of sampling weights are left: in a saved tally, and after a landmark.</remarks>
    public double? Subjects => Census.People ?? (Weighting == Weighting.Frequency ? SubjectWeight : null);

    internal Census Census { get; private init; }

    /// <summary>The sum of the subjects' weights, each taken once.</summary>
    internal double SubjectWeight => Size - Census.FurtherSpells;

    /// <summary>Whether counts are sums of sampling weights, and so no numbers of people.</summary>
    internal bool IsWeighted => Census.AreWeighted(Subjects, SubjectWeight);

    /// <summary>The subjects, for a headline.</summary>
    internal string ItemsText => Census.Describe(Subjects, SubjectWeight, "item");

    /// <summary>The subjects and their events, for a headline.</summary>
    internal string CountsText => $"{ItemsText}, {CountText(Events, "event")}";

    internal string CountText(double count, string noun) => Rounded.Count(count, IsWeighted ? "weighted " + noun : noun);

    internal EventTable With(Census census) => census == Census ? this : this with { Census = census, Doubts = null };

    /// <summary>This table, with the weight of the rows that were left out of it as never at risk.</summary>
    internal EventTable LeavingOut(double neverAtRisk) => this with { NeverAtRisk = neverAtRisk, Doubts = null };

    /// <summary>A row as people see it, in which a spell that is continued is no censoring.</summary>
    internal RiskSet ShownRow(int index)
    {
        var row = Row(index);
        if (Census.Continued?.Tally is not { } continued || continued.Find(row.Time) is not (>= 0 and var found))
        {
            return row;
        }

        // Fractional weights cancel only up to rounding.
        var censored = row.Censored - continued.Censored[found];
        return row with { Censored = censored > 1e-12 * row.Censored ? censored : 0 };
    }
}
