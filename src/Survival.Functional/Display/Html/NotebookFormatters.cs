namespace Survival.Functional;

/// <summary>.NET Interactive looks for an attribute with this name and these properties, so no reference to it is needed.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType { get; } = formatterSourceType;

    public string[] PreferredMimeTypes { get; } = [NotebookFormatters.Html];
}

/// <summary>The formatters for results, tables and charts. A notebook finds all these members by name.</summary>
internal sealed class NotebookFormatters
{
    public const string Html = "text/html";

    private readonly Formatter[] formatters = [new(Html, ToHtml), new("text/plain", value => value.ToString())];

    public IEnumerable<object> CreateTypeFormatters() => formatters;

    private static string? ToHtml(object value) => value switch
    {
        SurvivalResult result => result.ToHtml(),
        Table table => table.ToHtml(),
        Chart chart => chart.ToHtml(),
        _ => null,
    };

    private sealed class Formatter(string mimeType, Func<object, string?> show)
    {
        public string MimeType => mimeType;

        public bool Format(object value, TextWriter writer)
        {
            var text = value is SurvivalResult or Table or Chart ? show(value) : null;
            writer.Write(text);
            return text is not null;
        }
    }
}
