namespace Survival.Functional.Oracle;

/// <summary>A row of another program's table, with a value for each of its checked columns.</summary>
internal sealed record ClaimedRow(long Line, string Group, double Time, ValueList<double?> Values);

/// <summary>A claimed row placed on its group's exact curve.</summary>
/// <param name="Row">The row.</param>
/// <param name="Curve">The curve.</param>
/// <param name="Time">The row's time, as the data have it.</param>
/// <param name="PreviousTime">The time of the group's row before it, or −1.</param>
internal sealed record PlacedRow(ClaimedRow Row, ReferenceCurve Curve, double Time, double PreviousTime)
{
    public Figures Expected { get; } = Curve.At(Time);

    public bool IsPastData => Time > Curve.Sample.Times[^1];
}
