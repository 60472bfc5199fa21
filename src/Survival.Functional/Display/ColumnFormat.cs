using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Survival.Functional;

/// <summary>How one column is rounded for people. Its numbers share their decimals, so that they line up, and one too small for those gets an exponent.</summary>
internal sealed class ColumnFormat(string name)
{
    private const int UsualDecimals = 4;
    private const int MostDecimals = 6;
    private const double Largest = 1e15;

    private static readonly double[] Scales = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
    private static readonly string[] Formats = ["F0", "F1", "F2", "F3", "F4", "F5", "F6"];

    private readonly bool holdsPValues = name.Contains("p_value", StringComparison.Ordinal) || name.StartsWith("p_", StringComparison.Ordinal) || name.EndsWith("_p", StringComparison.Ordinal);

    // The cells that may be the widest: the extremes on each side of zero, both those with an exponent and those without.
    private readonly double[] extremes = new double[4];
    private readonly double[] smallest = [double.MaxValue, double.MaxValue];
    private bool hasZero;
    private int needed;
    private int textWidth = TextWidth.Columns(TextRenderer.Printable(name));

    public bool IsText { get; private set; }

    public int Width => Math.Max(textWidth, Candidates.Select(number => Show(number).Length).DefaultIfEmpty().Max());

    // Enough for three significant digits of the largest number, and no more than any number needs.
    private int Decimals => needed == 0 || field > 0 ? field : field = Math.Min(needed, Room);

    private int Room => Math.Max(extremes[0], extremes[1]) is > 0 and < 0.01 and var top ? Math.Min(MostDecimals, 2 - (int)Math.Floor(Math.Log10(top))) : UsualDecimals;

    private IEnumerable<double> Candidates => new[] { extremes[0], -extremes[1], extremes[2], -extremes[3], smallest[0], -smallest[1] }
        .Where(number => Math.Abs(number) is > 0 and < double.MaxValue)
        .Concat(hasZero ? [0] : []);

    /// <summary>Widens the format to suit one more cell. All are added before any is shown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Cell cell)
    {
        if (cell.Number is not { } number)
        {
            (IsText, textWidth) = (IsText || cell.Text is not null, Math.Max(textWidth, TextWidth.Columns(Words(cell))));
            return;
        }

        var (size, side) = (Math.Abs(number), number < 0 ? 1 : 0);
        ref var extreme = ref extremes[side + (size < Largest ? 0 : 2)];
        (extreme, hasZero, smallest[side]) = (size > extreme ? size : extreme, hasZero || size == 0, size > 0 && size < smallest[side] ? size : smallest[side]);
        while (needed < MostDecimals && size is >= 1e-5 and < Largest && Math.Round(size, needed) != size)
        {
            needed++;
        }
    }

    /// <summary>Widens the format to suit all that another has seen.</summary>
    public void Add(ColumnFormat other)
    {
        foreach (var number in other.Candidates)
        {
            Add(number);
        }

        (IsText, textWidth, needed) = (IsText || other.IsText, Math.Max(textWidth, other.textWidth), Math.Max(needed, other.needed));
    }

    public string Show(Cell cell) => Append(new(), cell, width: 0).ToString();

    /// <summary>Writes the cell, padded to the width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StringBuilder Append(StringBuilder line, Cell cell, int width)
    {
        Span<char> buffer = stackalloc char[40];
        var words = cell.Number is null ? Words(cell) : null;
        var text = words is null ? Digits(cell.Number!.Value, buffer) : words;
        var padding = Math.Max(0, width - (words is null ? text.Length : TextWidth.Columns(words)));
        return IsText ? line.Append(text).Append(' ', padding) : line.Append(' ', padding).Append(text);
    }

    private static string Words(Cell cell) => TextRenderer.Printable(cell.Text ?? cell.Placeholder ?? "-");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> Digits(double number, Span<char> buffer)
    {
        if (holdsPValues && number < Rounded.SmallestP)
        {
            return Rounded.Probability(number);
        }

        var (size, decimals) = (Math.Abs(number), Decimals);
        var scaled = size * Scales[decimals];
        var hasExponent = size >= Largest || (size > 0 && scaled < 10 && Math.Round(size, decimals) != size);

        // Whole-number arithmetic is several times as fast, and rounds alike unless the digit is in doubt.
        if (!hasExponent && scaled < 1e12 && Math.Abs(scaled - Math.Floor(scaled) - 0.5) > 1e-3)
        {
            var (start, rest) = (buffer.Length, (ulong)(long)(scaled + 0.5));
            for (var place = 0; place < decimals; place++)
            {
                (rest, var digit) = Math.DivRem(rest, 10);
                buffer[--start] = (char)('0' + digit);
            }

            if (decimals > 0)
            {
                buffer[--start] = '.';
            }

            do
            {
                (rest, var digit) = Math.DivRem(rest, 10);
                buffer[--start] = (char)('0' + digit);
            }
            while (rest > 0);

            buffer[start - 1] = '-';
            return buffer[(number < 0 ? start - 1 : start)..];
        }

        number.TryFormat(buffer, out var length, !hasExponent ? Formats[decimals] : size < 1 ? "0.0e0" : "0.###e0", CultureInfo.InvariantCulture);
        return buffer[..length];
    }
}
