namespace Survival.Functional.Data;

/// <summary>Reads milestone surveys from class counts or from a row per person.</summary>
internal sealed class SurveyRows
{
    private const int MostPerRow = 1_000_000;
    private const int CellsSearchedForCounts = 20_000;

    private readonly RowReader reader;
    private readonly Places columns;
    private readonly RowGroups groups;
    private readonly RowGroups? clusters;
    private readonly Weighting weighting;
    private readonly double? width;
    private readonly double? midpoint;

    public SurveyRows(RowReader reader, SurveyColumns names)
    {
        int? Find(string? name, string usual) => reader.ColumnIfNamed(name) ?? reader.OptionalColumn(usual);

        // Naming one of the two ways to give the answer turns off the default of the other.
        var (no, yes) = (names.NotYet ?? names.Reached) is null ? (Find(null, "not_yet"), Find(null, "reached")) : (reader.ColumnIfNamed(names.NotYet), reader.ColumnIfNamed(names.Reached));
        columns = new(
            reader.Column(names.Age), Find(names.Interviewed, "interviewed"), no, yes,
            Find(names.ReachedAtAge, "reached_at_age"), Find(names.ReachedAtPresentAge, "reached_at_present_age"), reader.ColumnIfNamed(names.Weight));
        (this.reader, groups, width, midpoint) = (reader, new(reader, names), names.Width, names.Midpoint);
        (clusters, weighting) = (RowGroups.Clusters(reader, names.Cluster), Require.Defined(names.Weighting));
        if ((no ?? yes) is null && (columns.Interviewed is not null || columns.ReachedAtAge is null))
        {
            throw Require.Refusal(
                $"{reader.Source.Name}: there is no column of answers; counts need not_yet or reached, and people need one of those or reached_at_age. The columns are {CellText.Listed([.. reader.ColumnNames], 60)}.");
        }

        reader.HoldsCounts = columns.Interviewed is not null;
        reader.TakeTotals(summedWeight: null);
    }

    private AgeGrid Grid => AgeGrid.Of(width ?? 1, midpoint ?? 0);

    private bool IsRobust => clusters is not null || weighting == Weighting.Sampling;

    public Grouped<MilestoneSurvey> Surveys()
    {
        if (columns.Interviewed is null && !HasTwoCounts())
        {
            return ByGroup<Reply>([columns.Age, columns.NotYet, columns.Reached, columns.Weight], () => [ReadPerson()], person => person.Weight, FromPeople);
        }

        if (weighting == Weighting.Sampling || (clusters is not null && columns.ReachedAtAge is not null))
        {
            throw Require.Refusal($"{reader.Source.Name} holds class counts, which do not tell what each person answered; a robust variance needs a row per person.");
        }

        if (columns.Weight is not null || (midpoint is not null && columns.ReachedAtAge is not null))
        {
            var settings = reader.Source.Settings;
            throw Require.Refusal($"{reader.Source.Name} holds class counts, to which {(columns.Weight is null ? settings["SurveyColumns.Midpoint"] : settings.Weight)} does not apply.");
        }

        reader.HoldsCounts = true;
        int?[] counts = [columns.Age, columns.Interviewed, columns.NotYet, columns.Reached, columns.ReachedAtAge];
        return clusters is null
            ? ByGroup(counts, () => Enumerable.Repeat(ReadClass(), checked((int)reader.Row.Repeats)), row => row.Interviewed, FromClasses)
            : ByGroup(counts, () => Replies(ReadClass().Group), people => people.Weight, FromPeople);
    }

    // One person gives one of the two answers, so a number above 1 is a count.
    private bool HasTwoCounts() => columns is { NotYet: { } no, Reached: { } yes }
        && reader.Upcoming(no, yes).Take(CellsSearchedForCounts).Any(text => StatusWords.Code(text) > 1 && !reader.IsMissing(text));

    private Grouped<MilestoneSurvey> ByGroup<TRow>(int?[] required, Func<IEnumerable<TRow>> readRow, Func<TRow, double> size, Func<List<TRow>, string, MilestoneSurvey> build)
    {
        int[] needed = [.. required.OfType<int>(), .. groups.Columns, .. clusters?.Columns ?? []];
        var rows = new Dictionary<string, List<TRow>>();
        while (reader.Read())
        {
            if (!reader.SkipsMissing(needed) && groups.Read() is var name && reader.Admits(0, 0, name))
            {
                foreach (var row in readRow())
                {
                    groups.Count(size(row));
                    ListedRows.RowsOf(rows, name).Add(row);
                }
            }
        }

        groups.Finish();
        clusters?.Finish();
        return Grouped.RequireAny(groups.InOrder(rows.Select(pair =>
        {
            var place = groups.Columns.Length == 0 ? reader.Source.Name : $"{reader.Source.Name}, group {pair.Key}";
            try
            {
                return new Group<MilestoneSurvey>(pair.Key, build(pair.Value, place));
            }
            catch (InvalidInputException refusal)
            {
                throw new InvalidInputException($"{place}: {refusal.Message}", refusal);
            }
        })));
    }

