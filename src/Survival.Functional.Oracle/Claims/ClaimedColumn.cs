namespace Survival.Functional.Oracle;

/// <summary>One column of a claimed table. It is read as labels or as numbers when that is first asked for.</summary>
internal sealed class ClaimedColumn
{
    private readonly ValueList<string>? texts;
    private Parsed? parsed;
    private PrintedPrecision? precision;

    public ClaimedColumn(string name, ValueList<string> texts)
    {
        Name = Heading = name;
        this.texts = texts;
    }

    public ClaimedColumn(string name, double[] numbers)
    {
        Name = Heading = name;
        parsed = new(numbers, []);
    }

    /// <summary>The name in our own tables, once the layout is known.</summary>
    public string Name { get; private set; }

    /// <summary>The name that the table gave it.</summary>
    public string Heading { get; private set; }

    public int Count => texts?.Count ?? parsed!.Values.Length;

    public string[] Labels => field ??= [.. Enumerable.Range(0, Count).Select(Text)];

    /// <summary>The rows that hold a bound. It is known once the numbers have been read.</summary>
    public IReadOnlyDictionary<int, int> Bounds => parsed!.Sides;

    public PrintedPrecision Precision => precision ??= PrintedPrecision.Of(parsed!.Values.Where(double.IsFinite));

    public string Text(int row) => texts?[row] ?? (double.IsNaN(parsed!.Values[row]) ? "" : Invariant($"{parsed.Values[row]}"));

    /// <summary>The numbers, with NaN for undefined.</summary>
    public double[] Numbers(Func<int, long> lineOf) => (parsed ??= Parse(lineOf)).Values;

    public ClaimedColumn Named(string name)
    {
        var copy = (ClaimedColumn)MemberwiseClone();
        copy.Name = name;
        return copy;
    }

    public ClaimedColumn WithLabels(IEnumerable<string> labels) => new(Name, ValueList.From(labels)) { Heading = Heading };

    public ClaimedColumn Only(int[] rows) =>
        texts is null ? new(Name, Array.ConvertAll(rows, row => parsed!.Values[row])) { Heading = Heading } : WithLabels(rows.Select(Text));

    /// <summary>Half a unit of a cell's last digit.</summary>
    /// <remarks>Programs drop trailing zeros, so a bare 1 is held to the digits of the rest of its column, and is exact if they have none.</remarks>
    public double Rounding(int row)
    {
        var value = parsed!.Values[row];
        return !double.IsFinite(value) ? 0
            : PrintedNumber.LastPlace(Text(row)) is { } place ? 0.5 * Math.Pow(10, place)
            : Precision.Decimals > 0 ? Math.Min(0.5, Precision.ErrorIn(value))
            : Math.Abs(value) > 1 ? 0.5
            : 0;
    }

    private Parsed Parse(Func<int, long> lineOf)
    {
        var found = new Parsed(new double[Count], []);
        for (var row = 0; row < Count; row++)
        {
            var cell = PrintedNumber.Parse(texts![row]) ?? throw Require.Refusal(
                $"The table's line {lineOf(row)}, column \"{Heading}\": \"{texts[row]}\" is text, but the column must hold numbers.");
            found.Values[row] = cell.Value;
            if (cell.Side != 0)
            {
                found.Sides[row] = cell.Side;
            }
        }

        return found;
    }

    private sealed record Parsed(double[] Values, Dictionary<int, int> Sides);
}
