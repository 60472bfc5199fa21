namespace Survival.Functional.Bench;

/// <summary>Prints results as the tables of docs/reference/performance.md.</summary>
internal static class Markdown
{
    public static void Table(string title, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds switch
    {
        < 1e-3 => Digits(seconds * 1e6) + " µs",
        < 1 => Digits(seconds * 1e3) + " ms",
        _ => Digits(seconds) + " s",
    };

    public static string Ratio(double ratio) => Digits(ratio) + "×";

    public static string Beside(double theirs, double ours) => $"{Time(theirs)} ({Ratio(theirs / ours)})";

    public static string Digits(double value) => value < 10 ? Invariant($"{value:0.00}") : value < 100 ? Invariant($"{value:0.0}") : Invariant($"{value:N0}");
}
