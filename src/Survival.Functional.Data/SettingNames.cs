namespace Survival.Functional.Data;

/// <summary>What messages call the setting that settles a problem: a property for programs, an option in the tool.</summary>
internal sealed record SettingNames
{
    public string DropMissing { get; init; } = "ReadOptions.Missing = Drop";

    public string MissingTexts { get; init; } = "ReadOptions.MissingTexts";

    public string Separator { get; init; } = "ReadOptions.Separator";

    public string Encoding { get; init; } = "ReadOptions.Encoding";

    public string DecimalMark { get; init; } = "ReadOptions.DecimalMark";

    public string DateOrder { get; init; } = "ReadOptions.DateOrder";

    public string HeaderLine { get; init; } = "ReadOptions.HeaderLine";

    public string Sheet { get; init; } = "ReadOptions.Sheet";

    public string Time { get; init; } = "ObservationColumns.Time";

    public string Event { get; init; } = "ObservationColumns.Event";

    public string EventValues { get; init; } = "ObservationColumns.EventValues";

    public string Censored { get; init; } = "ObservationColumns.Censored";

    public string Dates { get; init; } = "ObservationColumns.Dates";

    public string StudyEnd { get; init; } = "DateColumns.StudyEnd";
}
