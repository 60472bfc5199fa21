namespace Survival.Functional;

/// <summary>The density of the lifetimes on [0, limit] as a cosine series (Breslow and Crowley, equations 8.3 and 8.4). Equal by value.</summary>
/// <remarks>The basis is 1/√L and √(2/L) cos(kπt/L). The series stops where the estimated mean integrated squared error is least.</remarks>
public sealed partial record SeriesDensity : SurvivalResult, ICurve
{
    private const int UsualOrder = 20;
    private const int GreatestOrder = 1000;
    private const int GridSteps = 100;

    private SeriesDensity(SurvivalCurve curve, double limit, int highestOrder)
    {
        Curve = curve;
        Limit = limit;
        Coefficients = [.. Enumerable.Range(0, highestOrder + 1).Select(order => curve.Integral(time => Basis(order, time), limit, remainder: 0))];

        // A term costs its variance if kept, and its true square, estimated as â² − Var â, if left out.
        var (risk, least) = (0.0, 0.0);
        for (var order = 1; order <= highestOrder; order++)
        {
            risk += (2 * Coefficients[order].Variance ?? double.NaN) - Math.Pow(Coefficients[order].Value, 2);
            (least, Order) = risk < least ? (risk, order) : (least, Order);
        }
    }

    /// <summary>The product-limit curve whose jumps are smoothed.</summary>
    public SurvivalCurve Curve { get; }

    /// <summary>The end of the range.</summary>
    public double Limit { get; }

    /// <summary>The coefficients ∫ φₖ dF of all orders that were tried, from 0.</summary>
    public ValueList<Estimate> Coefficients { get; }

    /// <summary>The last order that the series keeps.</summary>
    public int Order { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices => [.. Curve.Notices, .. OwnNotices()];

    internal override string Headline => Invariant($"Series density up to {Rounded.Text(Limit)}: cosines to order {Order} of {Coefficients.Count - 1} tried");

    private ValueList<double> Grid => ValueList.Computed(GridSteps + 1, step => Math.Min(Limit, Limit * step / GridSteps));

    /// <summary>The density up to the curve's last time, trying orders up to 20.</summary>
    public static SeriesDensity Fit(SurvivalCurve curve)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return Fit(curve, curve.LastTime);
    }

    /// <summary>The density up to a limit, trying orders up to 20.</summary>
    public static SeriesDensity Fit(SurvivalCurve curve, double limit) => Fit(curve, limit, UsualOrder);

    /// <summary>The density up to a limit, trying orders up to the given one. The limit may pass the last time only if the curve reaches 0.</summary>
    public static SeriesDensity Fit(SurvivalCurve curve, double limit, int highestOrder)
    {
        ArgumentNullException.ThrowIfNull(curve);
        curve.RequireObservedTo(Require.Positive(limit, "limit"));
        return highestOrder is >= 0 and <= GreatestOrder
            ? new(curve, limit, highestOrder)
            : throw Require.Refusal($"The highest order is {highestOrder}; it must be from 0 to {GreatestOrder}.");
    }

    /// <summary>The density, which a series can take below 0; <c>null</c> past the limit.</summary>
    public double? At(double time) => Require.NonNegative(time, "time") <= Limit
        ? Limits.Finite(Enumerable.Range(0, Order + 1).Sum(order => Coefficients[order].Value * Basis(order, time)))
        : null;

    /// <summary>The density with plain limits, which ignore the choice of the order and the terms left out; <c>null</c> past the limit.</summary>
    public Estimate? EstimateAt(double time)
    {
        if (At(time) is not { } density)
        {
            return null;
        }

        var weights = Enumerable.Range(0, Order + 1).Select(order => Basis(order, time)).ToArray();
        var linear = Curve.Integral(jump => weights.Select((weight, order) => weight * Basis(order, jump)).Sum(), Limit, remainder: 0);
        return Limits.Normal(density, linear.StandardError, Curve.Confidence);
    }

    /// <summary>The density at 101 evenly spaced times.</summary>
    public override Table ToTable() => Table.Of(Grid, ["time", "density", "std_err", "lower", "upper"], time =>
    {
        var density = EstimateAt(time);
        return [time, density?.Value, density?.StandardError, density?.Lower, density?.Upper];
    });

    private double Basis(int order, double time) => (order == 0 ? 1 : Math.Sqrt(2) * double.CosPi(order * (time / Limit))) / Math.Sqrt(Limit);

    private IEnumerable<Notice> OwnNotices()
    {
        if (Grid.Any(time => At(time) < 0))
        {
            yield return new("negative-density", Invariant($"The series is below 0 near {Rounded.Text(Grid.MinBy(At))}; read that as a density near 0."));
        }

        if (Order > 0 && Order == Coefficients.Count - 1)
        {
            yield return new("series-cut-short", Invariant($"The series keeps every order tried, up to {Order}; try more orders or a shorter range."));
        }
    }
}
