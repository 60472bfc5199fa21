namespace Survival.Functional.Cli;

/// <summary>The tool's own refusals.</summary>
internal static class Refusal
{
    /// <summary>A refusal whose numbers are written the same way in every culture.</summary>
    public static InvalidInputException Of(FormattableString message) => new(Invariant(message));
}
