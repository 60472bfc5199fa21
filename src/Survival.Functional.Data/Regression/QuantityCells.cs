namespace Survival.Functional.Data;

/// <summary>
/// Reads a column for <c>number()</c>. Each cell is spelt anew with a decimal point or as an ISO date, which is what the term reads.
/// </summary>
internal sealed class QuantityCells(RowReader reader, int column)
{
    private readonly DateReader dates = new(reader, [column]);
    private readonly NumberColumn numbers = reader.NewNumberColumn(column);

    public static bool Holds(string text) =>
        DateText.Parse(text) is not null
        || (Measurement.Split(text) is { } parts
        && (NumberText.Parse(parts.Digits, '.') ?? NumberText.Parse(parts.Digits, ',')) is not null);

    public string Read()
    {
        if (reader.Typed(column) is { } typed)
        {
            return Invariant($"{typed}");
        }

        if (dates.IsDate(column) && !CovariateCells.LooksLikeNumber(reader.Span(column)))
        {
            return Invariant($"{dates.Read(column):yyyy-MM-ddTHH:mm:ss.FFFFFFF}");
        }

        return Measurement.Split(reader.Text(column)) is var (before, digits, after)
            ? Invariant($"{before}{numbers.Read(digits)}{after}")
            : throw reader.Refusal(
                column,
                $"holds no number; correct it, or list it with {reader.Source.Settings.MissingTexts} if it means missing");
    }
}
