namespace Survival.Functional.Tests;

/// <summary>Mistakes that survival software has made.</summary>
public enum Mistake
{
    None,
    CensoringsBeforeEvents,
    AtRiskOffByOne,
    TimeZeroDropped,
    OverflowInGreenwood,
    EntrantsCountedEarly,
    NearTimesMerged,
}

/// <summary>The product-limit estimate as anyone might write it, with one mistake switched on.</summary>
internal sealed class TextbookEstimator(Mistake mistake)
{
    public double? Survival(Observation[] sample, double time) => RiskSets(sample, time).Aggregate(1.0, (product, at) => product * (1 - (at.Deaths / at.AtRisk)));

    public double? Variance(Observation[] sample, double time) =>
        Math.Pow(Survival(sample, time)!.Value, 2) * RiskSets(sample, time).Sum(at => at.Deaths / Product(at.AtRisk, at.AtRisk - at.Deaths));

    private double Product(double first, double second) => mistake == Mistake.OverflowInGreenwood ? unchecked((int)first * (int)second) : first * second;

    private IEnumerable<(double AtRisk, double Deaths)> RiskSets(Observation[] sample, double upTo)
    {
        var items = sample.Where(item => (item.Entry == 0 || item.Entry < item.Time) && !(mistake == Mistake.TimeZeroDropped && item.Time == 0)).ToArray();
        var deaths = items.Where(item => item.IsEvent && item.Weight > 0 && item.Time <= upTo).GroupBy(item => item.Time, item => item.Weight);
        return deaths.Select(tied => (items.Where(item => IsAtRisk(item, tied.Key)).Sum(item => item.Weight) + (mistake == Mistake.AtRiskOffByOne ? 1 : 0), tied.Sum()));
    }

    private bool IsAtRisk(Observation item, double time) =>
        (item.Entry == 0 || item.Entry < time || (mistake == Mistake.EntrantsCountedEarly && item.Entry == time))
        && (item.Time > time || (item.Time == time && (item.IsEvent || mistake != Mistake.CensoringsBeforeEvents)) || (mistake == Mistake.NearTimesMerged && time - item.Time is > 0 and < 1e-8));
}
