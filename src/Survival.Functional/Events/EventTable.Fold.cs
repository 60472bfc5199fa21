using System.Runtime.CompilerServices;

namespace Survival.Functional;

public sealed partial record EventTable
{
    private const int LongScan = 1 << 15;

    /// <summary>The state after the last row.</summary>
    public TState Fold<TState>(TState start)
        where TState : IFold<TState>
    {
        var (state, rows) = (start, Walk());
        for (var row = 0; row < Count; row++)
        {
            state = state.Step(rows.Next());
        }

        return state;
    }

    /// <summary>The state after the last row, with the step given as a function.</summary>
    public TState Fold<TState>(TState start, Func<TState, RiskSet, TState> step) => Fold(new FunctionFold<TState>(start, step)).State;

    /// <summary>The state after each row, in the order of <see cref="Rows"/>.</summary>
    public ValueList<TState> Scan<TState>(TState start)
        where TState : IFold<TState> => ValueList.Owning(ScanToArray(start));

    /// <summary>The state after each row, with the step given as a function.</summary>
    public ValueList<TState> Scan<TState>(TState start, Func<TState, RiskSet, TState> step)
    {
        var folds = ScanToArray(new FunctionFold<TState>(start, step));
        return ValueList.Computed(folds.Length, row => folds[row].State);
    }

    internal TState[] ScanToArray<TState>(TState start)
        where TState : IFold<TState>
    {
        var states = LargeArray.Of<TState>(Count);
        return Count < LongScan ? ScanInto(states, start) : ScanLongInto(states, start);
    }

    /// <summary>The rows in order, without making the at-risk column where a running count is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RowWalk Walk() => new(Tally, HasExactCounts ? null : AtRiskColumn, Size - Tally.Entered.Total);

    // One long call would otherwise run to its end as unoptimised code, while a short one must not wait for the optimiser.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TState[] ScanLongInto<TState>(TState[] states, TState start)
        where TState : IFold<TState> => ScanInto(states, start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TState[] ScanInto<TState>(TState[] states, TState state)
        where TState : IFold<TState>
    {
        var rows = Walk();
        for (var row = 0; row < states.Length; row++)
        {
            states[row] = state = state.Step(rows.Next());
        }

        return states;
    }

    private readonly record struct FunctionFold<TState>(TState State, Func<TState, RiskSet, TState> Function) : IFold<FunctionFold<TState>>
    {
        public FunctionFold<TState> Step(RiskSet at) => new(Function(State, at), Function);
    }
}
