namespace Survival.Functional;

public partial record RegressionSample
{
    /// <summary>
    /// Cuts each row into consecutive spells at the times, and adds a category that names each spell's period, such as <c>(0,90]</c>.
    /// </summary>
    /// <remarks>That alone changes no fit. The product of a covariate with the new column gives it an effect in each period.</remarks>
    public RegressionSample SplitAt(IEnumerable<double> times, string name)
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (Outcomes.Rights is not null || Roles.Period is not null)
        {
            throw new InvalidInputException(
                Roles.Period is null ? "Intervals cannot be split." : "The sample is already split; give all the times at once.");
        }

        double[] edges =
        [
            0,
            .. times.Select(time => Require.Positive(time, "time to split at")).Distinct().Order(),
            double.PositiveInfinity,
        ];
        int LastPeriod(int row) => Search.First(edges.Length - 2, period => edges[period + 1] >= Outcomes.Times[row]);
        int FirstPeriod(int row) =>
            Math.Min(LastPeriod(row), Search.First(edges.Length - 2, period => edges[period + 1] > (Outcomes.Entries?[row] ?? 0)));

        var all = Enumerable.Range(0, Count);
        RegressionLimits.CheckCells(all.Sum(row => 1L + LastPeriod(row) - FirstPeriod(row)), Variables.Count + 1);
        var spells = all.SelectMany(
            row => Enumerable.Range(FirstPeriod(row), 1 + LastPeriod(row) - FirstPeriod(row)),
            (row, period) => (Row: row, Period: period))
            .ToArray();
        var rows = Array.ConvertAll(spells, spell => spell.Row);
        var whole = Take(rows);
        var outcomes = whole.Outcomes with
        {
            Times = Array.ConvertAll(spells, spell => Math.Min(Outcomes.Times[spell.Row], edges[spell.Period + 1])),
            Entries = Array.ConvertAll(spells, spell => Math.Max(Outcomes.Entries?[spell.Row] ?? 0, edges[spell.Period])),
            Events = Array.ConvertAll(spells, spell => Outcomes.Events[spell.Row] && spell.Period == LastPeriod(spell.Row)),
            Causes = Outcomes.Causes is { } causes
                ? Categories.Of(spells.Select(spell => spell.Period == LastPeriod(spell.Row) ? causes[spell.Row] : "0"))
                : null,
            Origins = whole.Outcomes.Origins ?? rows,
        };

        ValueList<string> periods = [.. edges.Zip(edges.Skip(1), (from, to) => IntervalObservation.Notation(from, Limits.Finite(to)))];
        var column = new Variable(name, null, new(Array.ConvertAll(spells, spell => spell.Period), periods)) { Leading = periods };
        return new(outcomes, whole.Adding(column).Variables, Roles with { Period = name });
    }
}
