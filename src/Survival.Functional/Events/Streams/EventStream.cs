using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Several groups, causes or states in one order of time. Tests and estimators of them are folds over it.</summary>
/// <remarks>
/// Get one from <c>ToEventStream()</c> of tables, causes or histories. It has a <see cref="Moment"/> for each time with an exit or a late
/// entry.
/// It is immutable, and can be folded any number of times, on any threads.
/// </remarks>
[SuppressMessage("Naming", "CA1711", Justification = "It is a stream of events in the usual sense, though not one of bytes.")]
public sealed class EventStream
{
    private readonly Func<StreamWalk> start;

    internal EventStream(ValueList<string> origins, ValueList<string> destinations, Func<StreamWalk> start)
    {
        Origins = origins;
        Destinations = destinations;
        this.start = start;
    }

    /// <summary>The names of the groups or states, each of which has a risk set.</summary>
    public ValueList<string> Origins { get; }

    /// <summary>The names of the causes, or of the states entered. Tables without causes have one, named <c>event</c>.</summary>
    public ValueList<string> Destinations { get; }

    /// <summary>The state after the last time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TState Fold<TState>(TState start)
        where TState : IStreamFold<TState>
    {
        var state = start;
        var walk = this.start();

        // Naming the commonest walk lets its step be compiled into this loop.
        var tables = walk as TableMerge;
        while (tables?.MoveNext() ?? walk.MoveNext())
        {
            state = state.Step(new(walk));
        }

        return state;
    }

    /// <summary>The state after the last time, with the step given as a function.</summary>
    public TState Fold<TState>(TState start, StreamStep<TState> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Fold(new FunctionFold<TState>(start, step)).State;
    }

    /// <summary>The state after each time, in order.</summary>
    public ValueList<TState> Scan<TState>(TState start)
        where TState : IStreamFold<TState> => Scan(start, (state, at) => state.Step(at));

    /// <summary>The state after each time, with the step given as a function.</summary>
    public ValueList<TState> Scan<TState>(TState start, StreamStep<TState> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        var states = new List<TState>();
        Fold(start, (state, at) =>
        {
            states.Add(step(state, at));
            return states[^1];
        });
        return [.. states];
    }

    /// <summary>The origins and the destinations.</summary>
    public override string ToString() => TextRenderer.Printable($"Event stream from {Origins} to {Destinations}");

    /// <summary>The stream of tables that a test has aligned, where their names do not matter.</summary>
    internal static EventStream Of(EventTable[] tables) => Of(Numbered(tables.Length), tables);

    internal static EventStream Of(ValueList<string> names, EventTable[] tables) =>
        new(names, ["event"], () => new TableMerge(tables, null));

    internal static ValueList<string> Numbered(int count) => ValueList.Computed(count, index => Invariant($"{index + 1}"));

    private readonly record struct FunctionFold<TState>(TState State, StreamStep<TState> Function) : IStreamFold<FunctionFold<TState>>
    {
        public FunctionFold<TState> Step(Moment at) => new(Function(State, at), Function);
    }
}
