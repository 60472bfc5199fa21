namespace Survival.Functional;

/// <summary>The running weight, mean and sum of squared deviations of weighted values, free of cancellation (West 1979).</summary>
internal readonly record struct WeightedSpread(double Weight, double Mean, double SumOfSquares)
{
    public double Variance => Weight > 0 ? SumOfSquares / Weight : 0;

    public static WeightedSpread Of<T>(IEnumerable<T> items, Func<T, (double Value, double Weight)> part) =>
        items.Select(part).Aggregate(default(WeightedSpread), (spread, next) => spread.With(next.Value, next.Weight));

    public WeightedSpread With(double value, double weight)
    {
        if (weight <= 0)
        {
            return this;
        }

        var (gap, share) = (value - Mean, weight / (Weight + weight));
        return new(Weight + weight, Mean + (gap * share), SumOfSquares + (gap * gap * Weight * share));
    }
}
