namespace Survival.Functional.Cli;

/// <summary>Where the tool writes: results to one stream, notices and errors to the other.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    /// <summary>What <c>-</c> reads, if not the process's standard input.</summary>
    public Stream? Input { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The bar for long reads; <c>null</c> unless a person is watching.</summary>
    public ProgressBar? Progress { get; init; }

    public void Report(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            Error.Write("notice: " + TextRenderer.Printable(WithOption(notice)) + "\n");
        }
    }

    public void Refuse(string message) => Error.Write("error: " + TextRenderer.Printable(message) + "\n");

    // The core words its remedies for programs too, and knows no options.
    private static string WithOption(Notice notice) => notice.Code switch
    {
        "near-ties" => "--merge-near-ties",
        "fractional-weights" => "--weighting sampling",
        "empty-risk-set" => "km --given",
        _ => null,
    } is { } option ? $"{notice.Message.TrimEnd('.')} ({option})." : notice.Message;
}
