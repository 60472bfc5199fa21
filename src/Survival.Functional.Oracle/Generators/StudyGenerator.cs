using FsCheck.Fluent;

namespace Survival.Functional.Oracle;

/// <summary>Hard samples with the groups, causes or covariates that a kind of table needs.</summary>
internal sealed class StudyGenerator(TableKind kind, CheckSettings settings)
{
    private SampleFeatures Excluded => settings.Excluded | (kind.Model?.Excluded ?? SampleFeatures.None);

    public IEnumerable<DraftRow[]> Draw() =>
        !kind.CanBeDrawn ? throw Require.Refusal($"No cases are drawn for a table of {kind}; verify one against your own data.")
        : kind.HasGroups || kind.IsModel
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
        Group = kind.HasGroups ? ((char)('A' + row.Marks.Group)).ToString() : null,
        Cause = kind.HasCauses && row.Item.IsEvent ? Invariant($"{row.Marks.Cause + 1}") : null,
        Covariates = kind.IsModel ? [row.Marks.First, row.Marks.Second] : null,
    });

    public Table ToTable(IEnumerable<DraftRow[]> samples) => CaseTable.Of([.. samples.Select(Rows)], Excluded);

    // A comparison needs two groups, each with someone at risk, and a model its maximum.
    private bool Allows(DraftRow[] rows)
    {
        if (!settings.Recipe.Allows(rows) || (new HardSample(rows.Select(row => row.Item)).Features & Excluded) != 0)
        {
            return false;
        }

        var used = Rows([.. rows.Where(row => row.IsEverAtRisk)]);
        return kind.HasGroups ? used.DistinctBy(row => row.Group).Count() is > 1 and var groups && groups == rows.DistinctBy(row => row.Marks.Group).Count()
            : kind.Model?.CanFit(used) != false;
    }
}
