using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

internal sealed partial class RowReader
{
    private readonly int subjectColumn;

    /// <summary>The columns that joins add after the source's own, if there are joins.</summary>
    public JoinedColumns? Joined { get; private set; }

    /// <summary>Whether a column in use changes over time, so that rows have to be cut into spells.</summary>
    public bool HasMeasurements { get; private set; }

    /// <summary>Whether the shape cuts its rows where a measurement changes.</summary>
    public bool CutsRows { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsJoined(int column) => column >= ownNames.Length;

    public bool IsMeasured(int column) => Joined?.IsMeasured(column) == true;

    /// <summary>Counts a further spell of the current row, which may be dropped by itself.</summary>
    public void CountSpell() => rowsRead++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsChosen()
    {
        Joined?.MoveTo(IsMissing(subjectColumn) ? "" : Text(subjectColumn));
        Joined?.Count();
        return Selection?.Keeps() != false;
    }

    private bool MayBeChosen() => Joined?.Visit(TextIfReadable(subjectColumn) ?? "", Selection!.MayKeep) ?? Selection!.MayKeep();

    private void RequireSpellsForMeasurements()
    {
        var filtered = Selection?.Tests.FirstOrDefault(test => IsMeasured(test.Column));
        if (filtered is not null || (HasMeasurements && !CutsRows))
        {
            var name = ColumnNames[filtered?.Column ?? KeptColumns.Where(IsMeasured).Min()];
            var use = filtered is null ? "here a row has one value" : $"{Source.Settings.Where} chooses whole rows";
            throw Source.Refusal(
                $"the joined column \"{name}\" changes over time, but {use}; join one row for each subject, without {Source.Settings.JoinTime}");
        }
    }
}
