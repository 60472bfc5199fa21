using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Numbers names in the order in which they are met.</summary>
internal sealed class NameCodes
{
    private readonly Dictionary<string, int> codes = [];
    private string? last;
    private int lastCode;

    public List<string> Names { get; } = [];

    public int Of(string? name)
    {
        if (name is null)
        {
            return Leg.None;
        }

        // Neighbouring rows mostly share a name.
        if (name != last)
        {
            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(codes, name, out var isKnown);
            if (!isKnown)
            {
                code = Names.Count;
                Names.Add(name);
            }

            last = name;
            lastCode = code;
        }

        return lastCode;
    }

    /// <summary>The names in their usual order.</summary>
    public string[] Sorted() => [.. Names.OrderBy(GroupNames.NumberIn).ThenBy(name => name, StringComparer.Ordinal)];

    /// <summary>For each code, the place of its name among the given ones.</summary>
    public int[] PlacesIn(string[] names)
    {
        var places = new int[Names.Count];
        for (var place = 0; place < names.Length; place++)
        {
            places[codes[names[place]]] = place;
        }

        return places;
    }
}