    private RecallClass ReadClass()
    {
        var (age, interviewed) = (reader.Number(columns.Age), columns.Interviewed is { } asked ? Count(asked) : Count(columns.NotYet!.Value) + Count(columns.Reached!.Value));
        double? Part(int? column) => column is not { } index ? null
            : Count(index) is var count && count <= interviewed ? count
            : throw reader.Refusal(index, Invariant($"is more than the {interviewed} interviewed at age {age}"));

        var (notYet, reached) = (Part(columns.NotYet), Part(columns.Reached));
        if (notYet + reached is { } total && total != interviewed)
        {
            throw reader.Refusal(columns.Interviewed!.Value, Invariant($"is not the sum of the {notYet} who have not reached the milestone at age {age} and the {reached} who have"));
        }

        return new(
            age,
            interviewed,
            notYet ?? interviewed - reached ?? 0,
            columns.ReachedAtAge is { } recalled ? Count(recalled) : 0,
            columns.ReachedAtPresentAge is { } present && !reader.IsMissing(present) ? Count(present) : null);
    }

    // The counts of one litter or tank at one dose.
    private Reply[] Replies(AgeGroup counts)
    {
        Reply Of(bool reached, double people) => new(counts.Age, reached, null, people * reader.Row.Repeats, people * reader.Row.Repeats, clusters!.Read());
        return [Of(true, counts.Reached), Of(false, counts.NotYet)];
    }

    private Reply ReadPerson()
    {
        var age = reader.Number(columns.Age);
        bool? said = columns.Reached is { } yes ? reader.YesNo(yes) : null;
        if (columns.NotYet is { } no)
        {
            said = said != reader.YesNo(no) ? !reader.YesNo(no) : throw reader.Refusal(no, "contradicts the other column of answers");
        }

        double? reachedAt = null;
        if (columns.ReachedAtAge is { } recalled && !(said is null ? reader.IsLeftEmpty(recalled, "\"not yet\"") : reader.IsMissing(recalled)))
        {
            reachedAt = reader.Number(recalled);
            if (said == false || !RecallTally.IsPossible(Grid, age, reachedAt.Value))
            {
                throw reader.Refusal(recalled, said == false ? "is a recalled age, but the answer is \"not yet\"" : Invariant($"is after the age at the interview, {age}"));
            }
        }

        var each = columns.Weight is not { } weight ? 1
            : reader.NonNegative(weight) is var count && (weighting == Weighting.Sampling || (double.IsInteger(count) && count <= MostPerRow)) ? count
            : throw reader.Refusal(weight, count > MostPerRow
                ? Invariant($"is more than {MostPerRow} people in one row")
                : $"is not a whole number; if it is a sampling weight, say so with {reader.Source.Settings["SurveyColumns.Weighting"]}");
        var total = each * reader.Row.Repeats;
        return new(age, said ?? reachedAt is not null, reachedAt, total, weighting == Weighting.Sampling ? each * total : total, clusters?.Read());
    }

    private MilestoneSurvey FromClasses(List<RecallClass> rows, string place) =>
        columns.ReachedAtAge is null ? InClasses(StatusQuoSurvey.From(rows.Select(row => row.Group)))
        : width is { } known ? RecallSurvey.From(rows, known)
        : RecallSurvey.From(rows);

    private MilestoneSurvey FromPeople(List<Reply> people, string place)
    {
        var forgetful = people.Where(person => person is { Reached: true, ReachedAt: null }).Sum(person => person.Weight);
        if (columns.ReachedAtAge is not null && forgetful == 0)
        {
            return IsRobust
                ? RecallSurvey.FromReplies(people, Grid.Width, Grid.Midpoint)
                : RecallSurvey.FromCounts(people.Select(person => (new RecallAnswer(person.Age, person.ReachedAt), person.Weight)), Grid.Width, Grid.Midpoint);
        }

        // Leaving these people out would remove only answers of "yes", and so raise every estimate.
        if (columns.ReachedAtAge is not null)
        {
            reader.Notices.Add(new("ages-not-recalled", Invariant($"{place}: {forgetful} have reached the milestone but recall no age, so all answers are read as yes or no.")));
        }

        return InClasses(IsRobust
            ? StatusQuoSurvey.FromReplies(people)
            : StatusQuoSurvey.From(people.Select(person => new AgeGroup(person.Age, person.Weight, person.Reached ? 0 : person.Weight))));
    }

    private StatusQuoSurvey InClasses(StatusQuoSurvey survey) => (width ?? midpoint) is null ? survey : survey.InClasses(Grid.Width, Grid.Midpoint);

    private double Count(int column) => reader.NonNegative(column) is var count && double.IsInteger(count) ? count : throw reader.Refusal(column, "is not a whole number");

    /// <summary>The indices of the columns that the source has.</summary>
    private sealed record Places(int Age, int? Interviewed, int? NotYet, int? Reached, int? ReachedAtAge, int? ReachedAtPresentAge, int? Weight);
}
