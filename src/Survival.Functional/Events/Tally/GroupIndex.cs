using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Numbers group names in order of first sight.</summary>
internal sealed class GroupIndex
{
    private const int CacheBits = 10;

    private readonly Dictionary<string, int> numbers = [];
    private readonly (string? Name, int Number)[] recent = new (string?, int)[1 << CacheBits];

    public List<string> Names { get; } = [];

    /// <summary>The name's number, or −1 for <c>null</c>.</summary>
    /// <remarks>A column usually repeats a few string objects, so the address is a cheap guess. A moved object is only a miss.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(string? name)
    {
        ref var cached = ref recent[(int)(((ulong)Unsafe.As<string?, nuint>(ref name) * Hashing.Multiplier) >> (64 - CacheBits))];
        return name is null ? -1 : ReferenceEquals(cached.Name, name) ? cached.Number : (cached = (name, LookUp(name))).Number;
    }

    private int LookUp(string name)
    {
        if (!numbers.TryGetValue(name, out var number))
        {
            numbers[name] = number = Names.Count;
            Names.Add(name);
        }

        return number;
    }
}
