using System.Globalization;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>Where the tool writes: results to one stream, notices and errors to the other.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    private readonly HashSet<Notice> said = [];

    /// <summary>What <c>-</c> reads, if not the process's standard input.</summary>
    public Stream? Input { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The bar for long reads; <c>null</c> unless a person is watching.</summary>
    public ProgressBar? Progress { get; init; }

    /// <summary>Whether the output goes to a screen, not to a file or a program.</summary>
    public bool IsWatched { get; init; }

    /// <summary>Every notice reported so far, as it was worded.</summary>
    public List<Notice> Reported { get; } = [];

    /// <summary>On one line, without the characters that would steer the terminal or reverse the text after them.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : letter));

    /// <summary>The file at a path, where <c>-</c> is standard input.</summary>
    public DataSource Source(string path) => (path == "-" && Input is not null ? DataSource.FromStream(Input, "standard input") : DataSource.FromFile(path)).WithCancellation(Cancellation);

    /// <summary>Writes each notice once. If that fails the run fails, since its result would pass without its doubts.</summary>
    public void Report(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices.Select(notice => notice with { Message = WithOption(notice) }).Where(said.Add))
        {
            Reported.Add(notice);
            Error.Write("notice: " + Printable(notice.Message) + "\n");
        }
    }

    /// <summary>Does some work, and shows that it is going on if that is long.</summary>
    public T While<T>(string task, Func<T> work) => Progress is { } bar ? bar.While(task, work) : work();

    public void Refuse(string message)
    {
        try
        {
            Error.Write("error: " + Printable(message) + "\n");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Standard error is closed or full, so only the exit code can tell.
        }
    }

    // The core words its remedies for programs too, and knows no options.
    private static string WithOption(Notice notice) => notice.Code switch
    {
        "no-finite-maximum" when notice.Message.Contains("Firth", StringComparison.Ordinal) => "--firth",
        "no-finite-maximum" when notice.Message.Contains("reference level", StringComparison.Ordinal) => "--reference",
        "competing-values" => "--censored-value",
        "near-ties" => "--merge-near-ties",
        "fractional-weights" => "--weighting sampling",
        "trend-order" => "--group-order or --scores",
        "empty-risk-set" => "km --given",
        "repeated-events" => "survival recurrent",
        "rows-after-event" => "survival states",
        "several-events-counted" => "--terminal or --event-value",
        _ => null,
    } is { } option ? $"{notice.Message.TrimEnd('.')} ({option})." : notice.Message;
}
