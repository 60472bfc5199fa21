namespace Survival.Functional.Oracle;

/// <summary>The names of the known ways in which programs differ, for those that several kinds of table share.</summary>
internal static class Conventions
{
    public const string None = "";
    public const string Rounding = "rounded output";
    public const string LeftContinuous = "left-continuous curve";
    public const string CensoringsFirst = "censorings first at ties";
    public const string EntrantsFirst = "entrants at risk at their entry time";
    public const string Carried = "last value carried past the data";
    public const string VarianceForError = "variance for standard error";
    public const string NoTieCorrection = "variance without the correction for ties";

    private static readonly Dictionary<string, LimitScale> ScalesByName = new()
    {
        ["limits on the log-log scale"] = LimitScale.LogLog,
        ["limits on the log scale"] = LimitScale.Log,
        ["limits on the plain scale"] = LimitScale.Plain,
        ["limits on the logit scale"] = LimitScale.Logit,
        ["limits on the arcsine scale"] = LimitScale.Arcsine,
    };

    public static IEnumerable<string> Scales => ScalesByName.Keys;

    public static LimitScale ScaleOf(ConventionSet conventions, ProvedLimits limits) =>
        ScalesByName.GetValueOrDefault(conventions.Among(Scales), limits.Confidence.Scale);

    public static string NameOf(LimitScale scale) => ScalesByName.First(named => named.Value == scale).Key;

    /// <summary>The deaths and survivors under a rule for ties.</summary>
    public static Contest ContestOf(string convention) => convention switch
    {
        CensoringsFirst => (table, row) => (table.Deaths(row), table.Staying(row)),
        EntrantsFirst => (table, row) => (table.Deaths(row), table.Survivors(row) + table.Entries(row)),
        _ => ProvedCurve.Usual,
    };

    /// <summary>The standard error of a probability, which is 0 or undefined where that is 0.</summary>
    public static Answer Error(Real probability, Real variance, ConventionSet conventions) =>
        (conventions.Has(VarianceForError) ? variance : Answer.Root(variance)) with { MayBeEmpty = probability.IsZero };

    /// <summary>A limit of a probability, which at 0 and at 1 is the probability itself or undefined.</summary>
    public static Answer Limit(Real probability, Real variance, string column, ConventionSet conventions, ProvedLimits limits) =>
        probability.IsZero || (1 - probability).IsZero
        ? new Answer(probability) { MayBeEmpty = true }
        : limits.OfProbability(probability, variance.Sqrt(), Side(column), ScaleOf(conventions, limits));

    public static int Side(string column) => column.EndsWith("lower", StringComparison.Ordinal) ? -1 : 1;
}
