using System.Globalization;
using System.Text;

namespace Survival.Functional.Cli;

/// <summary>Passes on what <see cref="Terminal.Report"/> writes, and remembers it.</summary>
internal sealed class NoticeTranscript(TextWriter error) : TextWriter(CultureInfo.InvariantCulture)
{
    private const string Lead = "notice: ";

    private readonly StringBuilder written = new();

    public override Encoding Encoding => error.Encoding;

    public string[] Messages => [.. written.ToString().Split('\n').Where(line => line.StartsWith(Lead, StringComparison.Ordinal)).Select(line => line[Lead.Length..])];

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        written.Append(value);
        error.Write(value);
    }
}
