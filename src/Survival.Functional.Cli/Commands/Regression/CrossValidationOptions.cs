using System.CommandLine;

namespace Survival.Functional.Cli;

/// <summary>The options of <c>--show validation</c> and <c>--show calibration</c>, which judge a model by cross-validation.</summary>
internal sealed class CrossValidationOptions
{
    private readonly Option<double?> folds = Options.Number("--folds", "N", "The folds of cross-validation. Default: 10.");
    private readonly Option<double?> seed = Options.Number("--seed", "N", "The seed from which the folds are drawn. Default: 1.");

    public CrossValidationOptions(Command command, string timesDescription)
    {
        At = Options.Numbers("--at", "T,…", timesDescription);
        command.AddUnder(Heading.Analysis, At, folds, seed);
    }

    public Option<ValueList<double>?> At { get; }

    public static bool Serve(Shown shown) => shown is Shown.Validation or Shown.Calibration;

    /// <summary>Refuses these options beside another table, and such a table without its horizons.</summary>
    public void Check(ParseResult parsed, Shown shown, bool drawsFolds)
    {
        ModelOptions.RequireShown(parsed, Serve(shown) || drawsFolds, "validation or calibration", folds, seed);
        ModelOptions.RequireShown(parsed, Serve(shown) || shown == Shown.Curve, "validation or calibration", At);
        if (Serve(shown) && parsed.GetValue(At) is null)
        {
            throw Refusal.Of($"Give the horizons with {At.Name}, as {At.Name} 365.");
        }
    }

    public Folds Folds(ParseResult parsed) => new(
        (int)(parsed.Whole(folds, 2, 1000) ?? Functional.Folds.Default.Count),
        (int)(parsed.Whole(seed, 0, int.MaxValue) ?? Functional.Folds.Default.Seed));

    public View ViewOf(ParseResult parsed, IPredictingModel model, Shown shown)
    {
        var judged = model.CrossValidate(parsed.GetValue(At)!, Folds(parsed));
        return shown == Shown.Validation ? View.Of(judged) : new(judged, judged.ToCalibrationTable(), judged.ToCalibrationChart);
    }
}
