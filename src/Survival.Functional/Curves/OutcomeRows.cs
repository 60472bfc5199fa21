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

    public RiskSet this[int row] => Outcome == Outcome.Events ? Table.ShownRow(row) : Swap(Table.ShownRow(row));

    public double TimeOf(int row) => Table.Tally.Times[row];

    /// <summary>The number of exits of this kind.</summary>
    public double Total => Events.Total - (Outcome == Outcome.Events ? 0 : Table.Census.Continued?.Size ?? 0);

    /// <summary>The counts of this kind of exit.</summary>
    public CountColumn Events => Outcome == Outcome.Events ? Table.Tally.Events : Table.Tally.Censored;

    /// <summary>The rows with an exit of either kind, which are the rows that a curve lists.</summary>
    public ValueList<int> WithExits()
    {
        var table = Table;
        bool HasExit(int row) => table.ShownRow(row) is var at && at.Events + at.Censored > 0;
        return table.HasLateEntry || table.Census.Continued is not null
            ? ValueList.From(Enumerable.Range(0, Count).Where(HasExit))
            : ValueList.Computed(Count, row => row);
    }

    public TState[] Scan<TState>(TState start)
        where TState : IFold<TState>
    {
        if (Outcome == Outcome.Events)
        {
            return Table.ScanToArray(start);
        }

        if (Table.Census.Continued is null)
        {
            return Array.ConvertAll(Table.ScanToArray(new Swapped<TState>(start)), swapped => swapped.State);
        }

        var states = new TState[Count];
        for (var row = 0; row < states.Length; row++)
        {
            states[row] = (row > 0 ? states[row - 1] : start).Step(this[row]);
        }

        return states;
    }

    // Events at a tied time still come first, so they are not at risk of that censoring (Kaplan and Meier, 1.4).
    private static RiskSet Swap(RiskSet at) =>
        new(at.Time, at.AtRisk - (at.Events + at.Censored) + at.Censored, at.Censored, at.Events, at.Entered);

    private readonly record struct Swapped<TState>(TState State) : IFold<Swapped<TState>>
        where TState : IFold<TState>
    {
        public Swapped<TState> Step(RiskSet at) => new(State.Step(Swap(at)));
    }
}
