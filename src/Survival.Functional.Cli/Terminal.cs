namespace Survival.Functional.Cli;

/// <summary>Where the tool writes: results to one stream, notices and errors to the other.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public void Report(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            Error.Write("notice: " + TextRenderer.Printable(notice.Message) + "\n");
        }
    }

    public void Refuse(string message) => Error.Write("error: " + TextRenderer.Printable(message) + "\n");
}
