namespace Survival.Functional;

/// <summary>A category with a level for each combination of some columns' labels, as groups of several columns have.</summary>
internal sealed record JoinedLevels(ValueList<string> Sources) : Term
{
    internal override IEnumerable<ColumnValue> Inputs => Sources.Select(name => new ColumnValue(name));

    internal override string Spell(Spelling spelling) => $"levels({string.Join(',', Sources.Select(spelling.Quote))})";

    internal override Variable Over(TermData data)
    {
        var columns = Sources.Select(data.Column).ToArray();
        var labels = Enumerable.Range(0, data.Rows.Count).Select(row => Joined(columns.Select(column => column[row])));
        return new(Name, null, Categories.Of(labels));
    }

    internal override Cell At(Subject subject) => Joined(Sources.Select(name => subject[name]));

    private static string Joined(IEnumerable<Cell> cells) => GroupNames.Joined([.. cells.Select(cell => cell.ToString())]);
}
