using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>
/// The infinitesimal jackknife of estimates x that flows change: V = Σ uᵀu over units, where u = Σ w ∂x/∂w over a unit's stays.
/// </summary>
/// <remarks>
/// At each time u ← u T, plus a term for being at risk that all in one origin share, plus a term for an event of the unit's own.
/// The first two change V through sums over the units, which are carried forward. A unit's own u is brought up to date only when it moves.
/// </remarks>
internal sealed class RunningJackknife
{
    private readonly int size;
    private readonly Func<int, int, Flow> flowOf;
    private readonly bool isUndefined;
    private readonly List<Flow> flows = [];

    // Square matrices, row after row. With a for a unit's scale in each origin: Σ uᵀu, Σ aᵀu and Σ aᵀa.
    private readonly double[] squares;
    private readonly double[] weightedSums;
    private readonly double[] scaleProducts;

    // For each origin, the u of a unit that has always been at risk there without an event.
    private readonly double[] shared;

    // For each unit: u less its part of the shared terms, then a; and the step at which that was so.
    private readonly double[] units;
    private readonly int[] updated;

    /// <param name="size">The number of estimates. The first of them are the origins.</param>
    /// <param name="stays">The stays of the stream that is folded.</param>
    /// <param name="flowOf">What an event from an origin to a destination does, at any rate.</param>
    public RunningJackknife(int size, OrderedStays stays, Func<int, int, Flow> flowOf)
    {
        this.size = size;
        this.flowOf = flowOf;
        isUndefined = stays.HasOneUnit;
        Products = new(size);
        squares = new double[size * size];
        weightedSums = new double[size * size];
        scaleProducts = new double[size * size];
        shared = new double[size * size];
        units = new double[2 * size * stays.Units];
        updated = new int[stays.Units];
        foreach (var stay in stays.Starters)
        {
            Shift(stay.Unit, stay.Origin, stay.Scale);
        }
    }

    /// <summary>The flows of each time with an event.</summary>
    public FlowProducts Products { get; }

    public double Variance(int estimate) => isUndefined ? double.NaN : Math.Max(0, squares[(estimate * size) + estimate]);

    /// <summary>Before the first step, adds to a unit's influence on one estimate.</summary>
    public void AddAtStart(int unit, int estimate, double influence) => AddOwn(unit, estimate, influence);

    /// <summary>Passes one time, given the estimates just before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Moment at, ReadOnlySpan<double> before)
    {
        flows.Clear();
        foreach (var (from, to, count) in at.Transitions)
        {
            flows.Add(flowOf(from, to) with { Rate = count / at[from].AtRisk });
        }

        if (flows.Count > 0)
        {
            Carry(CollectionsMarshal.AsSpan(flows));
        }

        // A rate is d/n: being at risk lowers it by d/n², and an event raises it by 1/n.
        foreach (var flow in flows)
        {
            var term = -before[flow.From] * flow.Rate / at[flow.From].AtRisk;
            AddShared(flow.From, flow.To, term);
            AddShared(flow.From, flow.Leaves ? flow.From : Flow.Nowhere, -term);
        }

        foreach (ref readonly var stay in at.Walk.Exits)
        {
            Open(stay.Unit);
            if (stay.IsEvent)
            {
                var flow = flowOf(stay.Origin, stay.Destination);
                var term = stay.Scale * before[flow.From] / at[flow.From].AtRisk;
                AddOwn(stay.Unit, flow.To, term);
                AddOwn(stay.Unit, flow.Leaves ? flow.From : Flow.Nowhere, -term);
            }

            Shift(stay.Unit, stay.Origin, stay.HasLength ? -stay.Scale : 0);
            Close(stay.Unit);
        }

        foreach (ref readonly var stay in at.Walk.Entries)
        {
            Open(stay.Unit);
            Shift(stay.Unit, stay.Origin, stay.Scale);
            Close(stay.Unit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * size, size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Influence(int unit) => Row(units, 2 * unit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Scales(int unit) => Row(units, (2 * unit) + 1);

    // u ← u T for every unit, so V ← Tᵀ V T.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(ReadOnlySpan<Flow> step)
    {
        Products.Add(step);
        for (var row = 0; row < size; row++)
        {
            Flow.Apply(step, Row(squares, row), stride: 1);
            Flow.Apply(step, Row(weightedSums, row), stride: 1);
            Flow.Apply(step, Row(shared, row), stride: 1);
        }

        for (var column = 0; column < size; column++)
        {
            Flow.Apply(step, squares.AsSpan(column), stride: size);
        }
    }

    // u[estimate] += a[origin] × term for every unit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShared(int origin, int estimate, double term)
    {
        if (estimate != Flow.Nowhere)
        {
            AddCross(squares, estimate, Row(weightedSums, origin), term, term * term * Row(scaleProducts, origin)[origin]);
            AddToColumn(weightedSums, estimate, Row(scaleProducts, origin), term);
            Row(shared, origin)[estimate] += term;
        }
    }

    // u[estimate] += term for one open unit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOwn(int unit, int estimate, double term)
    {
        if (estimate != Flow.Nowhere)
        {
            AddCross(squares, estimate, Influence(unit), term, term * term);
            AddToColumn(weightedSums, estimate, Scales(unit), term);
            Influence(unit)[estimate] += term;
        }
    }

    // a[origin] += change for one open unit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int unit, int origin, double change)
    {
        Row(weightedSums, origin).Add(change, Influence(unit));
        AddCross(scaleProducts, origin, Scales(unit), change, change * change);
        Scales(unit)[origin] += change;
    }

    /// <summary>Makes the unit's stored vector its present u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int unit)
    {
        if (updated[unit] < Products.Steps && Influence(unit).ContainsAnyExcept(0))
        {
            Products.CarryForward(Influence(unit), updated[unit]);
        }

        AddSharedTerms(unit, +1);
    }

    private void Close(int unit)
    {
        AddSharedTerms(unit, -1);
        updated[unit] = Products.Steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSharedTerms(int unit, int sign)
    {
        var scales = Scales(unit);
        for (var origin = 0; origin < scales.Length; origin++)
        {
            if (scales[origin] != 0)
            {
                Influence(unit).Add(sign * scales[origin], Row(shared, origin));
            }
        }
    }

    // What a sum of outer products gains when one item of its vectors grows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCross(double[] matrix, int place, ReadOnlySpan<double> vector, double factor, double square)
    {
        Row(matrix, place).Add(factor, vector);
        AddToColumn(matrix, place, vector, factor);
        Row(matrix, place)[place] += square;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToColumn(double[] matrix, int column, ReadOnlySpan<double> vector, double factor)
    {
        for (var row = 0; row < vector.Length; row++)
        {
            matrix[(row * size) + column] += factor * vector[row];
        }
    }
}
