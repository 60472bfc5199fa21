namespace Survival.Functional.Data;

/// <summary>A file to read, or standard input.</summary>
/// <param name="Path">The path, or <c>-</c> for standard input.</param>
public sealed record DataSource(string Path)
{
    /// <summary>How messages name the source.</summary>
    internal string Name => Path == "-" ? "standard input" : Path;
}
