using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The indices of the columns that a survey's file has.</summary>
internal sealed record SurveyColumns(int Age, int? Interviewed, int? NotYet, int? Reached, int? ReachedAtAge, int? ReachedAtPresentAge, int? Weight, int? Group);

/// <summary>Reads milestone surveys from class counts or from a row per person.</summary>
internal sealed class SurveyRows(RowReader reader, SurveyColumns columns, double? width, double? midpoint)
{
    private const int MostPerRow = 1_000_000;

    private AgeGrid Grid => AgeGrid.Of(width ?? 1, midpoint ?? 0);

    public Grouped<MilestoneSurvey> Surveys()
    {
        if ((columns.NotYet ?? columns.Reached) is null && (columns.Interviewed is not null || columns.ReachedAtAge is null))
        {
            throw Require.Refusal(
                $"{reader.Source.Name}: there is no column of answers; counts need not_yet or reached, and people need one of those or reached_at_age. The columns are {string.Join(", ", reader.ColumnNames)}.");
        }

        if (columns.Interviewed is not { } interviewed)
        {
            return ByGroup([columns.Age, columns.NotYet, columns.Reached, columns.Weight], ReadPerson, FromPeople);
        }

        if (columns.Weight is not null || (midpoint is not null && columns.ReachedAtAge is not null))
        {
            throw Require.Refusal($"{reader.Source.Name} holds class counts, to which {(columns.Weight is null ? "--midpoint" : "--weight")} does not apply.");
        }

        return ByGroup([columns.Age, interviewed, columns.NotYet, columns.Reached, columns.ReachedAtAge], () => ReadClass(interviewed), FromClasses);
    }

    private Grouped<MilestoneSurvey> ByGroup<TRow>(int?[] required, Func<TRow> readRow, Func<List<TRow>, string, MilestoneSurvey> build)
    {
        int[] needed = [.. required.Append(columns.Group).OfType<int>()];
        var rows = new Dictionary<string, List<TRow>>();
        var groups = columns.Group is { } column ? new GroupColumn(reader, column) : null;
        while (reader.Read())
        {
            if (!reader.SkipsMissing(needed))
            {
                var name = groups?.Read() ?? Grouped.Everyone;
                (rows.GetValueOrDefault(name) ?? (rows[name] = [])).Add(readRow());
            }
        }

        groups?.Finish();
        return Grouped.RequireAny(Grouped.From(rows.Select(pair =>
        {
            var place = columns.Group is null ? reader.Source.Name : $"{reader.Source.Name}, group {pair.Key}";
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

    private RecallClass ReadClass(int interviewedColumn)
    {
        var (age, interviewed) = (reader.Number(columns.Age), Count(interviewedColumn));
        double? Part(int? column) => column is not { } index ? null
            : Count(index) is var count && count <= interviewed ? count
            : throw reader.Refusal(index, Invariant($"is more than the {interviewed} interviewed at age {age}"));

        var (notYet, reached) = (Part(columns.NotYet), Part(columns.Reached));
        if (notYet + reached is { } total && total != interviewed)
        {
            throw reader.Refusal(interviewedColumn, Invariant($"is not the sum of the {notYet} who have not reached the milestone at age {age} and the {reached} who have"));
        }

        return new(
            age,
            interviewed,
            notYet ?? interviewed - reached ?? 0,
            columns.ReachedAtAge is { } recalled ? Count(recalled) : 0,
            columns.ReachedAtPresentAge is { } present && !reader.IsMissing(present) ? Count(present) : null);
    }

    private Person ReadPerson()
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

        var copies = columns.Weight is not { } weight ? 1
            : Count(weight) is var count and <= MostPerRow ? (int)count
            : throw reader.Refusal(weight, Invariant($"is more than {MostPerRow} people in one row"));
        return new(age, said ?? reachedAt is not null, reachedAt, copies);
    }

    private MilestoneSurvey FromClasses(List<RecallClass> rows, string place) =>
        columns.ReachedAtAge is null ? InClasses(StatusQuoSurvey.From(rows.Select(row => row.Group)))
        : width is { } known ? RecallSurvey.From(rows, known)
        : RecallSurvey.From(rows);

    private MilestoneSurvey FromPeople(List<Person> people, string place)
    {
        var forgetful = people.Where(person => person is { Reached: true, ReachedAt: null }).Sum(person => (long)person.Copies);
        if (columns.ReachedAtAge is not null && forgetful == 0)
        {
            return RecallSurvey.From(people.SelectMany(person => Enumerable.Repeat(new RecallAnswer(person.Age, person.ReachedAt), person.Copies)), Grid.Width, Grid.Midpoint);
        }

        // Leaving these people out would remove only answers of "yes", and so raise every estimate.
        if (columns.ReachedAtAge is not null)
        {
            reader.Notices.Add(new("ages-not-recalled", Invariant($"{place}: {forgetful} have reached the milestone but recall no age, so all answers are read as yes or no.")));
        }

        return InClasses(StatusQuoSurvey.From(people.Select(person => new AgeGroup(person.Age, person.Copies, person.Reached ? 0 : person.Copies))));
    }

    private StatusQuoSurvey InClasses(StatusQuoSurvey survey) => (width ?? midpoint) is null ? survey : survey.InClasses(Grid.Width, Grid.Midpoint);

    private double Count(int column) => reader.NonNegative(column) is var count && double.IsInteger(count) ? count : throw reader.Refusal(column, "is not a whole number");

    private readonly record struct Person(double Age, bool Reached, double? ReachedAt, int Copies);
}
