namespace Survival.Functional;

/// <summary>What your own estimator found, as a result that prints, shows in a notebook and can be grouped as ours can.</summary>
/// <remarks>It is equal by value as far as <typeparamref name="T"/> is.</remarks>
/// <typeparam name="T">The type of the value, such as a fold's last state.</typeparam>
public sealed record CustomResult<T> : SurvivalResult
{
    private readonly Table table;
    private readonly Chart? chart;

    internal CustomResult(T value, string headline, Table table, Chart? chart, ValueList<Notice> notices) =>
        (Value, Headline, this.table, this.chart, Notices) = (value, headline, table, chart, notices);

    /// <summary>The value, for programs.</summary>
    public T Value { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline { get; }

    internal override Chart? Illustration => chart;

    /// <summary>This result with a chart, which a notebook shows above the table.</summary>
    public CustomResult<T> WithChart(Chart chart) => new(Value, Headline, table, chart ?? throw new ArgumentNullException(nameof(chart)), Notices);

    /// <summary>This result with further notices, such as those of the table that was folded.</summary>
    public CustomResult<T> WithNotices(IEnumerable<Notice> notices) => new(Value, Headline, table, chart, [.. Notices, .. notices]);

    /// <inheritdoc/>
    public override Table ToTable() => table;
}

/// <summary>Makes <see cref="CustomResult{T}"/> values.</summary>
public static class CustomResult
{
    /// <summary>A result with a value for programs, and a line and a table for people.</summary>
    public static CustomResult<T> From<T>(T value, string headline, Table table)
    {
        ArgumentNullException.ThrowIfNull(headline);
        ArgumentNullException.ThrowIfNull(table);
        return new(value, TextRenderer.Printable(headline), table, null, []);
    }
}
