using FsCheck.Fluent;

namespace Survival.Functional.Oracle;

/// <summary>Hard samples with the groups, causes or covariates that a kind of table needs.</summary>
internal sealed class StudyGenerator(TableKind kind, CheckSettings settings)
{
    // Efron's rule takes a step for each of the items that a weight stands for.
    private SampleFeatures Excluded => settings.Excluded | (kind == TableKind.Cox ? SampleFeatures.HugeWeights : SampleFeatures.None);

    private bool HasGroups => kind == TableKind.Comparison || kind == TableKind.Incidence;

    public IEnumerable<DraftRow[]> Draw() => HasGroups || kind == TableKind.Cox
        ? settings.Draw((
            from rows in settings.Recipe.Draw()
            from groups in Gen.Elements(2, 2, 3)
            from causes in Gen.Elements(1, 2, 2, 2, 3)
            from marks in Gen.Zip(Gen.Zip(Gen.Choose(0, groups - 1), Gen.Choose(0, causes - 1)), Gen.Zip(Gen.Choose(0, 1), Gen.Choose(-2, 4))).ArrayOf(rows.Length)
            select rows.Zip(marks, (row, mark) => row with { Marks = (mark.Item1.Item1, mark.Item1.Item2, mark.Item2.Item1, mark.Item2.Item2) }).ToArray()).Where(Allows))
        : settings.Draw().Select(sample => sample.Select(item => new DraftRow(item)).ToArray());

    public IEnumerable<DraftRow[]> Simpler(DraftRow[] rows) => SampleShrinker.Simpler(rows).Where(Allows);

    public SampleRow[] Rows(DraftRow[] rows) => Array.ConvertAll(rows, row => new SampleRow(row.Item)
    {
        Group = HasGroups ? ((char)('A' + row.Marks.Group)).ToString() : null,
        Cause = kind == TableKind.Incidence && row.Item.IsEvent ? Invariant($"{row.Marks.Cause + 1}") : null,
        Covariates = kind == TableKind.Cox ? [row.Marks.First, row.Marks.Second] : null,
    });

    /// <summary>The samples as one table, numbered in the column <c>case</c>. A cause stands in the column <c>event</c>.</summary>
    public Table ToTable()
    {
        (string Name, Func<SampleRow, Cell> Value, bool IsShown)[] all =
        [
            ("time", row => row.Observation.Time, true),
            ("event", row => row.Cause is { } cause ? GroupNames.NumberIn(cause) : row.Observation.IsEvent ? 1 : 0, true),
            ("entry", row => row.Observation.Entry, !Excluded.HasFlag(SampleFeatures.LateEntry)),
            ("weight", row => row.Observation.Weight, !Excluded.HasFlag(SampleFeatures.Weights)),
            ("group", row => row.Group, HasGroups),
            ("x1", row => row.Covariates![0], kind == TableKind.Cox),
            ("x2", row => row.Covariates![1], kind == TableKind.Cox),
        ];
        var columns = all.Where(column => column.IsShown).ToArray();
        var rows = Draw().SelectMany((sample, index) => Rows(sample).Select(row => (Case: index + 1, Row: row))).ToArray();
        return Table.Of(rows, ["case", .. columns.Select(column => column.Name)], row => [row.Case, .. columns.Select(column => column.Value(row.Row))]);
    }

    // A comparison needs two groups, each with someone at risk, and a Cox model a maximum under every rule for ties.
    private bool Allows(DraftRow[] rows)
    {
        if (!settings.Recipe.Allows(rows) || (new HardSample(rows.Select(row => row.Item)).Features & Excluded) != 0)
        {
            return false;
        }

        var used = Rows([.. rows.Where(row => row.IsEverAtRisk)]);
        var isWhole = used.All(row => double.IsInteger(row.Observation.Weight));
        return HasGroups ? used.DistinctBy(row => row.Group).Count() is > 1 and var groups && groups == rows.DistinctBy(row => row.Marks.Group).Count()
            : kind != TableKind.Cox || CoxMaximum.Of(used, isWhole ? TieRule.Exact : TieRule.Breslow, isWhole, new double[2]) is { Terms.Length: 2 };
    }
}
