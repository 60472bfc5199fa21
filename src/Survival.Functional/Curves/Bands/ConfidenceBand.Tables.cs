namespace Survival.Functional;

public sealed partial record ConfidenceBand
{
    /// <summary>The curve's table with two more columns, <c>band_lower</c> and <c>band_upper</c>.</summary>
    public Table ToCurveTable() => WithBand(Curve.ToTable());

    /// <summary>The curve's table at the given times, with two more columns, <c>band_lower</c> and <c>band_upper</c>.</summary>
    public Table ToCurveTable(IEnumerable<double> times) => WithBand(Curve.ToTable(times));

    private Table WithBand(Table table) => Table.Of(table.Rows, [.. table.Columns, "band_lower", "band_upper"], row =>
    {
        var limits = EstimateAt(row[0].Number.GetValueOrDefault());
        return [.. row, limits?.Lower, limits?.Upper];
    });
}
