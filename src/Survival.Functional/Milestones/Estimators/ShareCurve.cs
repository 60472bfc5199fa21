namespace Survival.Functional;

/// <summary>The share of "not yet" as straight lines between knots on an axis. It starts at 1 and never rises.</summary>
internal sealed record ShareCurve(ValueList<double> Knots, ValueList<double> Shares, AgeAxis Axis)
{
    // Rounding in a sum of probabilities must not move a median across a flat stretch.
    private const double Slack = 1e-12;

    /// <summary>Where the curve crosses one half, or the middle of the stretch along which it equals one half.</summary>
    public Estimate? Median
    {
        get
        {
            var (atHalf, below) = (Search.First(Shares.Count, knot => Shares[knot] <= 0.5 + Slack), Search.First(Shares.Count, knot => Shares[knot] < 0.5 - Slack));
            if (atHalf == Shares.Count)
            {
                return null;
            }

            var position = atHalf < below
                ? (Knots[atHalf] + Knots[below - 1]) / 2
                : double.Lerp(Knots[below - 1], Knots[below], (Shares[below - 1] - 0.5) / (Shares[below - 1] - Shares[below]));
            return new(Axis.Age(position), null, null, null);
        }
    }

    /// <summary>The curve of probabilities that are spread evenly over their classes.</summary>
    public static ShareCurve Of(AgeGrid grid, double[] probabilities)
    {
        var left = 1.0;
        double[] shares = [1, .. probabilities.Select(probability => (left -= probability) > Slack ? left : 0)];
        return new([.. shares.Select((_, index) => grid.StartOf(index))], ValueList.Owning(shares), default);
    }

    public double At(double age)
    {
        var position = Axis.Position(age);
        var next = Search.First(Knots.Count, knot => Knots[knot] > position);
        return next == 0 ? 1
            : next == Knots.Count ? Shares[^1]
            : double.Lerp(Shares[next - 1], Shares[next], (position - Knots[next - 1]) / (Knots[next] - Knots[next - 1]));
    }
}
