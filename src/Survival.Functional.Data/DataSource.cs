namespace Survival.Functional.Data;

/// <summary>A file or a stream to read, and how.</summary>
/// <param name="Path">The file's path, <c>-</c> for standard input, or the name that messages give to <see cref="Stream"/>.</param>
internal sealed record DataSource(string Path)
{
    /// <summary>The bytes, if they do not come from the path. The stream is left open.</summary>
    public Stream? Stream { get; init; }

    public ReadOptions Options { get; init; } = ReadOptions.Default;

    public CancellationToken Cancellation { get; init; }

    /// <summary>How messages name the source.</summary>
    public string Name => Path == "-" ? "standard input" : Path;

    public SettingNames Settings => Options.Settings;

    public InvalidInputException Refusal(FormattableString reason) => new($"{Name}: {Invariant(reason)}.");

    /// <summary>The refusal of bytes that a decoder could not make sense of.</summary>
    public InvalidInputException Damaged(string kind, Exception cause) =>
        new($"{Name}: the {kind} is damaged or cut short ({CellText.Shortened(cause.Message.TrimEnd('.'), 120)}).", cause);

    public Notice Notice(string code, FormattableString message) => new(code, $"{Name}: {Invariant(message)}.");
}
