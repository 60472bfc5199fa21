namespace Survival.Functional.Data;

/// <summary>Reads a reader's current row as an observation.</summary>
internal sealed class ObservationRows(RowReader reader, ObservationColumns columns)
{
    private readonly int time = reader.Column(columns.Time);
    private readonly int status = reader.Column(columns.Event);
    private readonly int? entry = columns.Entry is null ? null : reader.Column(columns.Entry);
    private readonly int? weight = columns.Weight is null ? null : reader.Column(columns.Weight);
    private readonly int? group = columns.Group is null ? null : reader.Column(columns.Group);

    /// <summary>The observations. The reader stays on each one's row, so that a caller can read further columns.</summary>
    public IEnumerable<GroupedObservation> All()
    {
        while (reader.Read())
        {
            yield return new(
                group is { } name ? reader.Text(name) : Grouped.Everyone,
                new(reader.NonNegative(time), reader.YesNo(status), entry is { } from ? reader.NonNegative(from) : 0, weight is { } count ? reader.NonNegative(count) : 1));
        }
    }
}
