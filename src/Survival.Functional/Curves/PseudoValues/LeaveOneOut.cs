namespace Survival.Functional;

/// <summary>θ − θ₋ᵢ for every item at once, where θ is a constant plus Σ cⱼ Sⱼ over the first rows of a product-limit curve.</summary>
/// <remarks>
/// Before its exit, leaving out any item has the same effect: one fewer at risk. After it, the two curves fall by the same factors.
/// The difference is carried as such, because Nθ − (N − 1)θ₋ᵢ would lose as many digits as N has.
/// </remarks>
internal sealed class LeaveOneOut
{
    private readonly SurvivalCurve curve;

    // Element j of each is about the rows before j, except for `onward`, which is about row j and those after it.
    private readonly double[] deficits;
    private readonly double[] lossesBefore;
    private readonly double[] onward;

    public LeaveOneOut(SurvivalCurve curve, double[] coefficients)
    {
        this.curve = curve;
        var count = coefficients.Length;
        (deficits, lossesBefore, onward) = (new double[count + 1], new double[count + 1], new double[count]);
        for (var row = 0; row < count; row++)
        {
            deficits[row + 1] = DeficitAfter(row, hasEvent: false);
            lossesBefore[row + 1] = lossesBefore[row] + (coefficients[row] * deficits[row + 1]);
        }

        var rest = 0.0;
        for (var row = count - 1; row >= 0; row--)
        {
            onward[row] = coefficients[row] + rest;
            rest = onward[row] * (Table.Row(row).Survivors / Table.Row(row).AtRisk);
        }
    }

    public EventTable Table => curve.EventTable;

    /// <summary>θ − θ₋ᵢ for an item that leaves in the given row.</summary>
    public double Loss(int row, bool isEvent) => row < onward.Length ? lossesBefore[row] + (DeficitAfter(row, isEvent) * onward[row]) : lossesBefore[^1];

    /// <summary>Whether leaving out some item leaves a curve that is undefined at the time.</summary>
    public bool EndsEarly(double time) =>
        Table.Count > 1 && Table.Row(Table.Count - 1).AtRisk == 1 && Table.Row(Table.Count - 2) is { Censored: > 0 } previous && time > previous.Time;

    // S less the curve without an item that is at risk in this row. With nobody else at risk, that curve is carried forward.
    private double DeficitAfter(int row, bool hasEvent)
    {
        var at = Table.Row(row);
        var (others, own) = (at.AtRisk - 1, hasEvent ? 1 : 0);
        var otherHazard = others > 0 ? (at.Events - own) / others : 0;
        var excess = others > 0 ? ((at.Events / at.AtRisk) - own) / others : -own;
        return (deficits[row] * (1 - otherHazard)) + (curve.SurvivalIn(row - 1) * excess);
    }
}
