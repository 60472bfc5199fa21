using System.Globalization;
using nietras.SeparatedValues;

namespace Survival.Functional.Data;

/// <summary>Reads a source's rows in order. Every refusal names the source, line, column and value.</summary>
internal sealed class RowReader : IDisposable
{
    private readonly SepReader reader;

    private RowReader(DataSource source, SepReader reader)
    {
        Source = source;
        this.reader = reader;
    }

    public DataSource Source { get; }

    public IReadOnlyList<string> ColumnNames => reader.Header.ColNames;

    /// <summary>What the reader has to say about the rows read so far.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The current row's line, counted from 1.</summary>
    public long Line => reader.Current.LineNumberFrom;

    public static RowReader Open(DataSource source)
    {
        var options = Sep.Reader(defaults => defaults with { Unescape = true });
        return new(source, source.Path == "-" ? options.From(Console.In) : options.FromFile(source.Path));
    }

    /// <summary>Moves to the next row with data.</summary>
    public bool Read() => reader.MoveNext();

    public int? OptionalColumn(string name) => reader.Header.TryIndexOf(name, out var column) ? column : null;

    public int Column(string name) =>
        OptionalColumn(name) ?? throw Require.Refusal($"{Source.Name}: there is no column \"{name}\"; the columns are {string.Join(", ", ColumnNames)}.");

    public bool IsMissing(int column) => Text(column) is "" or "NA";

    public string Text(int column) => reader.Current[column].ToString().Trim();

    /// <summary>A finite number.</summary>
    public double Number(int column) =>
        double.TryParse(Text(column), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Refusal(column, "is not a number");

    public double NonNegative(int column) => Number(column) is var number && number >= 0 ? number : throw Refusal(column, "is negative");

    /// <summary>A yes or a no, as people write them.</summary>
    public bool YesNo(int column) => Text(column) switch { "1" => true, "0" => false, _ => throw Refusal(column, "is neither 0 nor 1") };

    /// <summary>Whether to skip the row because one of these cells is missing: counted in a notice if allowed, otherwise refused.</summary>
    public bool SkipsMissing(params ReadOnlySpan<int> columns)
    {
        foreach (var column in columns)
        {
            if (IsMissing(column))
            {
                throw Refusal(column, "is missing");
            }
        }

        return false;
    }

    /// <summary>The refusal of a cell in the current row. The reason continues the sentence that starts with the value.</summary>
    public InvalidInputException Refusal(int column, string reason) =>
        Require.Refusal($"{Source.Name}, line {Line}, column \"{ColumnNames[column]}\": \"{Text(column)}\" {reason}.");

    public void Dispose() => reader.Dispose();
}
