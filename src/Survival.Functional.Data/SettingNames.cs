namespace Survival.Functional.Data;

/// <summary>What messages call the setting that settles a problem: a property for programs, an option in the tool.</summary>
internal sealed class SettingNames(Func<string, string> rename)
{
    public string DropMissing => this["ReadOptions.Missing = Drop"];

    public string DropInvalid => this["ReadOptions.Invalid = Drop"];

    public string MissingTexts => this["ReadOptions.MissingTexts"];

    public string Separator => this["ReadOptions.Separator"];

    public string Encoding => this["ReadOptions.Encoding"];

    public string DecimalMark => this["ReadOptions.DecimalMark"];

    public string DateOrder => this["ReadOptions.DateOrder"];

    public string HeaderLine => this["ReadOptions.HeaderLine"];

    public string NoHeader => this["ReadOptions.Header = None"];

    public string Sheet => this["ReadOptions.Sheet"];

    public string Where => this["DataSource.Where"];

    public string Subject => this["DataSource.WithSubject"];

    public string Join => this["DataSource.Join"];

    public string JoinTime => this["DataSource.JoinOverTime"];

    /// <summary>The names for a source that is joined, which may have settings of its own.</summary>
    public SettingNames OfJoined => new(name =>
        name is "DataSource.Where" or "DataSource.WithSubject" or "ReadOptions.Sheet" ? this["the joined " + name] : this[name]);

    public string CountOnce => this["RepeatedRows.CountOnce"];

    public string Time => this["ObservationColumns.Time"];

    public string CensorTime => this["ObservationColumns.CensorTime"];

    public string Event => this["ObservationColumns.Event"];

    public string EventValues => this["ObservationColumns.EventValues"];

    public string CensoredValues => this["ObservationColumns.CensoredValues"];

    public string Censored => this["ObservationColumns.Censored"];

    public string BlankCensored => this["StatusRule.BlankIsCensored"];

    public string AllEvents => this["StatusRule.AllEvents"];

    public string EventCount => this["ObservationColumns.EventCount"];

    public string CensoredCount => this["ObservationColumns.CensoredCount"];

    public string GroupColumns => this["ObservationColumns.GroupColumns"];

    public string Entry => this["ObservationColumns.Entry"];

    public string Weight => this["Weight"];

    public string Group => this["Group"];

    public string Cut => this["Cut"];

    public string Unit => this["Unit"];

    public string Dates => this["ObservationColumns.Dates"];

    public string CensorDate => this["DateColumns.Censor"];

    public string StudyEnd => this["DateColumns.StudyEnd"];

    /// <summary>The name of a setting that only one shape has.</summary>
    public string this[string name] => rename(name) ?? name;
}
