namespace Survival.Functional.Oracle;

/// <summary>What every key is given: a table with our names for its columns, and what it was asked to be.</summary>
internal sealed record Question(TableKind Kind, ClaimedTable Claimed, VerifySettings Settings)
{
    public ProvedLimits Limits { get; } = new(Settings.Confidence);

    /// <summary>The conventions of the table's layout.</summary>
    public ConventionSet Conventions { get; } = ConventionSet.Ours.With(Claimed.Reading!.Conventions);

    /// <summary>For a model of a regression sample, what the covariates of each group are.</summary>
    public IReadOnlyDictionary<string, ModelDesign>? Designs { get; init; }

    public bool AcceptsRounding { get; } = Settings.Accepted.Any(name => Spelling.Plain(name).Contains("ROUNDED", StringComparison.Ordinal));

    public bool IsPrinted => Settings.ToleranceRule == ToleranceRule.Printed || AcceptsRounding;

    public static Question Of(TableKind kind, ClaimedTable claimed, VerifySettings settings)
    {
        claimed = Verifier.Recognise(kind, claimed, settings);
        Require.Defined(settings.Comparison);
        Require.Defined(settings.Ties);
        Require.Defined(settings.ToleranceRule);
        Require.Defined(settings.ModelTable ?? default);
        Require.Defined(settings.Test ?? default);
        Require.NonNegative(settings.Tolerance, "tolerance");
        Require.NonNegative(settings.Time ?? 0, "time");
        Require.NonNegative(settings.Rho ?? 0, "power rho");
        var confidence = settings.ChosenConfidence ?? claimed.Reading!.Confidence;
        return claimed.Reading!.StatedLevel is { } level && level != confidence.Level
            ? throw Require.Refusal($"The table cannot be compared: its headings state the level {level}, but {confidence.Level} was asked for.")
            : new(kind, claimed, settings with { Confidence = confidence });
    }

    public double[] Times(string column)
    {
        var times = Claimed.Numbers(column) ?? throw Lacking(column);
        var faulty = Claimed.Find(column)!.Bounds.Keys.FirstOrDefault(Array.FindIndex(times, time => !Require.IsNonNegative(time)));
        return faulty >= 0
            ? throw Require.Refusal($"The table's line {Claimed.Line(faulty)}, column \"{column}\": the time is missing or negative.")
            : times;
    }

    /// <summary>For each row, the time in the data that it stands for. A printed time may have been rounded too.</summary>
    public Func<RiskTable, int, double> TimesInData()
    {
        var times = Times("time");
        var cells = Claimed.Find("time")!;
        return IsPrinted && Settings.Times is null
            ? (table, row) => table.RecogniseRounded(times[row], times[row] == 0 ? 0 : cells.Rounding(row))
            : (table, row) => table.Recognise(times[row]);
    }

    public string[] Labels(string column) => Claimed.Labels(column) ?? throw Lacking(column);

    public bool Has(string column) => Claimed.Find(column) is not null;

    private static InvalidInputException Lacking(string column) => Require.Refusal($"The table cannot be compared: it has no column \"{column}\".");
}
