namespace Survival.Functional.Cli;

/// <summary>The option that stands for each of the library's settings, so that a message advises what a user can type.</summary>
internal static class OptionNames
{
    public static string Of(string setting) => setting switch
    {
        "ReadOptions.Missing = Drop" => "--drop-missing",
        "ReadOptions.Invalid = Drop" => "--drop-invalid",
        "ReadOptions.MissingTexts" => "--missing",
        "ReadOptions.DecimalMark" => "--decimal",
        "ReadOptions.Header = None" => "--no-header",
        "DataSource.WithSubject" => "--id",
        "DataSource.JoinOverTime" => "--join-time",
        "the joined DataSource.WithSubject" => "--join-id",
        "the joined DataSource.Where" => "--join-where",
        "the joined ReadOptions.Sheet" => "--join-sheet",
        "RepeatedRows.CountOnce" => "--distinct",
        "ObservationColumns.EventValues" => "--event-value",
        "ObservationColumns.CensoredValues" => "--censored-value",
        "ObservationColumns.Dates" => "--start-date and --end-date",
        "StatusRule.BlankIsCensored" => "--blank-censored",
        "DateColumns.Censor" => "--censor-date",
        "IntervalColumns.Start" => "--start-date",
        "CovariateColumns.References" => "--reference",
        "NearTieRule.Merge" => "--merge-near-ties",
        "Shape.Tables and Breaks" => "--breaks or --width",

        // As ObservationColumns.CensorTime is --censor-time.
        _ => "-" + string.Concat(setting[(setting.LastIndexOf('.') + 1)..].Select(letter => char.IsUpper(letter) ? "-" + char.ToLowerInvariant(letter) : letter.ToString())),
    };
}
