namespace Survival.Functional;

/// <summary>ln H = η + γ₁ ln t + Σ γⱼ vⱼ(ln t), a restricted cubic spline (Royston and Parmar 2002).</summary>
/// <remarks>Its variables are ln H and the slope of that in ln t.</remarks>
internal sealed record RoystonParmarFamily(int InnerKnots) : FlexibleFamily(Invariant($"royston-parmar:{InnerKnots}"))
{
    public const int MostKnots = 10;

    internal override string Title => $"Royston–Parmar ({Rounded.Count(InnerKnots, "inner knot")})";

    internal override bool HasProportionalHazards => true;

    internal override bool ActsOnTime => false;

    internal override int KnotCount => InnerKnots + 2;

    internal override ValueList<string> OwnNames => [.. Parameters.Skip(1).Select(parameter => parameter.Name)];

    internal override NamedParameter[] Parameters =>
        Vectors.Of(KnotCount, index => new NamedParameter(Invariant($"gamma{index}"), index, IsLog: false));

    // The knots are at even quantiles of the events' ln t. An event in an interval counts at its middle.
    internal override FlexibleFamily For(Outcomes outcomes)
    {
        int[] rows = [.. Enumerable.Range(0, outcomes.Count).Where(row => outcomes.Events[row] && outcomes.IsUsed(row))];
        var logs = Array.ConvertAll(rows, row => Math.Log((outcomes.Times[row] / 2) + ((outcomes.Rights ?? outcomes.Times)[row] / 2)));
        var events = new Outcomes(logs, outcomes.Events.Pick(rows)) { Counts = outcomes.Copies()?.Pick(rows) };
        var knots = ColumnQuantiles.Of(Variable.Owning("time", logs), events, Vectors.Of(KnotCount, index => index / (KnotCount - 1.0)));
        return InnerKnots == 0 || knots.Distinct().Count() == KnotCount
            ? this with { Knots = [.. knots] }
            : throw Require.Refusal($"The events have too few distinct times for {KnotCount} knots that differ; use fewer inner knots.");
    }

    internal override double[] Start(double mu, double sigma) => [-mu / sigma, 1 / sigma, .. new double[InnerKnots]];

    internal override double[] Ranges(double lastTime)
    {
        var width = Knots[^1] > Knots[0] ? Knots[^1] - Knots[0] : 1;
        return [width, .. Basis(Knots[^1])[0].Skip(2).Select(Math.Abs)];
    }

    internal override double[][] Loadings(double time) => Basis(Math.Log(time));

    internal override Jet LogSurvival(double time, ReadOnlySpan<Jet> variables) => -variables[0].Exp();

    internal override Jet LogHazard(double time, ReadOnlySpan<Jet> variables) => variables[0] + variables[1].Log() - Math.Log(time);

    internal override bool HasFiniteMean(double[] phi) => Slope(Knots[^1], phi) > 0;

    // The slope is constant outside the knots, and quadratic between two, so it is monotone between the knots and the vertices.
    internal override (double From, double To)? NegativeHazard(double[] phi)
    {
        double Vertex(double left, double right)
        {
            var middle = (left + right) / 2;
            var bend = Slope(left, phi) - (2 * Slope(middle, phi)) + Slope(right, phi);
            var shift = bend > 0 ? (Slope(left, phi) - Slope(right, phi)) / (4 * bend) : 0;
            return middle + (Math.Clamp(shift, -0.5, 0.5) * (right - left));
        }

        double[] places = [.. Knots.Concat(Knots.Zip(Knots.Skip(1), Vertex)).Order()];
        double Root(int after) => Math.Exp(MathNet.Numerics.RootFinding.Bisection.TryFindRoot(
            y => Slope(y, phi), places[after - 1], places[after], 1e-9, 100, out var root) ? root : places[after]);
        var first = Array.FindIndex(places, y => Slope(y, phi) < 0);
        if (first < 0)
        {
            return null;
        }

        var end = Array.FindIndex(places, first, y => Slope(y, phi) >= 0);
        return (first == 0 ? 0 : Root(first), end < 0 ? double.PositiveInfinity : Root(end));
    }

    private double Slope(double y, double[] phi) => Basis(y)[1].Dot(phi);

    // The columns at y = ln t, and their slopes. Past the last knot they go on as lines, where the cubes would cancel.
    private double[][] Basis(double y)
    {
        var values = new double[KnotCount];
        var slopes = new double[KnotCount];
        values[0] = 1;
        values[1] = y;
        slopes[1] = 1;
        var within = Math.Min(y, Knots[^1]);
        var fromFirst = Math.Max(0, within - Knots[0]);
        for (var knot = 1; knot <= InnerKnots; knot++)
        {
            var share = (Knots[^1] - Knots[knot]) / (Knots[^1] - Knots[0]);
            var fromOwn = Math.Max(0, within - Knots[knot]);
            slopes[knot + 1] = 3 * ((fromOwn * fromOwn) - (share * fromFirst * fromFirst));
            values[knot + 1] = Math.Pow(fromOwn, 3) - (share * Math.Pow(fromFirst, 3)) + (slopes[knot + 1] * (y - within));
        }

        return [values, slopes];
    }
}
