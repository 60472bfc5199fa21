namespace Survival.Functional;

/// <summary>Which kind of exit a curve counts as its event.</summary>
internal enum Outcome
{
    Events,
    Censorings,
}

/// <summary>A table as one kind of exit sees it.</summary>
internal readonly record struct OutcomeRows(EventTable Table, Outcome Outcome)
{
    public int Count => Table.Count;

    public RiskSet this[int row] => Outcome == Outcome.Events ? Table.Row(row) : Swap(Table.Row(row));

    public double TimeOf(int row) => Table.Tally.Times[row];

    /// <summary>The counts of this kind of exit.</summary>
    public CountColumn Events => Outcome == Outcome.Events ? Table.Tally.Events : Table.Tally.Censored;

    /// <summary>The rows with an exit of either kind, which are the rows that a curve lists.</summary>
    public ValueList<int> WithExits()
    {
        var tally = Table.Tally;
        return Table.HasLateEntry
            ? ValueList.From(Enumerable.Range(0, Count).Where(row => tally.Events[row] + tally.Censored[row] > 0))
            : ValueList.Computed(Count, row => row);
    }

    public TState[] Scan<TState>(TState start)
        where TState : IFold<TState> => Outcome == Outcome.Events
        ? Table.ScanToArray(start)
        : Array.ConvertAll(Table.ScanToArray(new Swapped<TState>(start)), swapped => swapped.State);

    // Events at a tied time still come first, so they are not at risk of that censoring (Kaplan and Meier, 1.4).
    private static RiskSet Swap(RiskSet at) =>
        new(at.Time, at.AtRisk - (at.Events + at.Censored) + at.Censored, at.Censored, at.Events, at.Entered);

    private readonly record struct Swapped<TState>(TState State) : IFold<Swapped<TState>>
        where TState : IFold<TState>
    {
        public Swapped<TState> Step(RiskSet at) => new(State.Step(Swap(at)));
    }
}
