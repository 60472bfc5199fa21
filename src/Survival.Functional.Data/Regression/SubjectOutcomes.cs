namespace Survival.Functional.Data;

/// <summary>Checks a regression's rows as histories, and keeps those spent in one state if a transition is to be modelled.</summary>
internal sealed class SubjectOutcomes
{
    private readonly RowReader reader;
    private readonly ObservationRows rows;
    private readonly ObservationColumns columns;
    private readonly StateColumn? from;
    private readonly string? state;

    // For each row of the histories: its place in the sample, or the refusal of the covariate that it lacks.
    private readonly List<int> places = [];
    private readonly Dictionary<int, string> incomplete = [];
    private SubjectSpells? spells;
    private int[] covariates = [];

    public SubjectOutcomes(RowReader reader, ObservationRows rows, ObservationColumns columns, CovariateColumns settings)
    {
        this.reader = reader;
        this.rows = rows;
        this.columns = columns;
        from = settings.From is null ? null : new(reader, settings.From);
        state = settings.FromState is null ? null : StatusWords.Canonical(CellText.Label(settings.FromState));
        rows.Need(from is null ? [] : [from.Column]);
    }

    /// <summary>Refuses settings for a transition that lack what it needs.</summary>
    public static void RequireTransition(RowReader reader, CovariateColumns settings)
    {
        var names = reader.Source.Settings;
        if (settings is { From: not null, FromState: null })
        {
            throw Require.Refusal($"{names["CovariateColumns.From"]} needs {names["CovariateColumns.FromState"]}, the state that is left.");
        }

        if (settings.FromState is not null && (settings.Cause is null || reader.Source.Subject is null))
        {
            throw Require.Refusal(
                $"{names["CovariateColumns.FromState"]} needs {names.Subject}, and {names["CovariateColumns.Cause"]} for the state that is entered.");
        }
    }

    /// <summary>Starts the reading. A row in another state needs no covariates, though its event tells the subject's next state.</summary>
    public void Start(int[] further)
    {
        covariates = state is null ? [] : further;
        rows.Need(state is null ? further : []);
        spells = state is null
            ? SubjectSpells.IfSeveral(reader, rows, columns, Clock.OnlyForOrder)
            : new(reader, rows, columns, Clock.OfTheSubject, mayBeLog: true);
        spells?.Builder.KeepsRows = true;
    }

    /// <summary>Adds the current row, and tells whether it has all that the sample needs.</summary>
    public bool Add(Observation observation, string? cause)
    {
        if (spells is null)
        {
            return true;
        }

        spells.Add(observation, cause ?? (observation.IsEvent ? HistoryRow.PlainEvent : null), Grouped.Everyone, from?.Read());
        if (Array.FindIndex(covariates, reader.IsMissing) is >= 0 and var lacking)
        {
            incomplete[places.Count] = reader.Refusal(
                covariates[lacking], $"is a missing value; leave such rows out with {reader.Source.Settings.DropMissing}").Message;
        }

        var isComplete = !incomplete.ContainsKey(places.Count);
        places.Add(isComplete ? places.Count - incomplete.Count : -1);
        return isComplete;
    }

    public RegressionSample Finish(RegressionSample sample)
    {
        if (spells?.Check() is not { } check)
        {
            return sample;
        }

        var complete = check.Spells.Where(spell => places[spell.Row] >= 0).Select(spell => spell with { Row = places[spell.Row] });
        if (state is null)
        {
            return sample.WithSpells(
                columns.Dates is null ? complete : complete.Select(spell => OnItsOwnClock(spell, sample.Outcomes)), check);
        }

        if (from is null)
        {
            HistoryRows.NoteDroppedEvents(reader);
        }

        int[] lost =
        [
            .. check.Spells.Where(spell => places[spell.Row] < 0 && check.States[spell.From] == state).Select(spell => spell.Row),
        ];
        if (lost.Length > 0)
        {
            reader.Notices.Add(reader.Source.Options.Missing == MissingValues.Drop
                ? reader.Source.Notice(
                    "dropped-missing", $"dropped {Rounded.Count(lost.Length, "row")} in the state \"{state}\" with a missing covariate")
                : throw new InvalidInputException(incomplete[lost.Min()]));
        }

        return sample.WithSpells(complete, check).FromState(state);
    }

    private static Leg OnItsOwnClock(Leg spell, Outcomes own) =>
        spell with { Entry = own.Entries?[spell.Row] ?? 0, Time = own.Times[spell.Row] };
}
