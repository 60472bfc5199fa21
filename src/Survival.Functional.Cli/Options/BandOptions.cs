using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The options that ask for a confidence band, and the columns that show it.</summary>
internal sealed class BandOptions
{
    private readonly Terminal terminal;
    private readonly ResamplingOptions resampling;

    private readonly Choice<BandMethod?> method = Options.Choice<BandMethod?>(
        "--band",
        "Add a band that holds the whole curve at once.",
        ("none", null),
        ("hall-wellner", BandMethod.HallWellner),
        ("equal-precision", BandMethod.EqualPrecision));

    private readonly Option<double?> from = Options.Number("--band-from", "T", "The start of the band. Default: the first event.");
    private readonly Option<double?> to = Options.Number("--band-to", "T", "The end of the band. Default: the last event that leaves survivors.");

    public BandOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(method);
        command.Add(from);
        command.Add(to);
        resampling = new(command, "--replicates", "Draw the band's critical value this often. Default: 1000 with sampling weights or clusters, and otherwise a formula.");
    }

    /// <summary>Each curve's band; <c>null</c> if none was asked for.</summary>
    public Grouped<ConfidenceBand>? Read(ParseResult parsed, Grouped<SurvivalCurve> curves) =>
        method.Read(parsed) is { } chosen ? curves.Map(curve => resampling.Read(parsed) is { } draws
            ? curve.BandWithin(chosen, parsed.GetValue(from), parsed.GetValue(to), draws)
            : curve.BandWithin(chosen, parsed.GetValue(from), parsed.GetValue(to)))
        : (parsed.GetValue(from) ?? parsed.GetValue(to)) is null && resampling.Read(parsed) is null ? null
        : throw new InvalidInputException("--replicates, --seed, --band-from and --band-to need --band hall-wellner or --band equal-precision.");

    /// <summary>The curves' table, at the given times if any, with the band's columns if one was asked for. Reports the bands' own notices.</summary>
    public Table ToTable(ParseResult parsed, Grouped<SurvivalCurve> curves, ValueList<double>? times)
    {
        if (Read(parsed, curves) is not { } bands)
        {
            return curves.ToTableBy(curve => times is null ? curve.ToTable() : curve.ToTable(times));
        }

        terminal.Report(bands.Notices.Except(curves.Notices));
        return bands.ToTableBy(band => times is null ? band.ToCurveTable() : band.ToCurveTable(times));
    }
}
