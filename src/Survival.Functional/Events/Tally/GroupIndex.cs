using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>Numbers group names in order of first sight.</summary>
/// <remarks>A column usually repeats a few string objects, so a name's address is a cheap guess. A moved object is only a miss.</remarks>
internal sealed class GroupIndex
{
    private const int CacheBits = 10;

    private readonly Dictionary<string, int> numberOf = [];
    private readonly (string? Name, int Number)[] recent = new (string?, int)[1 << CacheBits];

    public List<string> Names { get; } = [];

    /// <summary>Writes each name's number, unless a name is <c>null</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNumber(ReadOnlySpan<string?> names, Span<int> numbers)
    {
        for (var row = 0; (row = NumberRecent(names, numbers, row)) < names.Length; row++)
        {
            if (names[row] is not { } name)
            {
                return false;
            }

            if (!numberOf.TryGetValue(name, out numbers[row]))
            {
                numberOf[name] = numbers[row] = Names.Count;
                Names.Add(name);
            }

            recent[SlotOf(name)] = (name, numbers[row]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(string? name) => (int)(((ulong)Unsafe.As<string?, nuint>(ref name) * Hashing.Multiplier) >> (64 - CacheBits));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int NumberRecent(ReadOnlySpan<string?> names, Span<int> numbers, int row)
    {
        for (var cache = recent; (uint)row < (uint)names.Length; row++)
        {
            ref var guess = ref cache[SlotOf(names[row])];
            if (guess.Name is null || !ReferenceEquals(guess.Name, names[row]))
            {
                break;
            }

            numbers[row] = guess.Number;
        }

        return row;
    }
}
