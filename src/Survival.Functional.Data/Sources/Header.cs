using System.Text;

namespace Survival.Functional.Data;

/// <summary>The columns' names, and where they were found.</summary>
internal sealed class Header(string[] names)
{
    public string[] Names { get; } = names;

    /// <summary>The number of rows above it, not counting blank ones.</summary>
    public int RowsAbove { get; init; }

    /// <summary>Whether each row starts with a cell that has no name in the header, as R's write.table saves them.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>The columns with exactly this name; else in another case; else with its words joined otherwise, as At Risk for at_risk.</summary>
    public List<int> Find(string name)
    {
        var wanted = CellText.Label(name);
        return Where(other => other == wanted) is { Count: > 0 } exact ? exact
            : Where(other => other.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { Count: > 0 } recased ? recased
            : Where(other => other.Length > 0 && Joined(other).Equals(Joined(wanted), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether a column has no name of its own: none at all, or the one that pandas gives it.</summary>
    public static bool IsUnnamed(string name) => name.Length == 0 || name.StartsWith("Unnamed: ", StringComparison.Ordinal);

    // Only marks between letters go: ER- is not ER, nor dose1.5 dose15.
    private static string Joined(string name)
    {
        var joined = new StringBuilder();
        for (var index = 0; index < name.Length; index++)
        {
            var joinsWords = name[index] is ' ' or '_' or '-' or '.' && index > 0 && index + 1 < name.Length && char.IsLetter(name[index - 1]) && char.IsLetter(name[index + 1]);
            joined.Append(name, index, joinsWords ? 0 : 1);
        }

        return joined.ToString();
    }

    private List<int> Where(Func<string, bool> matches)
    {
        var found = new List<int>();
        for (var column = 0; column < Names.Length; column++)
        {
            if (matches(Names[column]))
            {
                found.Add(column);
            }
        }

        return found;
    }
}
