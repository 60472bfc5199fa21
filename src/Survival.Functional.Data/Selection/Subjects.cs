using System.Runtime.InteropServices;

namespace Survival.Functional.Data;

/// <summary>Finds subjects who are on several rows with spells that overlap.</summary>
internal abstract class Subjects(RowReader reader, int column)
{
    // A subject's one spell, or a list of them in order.
    private readonly Dictionary<string, object> spells = [];

    public int Column => column;

    /// <summary>Whether further rows need to be shown to it.</summary>
    public virtual bool IsActive => true;

    protected RowReader Reader => reader;

    /// <summary>Whether the current row counts. It is at risk on (from, to], in any unit that all rows share.</summary>
    public abstract bool Admits(double from, double to, string group);

    public abstract void Finish();

    /// <summary>The earlier spell of this subject that the new one overlaps; if there is none, the new one is remembered.</summary>
    protected Stay? Overlapped(string subject, Stay spell)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(spells, subject, out var exists);
        if (!exists)
        {
            known = spell;
            return null;
        }

        if (known is Stay only && only.Overlaps(spell))
        {
            return only;
        }

        var earlier = (List<Stay>)(known = known as List<Stay> ?? [(Stay)known!]);
        var place = Search.First(earlier.Count, index => (earlier[index].From, earlier[index].To).CompareTo((spell.From, spell.To)) > 0);
        var overlapped = place > 0 && earlier[place - 1].Overlaps(spell) ? earlier[place - 1] : place < earlier.Count && earlier[place].Overlaps(spell) ? earlier[place] : null;
        if (overlapped is null)
        {
            earlier.Insert(place, spell);
        }

        return overlapped;
    }

    protected void Forget()
    {
        spells.Clear();
        spells.TrimExcess();
    }

    /// <summary>A row's spell, its line, and what else a later row is compared with.</summary>
    protected sealed record Stay(double From, double To, long Line, string? Detail)
    {
        // A spell from 0 includes 0, so an event at once overlaps it.
        public bool Overlaps(Stay other) => (From < other.To && other.From < To) || (From == other.From && (From == 0 || To == other.To));
    }
}
