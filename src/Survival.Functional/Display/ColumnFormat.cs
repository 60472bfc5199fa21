using System.Globalization;

namespace Survival.Functional;

/// <summary>How one column is rounded for people: all its numbers get the same decimals, so that they line up.</summary>
internal readonly record struct ColumnFormat(int Decimals, bool IsText)
{
    private const int UsualDecimals = 4;
    private const double Smallest = 1e-4;
    private const double Largest = 1e15;

    /// <summary>The format widened to suit one more cell.</summary>
    public ColumnFormat With(Cell cell) =>
        new(cell.Number is { } number && IsFixed(number) ? Math.Max(Decimals, Needed(number)) : Decimals, IsText || cell.Text is not null);

    public string Show(Cell cell) => cell.Number is { } number
        ? number.ToString(IsFixed(number) ? Invariant($"F{Decimals}") : "0.###e0", CultureInfo.InvariantCulture)
        : cell.Text ?? cell.Placeholder ?? "-";

    private static bool IsFixed(double number) => Math.Abs(number) is 0 or (>= Smallest and < Largest);

    // The fewest decimals that show the number whole, but no more than the usual, or three significant digits.
    private static int Needed(double number)
    {
        var most = number == 0 ? 0 : Math.Max(UsualDecimals, 2 - (int)Math.Floor(Math.Log10(Math.Abs(number))));
        var decimals = 0;
        while (decimals < most && Math.Round(number, decimals) != number)
        {
            decimals++;
        }

        return decimals;
    }
}
