namespace Survival.Functional.Oracle;

/// <summary>A known way in which programs differ, and what a row says under it.</summary>
internal sealed record Convention(string Name, Func<PlacedRow, Figures> Figures)
{
    public const string Rounding = "rounded output";

    public static Convention Standard { get; } = new("", row => row.Expected);

    /// <summary>In order of preference, where two explain the same cells.</summary>
    public static ValueList<Convention> Known { get; } =
    [
        new("left-continuous curve", row => row.IsPastData ? row.Expected : row.Expected.WithEstimates(row.Time > 0 ? row.Curve.RowAt(Math.BitDecrement(row.Time)) : ExactRow.Start)),
        new("censorings first at ties", row => row.Curve.CensoringsFirst.At(row.Time)),
        new("entrants at risk at their entry time", row => row.Curve.EntriesFirst.At(row.Time)),
        new("last value carried past the data", row => row.Expected.WithEstimates(row.Curve.RowAt(row.Time))),
        new("zero past the data", row => row.IsPastData ? row.Expected with { Survival = 0, StandardError = 0 } : row.Expected),
        new("counts since the row before", SinceRowBefore),
        new("standard error of ln S", row => row.Expected with { StandardError = row.Expected.LogError }),
        new("standard error of the cumulative hazard", row => row.Expected with { StandardError = row.Expected.HazardError }),
        new("variance for standard error", row => row.Expected with { StandardError = Square(row.Expected.StandardError), HazardError = Square(row.Expected.HazardError) }),
        new("hazard as -ln S", row => row.Expected with { Hazard = row.Expected.Survival is > 0 and var survival ? -Math.Log(survival) : null }),
        new("Greenwood's variance for the hazard", row => row.Expected with { HazardError = row.Expected.LogError }),
        Limits("log-log", LimitScale.LogLog),
        Limits("log", LimitScale.Log),
        Limits("plain", LimitScale.Plain),
        Limits("logit", LimitScale.Logit),
        Limits("arcsine", LimitScale.Arcsine),
    ];

    private static Convention Limits(string name, LimitScale scale) =>
        new($"limits on the {name} scale", row => row.Expected with { Confidence = new(row.Expected.Confidence.Level, scale) });

    private static double? Square(double? value) => value * value;

    private static Figures SinceRowBefore(PlacedRow row)
    {
        var sample = row.Curve.Sample;
        int After(double time) => Search.First(sample.Times.Length, index => sample.Times[index] > time);
        var times = sample.Times[After(row.PreviousTime)..After(row.Time)];
        return row.Expected with { Events = times.Total(sample.Deaths).Nearest(), Censored = times.Total(sample.Losses).Nearest() };
    }
}
