using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The options that choose confidence limits.</summary>
internal sealed class ConfidenceOptions
{
    private readonly Option<double?> level = LevelOption();

    private readonly Choice<LimitScale> scale = Options.Choice(
        "--ci",
        "The scale of the limits for probabilities.",
        ("log-log", LimitScale.LogLog),
        ("log", LimitScale.Log),
        ("plain", LimitScale.Plain),
        ("logit", LimitScale.Logit),
        ("arcsine", LimitScale.Arcsine));

    public ConfidenceOptions(Command command)
    {
        command.Add(level);
        command.Add(scale);
    }

    /// <summary>The level alone, for limits that have no choice of scale.</summary>
    public static Option<double?> LevelOption() => Options.Number("--level", "P", "The confidence level. Default: 0.95.");

    /// <summary>What was asked for, and otherwise these limits.</summary>
    public Confidence Over(ParseResult parsed, Confidence usual) => new(parsed.GetValue(level) ?? usual.Level, scale.ReadIfGiven(parsed) ?? usual.Scale);

    public Confidence Read(ParseResult parsed) => new(parsed.GetValue(level) ?? Confidence.Default.Level, scale.Read(parsed));
}
