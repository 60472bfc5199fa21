using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A restricted cubic spline: cubic between its knots, and straight beyond the outer ones (Harrell 2015, section 2.4.5).</summary>
internal sealed record SplineTerm : Term, IBasis
{
    private const int FewestKnots = 3;

    private readonly int wanted;

    private SplineTerm(Formula argument, int wanted, ValueList<double> knots)
    {
        ArgumentNullException.ThrowIfNull(argument);
        Inner = argument;
        Knots = knots;
        this.wanted = wanted is >= FewestKnots and <= RegressionLimits.Knots
            ? wanted
            : throw Require.Refusal($"A spline needs {FewestKnots} to {RegressionLimits.Knots} knots, not {wanted}.");
    }

    public Formula Inner { get; private init; }

    /// <summary>Empty until they are learnt.</summary>
    public ValueList<double> Knots { get; private init; }

    public int Count => Knots.Count - 1;

    internal override Formula Argument => Inner;

    internal override IEnumerable<ColumnValue> Inputs => Inner.Inputs;

    internal override string Stem => Inner.Name;

    internal override IBasis? Basis => this;

    public static SplineTerm Of(Formula argument, int knots) => new(argument, knots, []);

    public static SplineTerm At(Formula argument, IEnumerable<double> knots)
    {
        var given = CutTerm.Increasing(knots, "knots");
        return new(argument, given.Count, given);
    }

    public string NameOf(int index) => Stem + new string('\'', index);

    public double At(int index, double value) => index == 0 ? value : new Piece(Knots.AsSpan(), index).At(value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int index, ReadOnlySpan<double> values, Span<double> column)
    {
        var piece = new Piece(Knots.AsSpan(), index);
        for (var row = 0; row < values.Length; row++)
        {
            column[row] = piece.At(values[row]);
        }
    }

    internal override string Spell(Spelling spelling) =>
        $"spline({Inner.Spell(spelling with { IsInside = true })},{(Knots.Count > 0 ? Spelling.Points(Knots) : Invariant($"{wanted}"))})";

    internal override Variable Over(TermData data) => Inner.Over(data);

    internal override Cell At(Subject subject) => Inner.At(subject);

    internal override Term Learn(TermData data, Variable values, List<Notice> notices) =>
        this with { Typed = Name, Inner = Inner.Learnt(data), Knots = Knots.Count > 0 ? Knots : Chosen(data.Rows, values, notices) };

    private ValueList<double> Chosen(Outcomes rows, Variable values, List<Notice> notices)
    {
        var outer = wanted switch
        {
            3 => 0.1,
            <= 6 => 0.05,
            _ => 0.025,
        };
        var shares = Vectors.Of(wanted, knot => outer + (knot * (1 - (2 * outer)) / (wanted - 1)));
        ValueList<double> knots = [.. ColumnQuantiles.Of(values, rows, shares).Distinct()];
        if (knots.Count < FewestKnots)
        {
            throw Require.Refusal(
                $"The quantiles of \"{Stem}\" give only the knots {knots}, and {Name} needs {FewestKnots}; give the knots, as spline({Stem},1|2|5), or use no spline.");
        }

        if (knots.Count < wanted)
        {
            notices.Add(new(
                "merged-knots",
                Invariant($"Some quantiles of \"{Stem}\" coincide, so {Name} has {knots.Count} knots: {knots}.")));
        }

        return knots;
    }

    /// <summary>One nonlinear column: Harrell's equation 2.25, over the square of the outer knots' distance.</summary>
    private readonly struct Piece(ReadOnlySpan<double> knots, int index)
    {
        private readonly double own = knots[index - 1];
        private readonly double before = knots[^2];
        private readonly double last = knots[^1];
        private readonly double balance = (knots[^1] - knots[index - 1]) / (knots[^1] - knots[^2]);
        private readonly double scale = 1 / (knots[^1] - knots[0]) / (knots[^1] - knots[0]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double value)
        {
            // Beyond the last knot the cubes cancel, so the line is drawn without them.
            var inside = double.MinNative(value, last);
            var cubic = Cube(inside - own) - (balance * Cube(inside - before));
            var line = 3 * (last - own) * (before - own) * (value - inside);
            return scale * (cubic + line);
        }

        private static double Cube(double gap)
        {
            var above = double.MaxNative(gap, 0);
            return above * above * above;
        }
    }
}
