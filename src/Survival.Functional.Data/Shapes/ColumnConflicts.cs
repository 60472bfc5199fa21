namespace Survival.Functional.Data;

/// <summary>Refuses settings that say the same thing in two ways, since one would be ignored.</summary>
internal static class ColumnConflicts
{
    public static void Check(ObservationColumns columns, SettingNames names)
    {
        Require.Defined(columns.Weighting);
        Require.Defined(columns.NearTies);
        var namesEvent = columns.Event != ObservationColumns.Default.Event;
        var (isBlank, isAll) = (Require.Defined(columns.Status) == StatusRule.BlankIsCensored, columns.Status == StatusRule.AllEvents);
        var (hasCounts, hasGroupColumns) = (columns.EventCount is not null, columns.GroupColumns.Count > 0);
        var twoColumns = columns.CensorTime is not null ? names.CensorTime : columns.Dates?.Censor is not null ? names.CensorDate : null;
        var status = namesEvent ? names.Event : columns.Censored is not null ? names.Censored : isBlank ? names.BlankCensored : null;
        var (setting, other) = columns switch
        {
            { CensoredValues.Count: > 0 } when columns.EventValues.Count + columns.EventLists.Count > 0 => (names.CensoredValues, names.EventValues),
            { CensoredValues.Count: > 0, Censored: not null } => (names.CensoredValues, names.Censored),
            { Censored: not null } when namesEvent || columns.HasEventValues => (names.Censored, $"{names.Event} and {names.EventValues}"),
            { Censored: not null } when isBlank => (names.Censored, names.BlankCensored),
            { CensorTime: not null, Dates: not null } => (names.CensorDate, names.CensorTime),
            _ when hasCounts => (names.EventCount, status ?? twoColumns ?? (columns.HasEventValues ? names.EventValues : isAll ? names.AllEvents : hasGroupColumns ? names.GroupColumns
                : columns.Weight is not null || columns.Weighting != Weighting.Frequency ? names.Weight : null)),
            _ when hasGroupColumns => (names.GroupColumns, status ?? twoColumns ?? (isAll ? names.AllEvents : columns.Group is not null ? names.Group : null)),
            _ when isAll => (names.AllEvents, status ?? twoColumns ?? (columns.HasEventValues ? names.EventValues : null)),
            _ => ("", null),
        };
        if (other is not null)
        {
            throw Require.Refusal($"{setting} stands in for {other}; use one or the other.");
        }

        if (columns.CensoredCount is not null && !hasCounts)
        {
            throw Require.Refusal($"{names.CensoredCount} needs {names.EventCount}.");
        }
    }
}
