namespace Survival.Functional;

/// <summary>What all results share: notices, a table, and a short form for consoles and notebooks. Results are immutable and equal by value.</summary>
[TypeFormatterSource(typeof(NotebookFormatters))]
public abstract record SurvivalResult
{
    private protected SurvivalResult()
    {
    }

    /// <summary>Doubts about the data. The library never prints them.</summary>
    public abstract ValueList<Notice> Notices { get; }

    /// <summary>One line that says what this is and gives its main figures.</summary>
    internal abstract string Headline { get; }

    /// <summary>The chart in <see cref="ToHtml"/>, if there is one.</summary>
    internal virtual Chart? Illustration => (this as IChartable)?.ToChart();

    /// <summary>The table that people are shown.</summary>
    internal virtual Table Shown => ToTable();

    /// <summary>What <see cref="ToHtml"/> holds.</summary>
    internal virtual object HtmlContent => HtmlRenderer.Of(this);

    /// <summary>The result as rows and columns, for CSV, JSON or text.</summary>
    public abstract Table ToTable();

    /// <summary>A line that says what this is and gives its main figures, rounded for people. Grouped results have a line per group.</summary>
    public string ToHeadline() => Headline;

    /// <summary>An HTML fragment with the headline, the chart if there is one, a shortened table and the notices. This is what a notebook shows.</summary>
    public string ToHtml() => HtmlRenderer.Fragment(HtmlContent);

    /// <summary>A headline, a shortened table and the notices.</summary>
    public sealed override string ToString() => string.Join(
        '\n',
        [.. Shortened(Headline.Split('\n')), Shown.ToString(), .. Shortened([.. Notices.Select(notice => "Notice: " + notice.Message)])]);

    /// <summary>The first lines, and how many follow. A result with many groups has many.</summary>
    internal static IEnumerable<string> Shortened(IReadOnlyList<string> lines) => lines
        .Take(TextRenderer.ShortRows)
        .Select(TextRenderer.Printable)
        .Concat(lines.Count > TextRenderer.ShortRows ? [Invariant($"… and {lines.Count - TextRenderer.ShortRows} more")] : []);
}
