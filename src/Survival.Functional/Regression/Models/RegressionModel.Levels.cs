namespace Survival.Functional;

public abstract partial record RegressionModel
{
    private ValueList<LevelCount>? levels;

    /// <summary>The levels of each category that is a covariate by itself, with their subjects and events.</summary>
    public ValueList<LevelCount> Levels => levels ??= LevelCount.Of(Fitted.Sample, Fitted.Coding);

    /// <summary>The coefficients in order, with a line that has none for each reference level.</summary>
    internal IEnumerable<(string Term, Coefficient? Coefficient, LevelCount? Level)> Lines
    {
        get
        {
            var byTerm = Levels.ToLookup(level => level.Term);
            foreach (var coefficient in Coefficients)
            {
                var level = byTerm[coefficient.Term].FirstOrDefault();
                if (level is not null
                    && Levels.Where(other => other.Covariate == level.Covariate).ToArray() is [var reference, var second, ..]
                    && second == level)
                {
                    yield return (reference.Term, null, reference);
                }

                yield return (coefficient.Term, coefficient, level);
            }
        }
    }

    /// <summary>The coefficients for people: with a row for each reference level, and each level's subjects and events.</summary>
    public Table ToTableWithLevels()
    {
        var plain = ToTable();
        var rows = Coefficients.Select(coefficient => coefficient.Term).Zip(plain.Rows).ToLookup(row => row.First, row => row.Second);
        Cell blank = Cell.Or(null, "");
        Cell[] Reference(string term) => [term, Cell.Or(null, "reference"), blank, 1, blank, blank, blank, blank];
        return Levels.Count == 0 ? plain : Table.Of(
            [.. Lines],
            [.. plain.Columns, "n", "events"],
            line =>
            [
                .. line.Coefficient is null ? Reference(line.Term) : [.. rows[line.Term].First()],
                Cell.Or(line.Level?.Size, ""),
                Cell.Or(line.Level?.Events, ""),
            ]);
    }

    /// <summary>The forest plot: each term's ratio with its limits, on a log scale.</summary>
    public Chart ToForestChart()
    {
        var terms = Fitted.Layout.TermNames.ToHashSet();
        var lines = Lines.Where(line => line.Coefficient is null || terms.Contains(line.Term)).Select(line =>
            new ChartRatio(line.Term, line.Coefficient is { } own ? own.Ratio : 1, line.Coefficient?.Lower, line.Coefficient?.Upper)
            {
                IsReference = line.Coefficient is null,
                Counts = line.Level is { } level ? $"{Rounded.Text(level.Events)}/{Rounded.Text(level.Size)}" : "",
            });
        var counts = Levels.Count > 0 ? " Beside a level: its events/subjects." : "";
        var description = $"Lines: {Options.Confidence.Percent} confidence limits. Dotted guide: no effect.{counts}";
        return new(
            "Forest plot",
            new(RatioName) { IsLog = true },
            new("Term"),
            new ChartLayer { Ratios = [.. lines], Description = description });
    }
}
