namespace Survival.Functional.Data;

internal sealed partial class ObservationRows
{
    private int[]? measured;
    private Observation wholeRow;

    /// <summary>
    /// Whether the current observation is a part of its row that ends where a measurement changes, before the row's own outcome.
    /// </summary>
    public bool IsCut { get; private set; }

    // Each spell needs its measurements, and the row as a whole its other values.
    private bool MoveToSpell()
    {
        if (measured is null)
        {
            measured = Array.FindAll(needed, reader.IsMeasured);
            needed = [.. needed.Except(measured)];
        }

        while (IsCut || MoveToRow())
        {
            var from = IsCut ? Current.Time : Current.Entry;
            if (IsCut)
            {
                reader.CountSpell();
            }
            else
            {
                wholeRow = Current;
            }

            var change = reader.Joined!.MoveToJustAfter(from, times);
            IsCut = change < wholeRow.Time;
            Current = IsCut ? wholeRow with { Entry = from, Time = change, IsEvent = false } : wholeRow with { Entry = from };
            if (!reader.SkipsMissing(measured))
            {
                Group = Groups.Read();
                Groups.Count(Current.Weight);
                return true;
            }
        }

        return false;
    }
}
