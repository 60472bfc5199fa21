using System.Buffers.Binary;
using System.Text;

namespace Survival.Functional.Data;

/// <summary>One variable of a SAS transport file, from its NAMESTR record (SAS technical paper TS-140).</summary>
internal sealed record TransportColumn(string Name, bool IsText, int Start, int Length, TransportColumn.Meanings Meaning)
{
    private static readonly DateTime Origin = new(1960, 1, 1);

    // A number is a date only by its format. Those of moments come first, since DATETIME starts with DATE.
    private static readonly (Meanings Meaning, string[] Formats)[] Families =
    [
        (Meanings.Moment, ["DATETIME", "DATEAMPM", "E8601DT", "E8601DZ", "E8601DN", "E8601DX", "B8601DT", "B8601DZ", "B8601DN", "B8601DX", "IS8601DT", "IS8601DZ", "IS8601DN", "DTDATE", "MDYAMPM", "NLDATM", "EURDFDT"]),
        (Meanings.Day, ["DATE", "DDMMYY", "MMDDYY", "YYMMDD", "E8601DA", "B8601DA", "IS8601DA", "JULIAN", "MONYY", "YYMON", "WEEKDAT", "WORDDAT", "NLDATE", "EURDFDD", "EURDFDE", "MMYY", "YYMM", "YYQ"]),
        (Meanings.Duration, ["TIME", "TIMEAMPM", "HHMM", "MMSS", "TOD", "E8601TM", "B8601TM", "IS8601TM"]),
    ];

    public enum Meanings
    {
        Plain,
        Day,
        Moment,
        Duration,
    }

    /// <summary>Version 8 adds a name of 32 characters where version 5 has padding.</summary>
    public static TransportColumn Of(ReadOnlySpan<byte> record, int start, bool hasLongNames)
    {
        var (type, length) = (BinaryPrimitives.ReadInt16BigEndian(record), BinaryPrimitives.ReadInt16BigEndian(record[4..]));
        var name = Word(hasLongNames && Word(record[88..120]).Length > 0 ? record[88..120] : record[8..16]);
        var format = Word(record[56..64]).ToUpperInvariant().TrimEnd("0123456789.".ToCharArray());

        // A family's members differ by a letter, as YYMMDDN. A user's own format, such as TIMEGRP, is longer.
        var meaning = Array.Find(Families, family => Array.Exists(family.Formats, known => format == known || (known.Length > 5 && format.Length == known.Length + 1 && format.StartsWith(known, StringComparison.Ordinal)))).Meaning;
        return (type == 2 && length > 0) || (type == 1 && length is >= 2 and <= 8) ? new(name, type == 2, start, length, meaning) : throw new InvalidDataException("a variable has an impossible type or length");
    }

    public static string Word(ReadOnlySpan<byte> bytes) => (StoredValue.AsText(bytes) ?? Encoding.Latin1.GetString(bytes)).Trim(' ', '\0');

    /// <summary>The number, date or duration in a row; <c>null</c> for . and the special missing values .A to .Z and ._</summary>
    public object? Value(ReadOnlySpan<byte> row)
    {
        var bytes = row.Slice(Start, Length);
        if (bytes[0] is (byte)'.' or (byte)'_' or (>= (byte)'A' and <= (byte)'Z') && !bytes[1..].ContainsAnyExcept((byte)0))
        {
            return null;
        }

        // IBM's format: a sign, a power of 16 in excess of 64, and 56 bits of fraction, of which a short variable keeps the first.
        Span<byte> whole = stackalloc byte[8];
        bytes.CopyTo(whole);
        var number = (bytes[0] < 128 ? 1 : -1) * Math.ScaleB(BinaryPrimitives.ReadInt64BigEndian(whole) & ((1L << 56) - 1), (4 * ((bytes[0] & 127) - 64)) - 56);
        return Meaning switch
        {
            Meanings.Day => DateOnly.FromDateTime(After(Math.Floor(number) * TimeSpan.TicksPerDay)),
            Meanings.Moment => After(number * TimeSpan.TicksPerSecond),
            Meanings.Duration => new TimeSpan((long)Math.Round(number * TimeSpan.TicksPerSecond)),
            _ => number,
        };
    }

    // Seconds as a double are true only to about a microsecond.
    private static DateTime After(double ticks) => new(Math.Clamp(Origin.Ticks + (10 * (long)Math.Round(Math.Clamp(ticks, -4e18, 4e18) / 10)), 0, DateTime.MaxValue.Ticks));
}
