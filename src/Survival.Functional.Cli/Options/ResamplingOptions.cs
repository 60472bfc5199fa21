using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The options that say how many replicates to draw, and from which seed.</summary>
internal sealed class ResamplingOptions
{
    private readonly Option<double?> seed = Options.Number("--seed", "N", "The seed of the random draws; the same seed gives the same result. Default: 1.");

    public ResamplingOptions(Command command, string name, string description)
    {
        Replicates = Options.Number(name, "N", description);
        command.Add(Replicates);
        command.Add(seed);
    }

    public Option<double?> Replicates { get; }

    public Option[] All => [Replicates, seed];

    /// <summary>What was asked for, with the default for a missing half; <c>null</c> if neither option was given.</summary>
    public Resampling? Read(ParseResult parsed) => (parsed.GetValue(Replicates) ?? parsed.GetValue(seed)) is null
        ? null
        : new((int)(parsed.Whole(Replicates, 1, int.MaxValue) ?? Resampling.Default.Replicates), (int)(parsed.Whole(seed, 0, int.MaxValue) ?? Resampling.Default.Seed));

    /// <summary>The same where the number of replicates is what asks for any draws at all.</summary>
    public Resampling? ReadIfAsked(ParseResult parsed) =>
        parsed.GetValue(seed) is not null && parsed.GetValue(Replicates) is null ? throw Refusal.Of($"{seed.Name} needs {Replicates.Name}.") : Read(parsed);
}
