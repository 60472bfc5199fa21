namespace Survival.Functional;

/// <summary>The parametric models of one sample, from the lowest AIC to the highest. Equal by value.</summary>
public sealed record ParametricRanking : SurvivalResult, IChartable
{
    private readonly ValueList<Notice> refusals;

    internal ParametricRanking(ValueList<ParametricModel> models, ValueList<Notice> refusals)
    {
        Models = models;
        this.refusals = refusals;
    }

    /// <summary>The models, the best first.</summary>
    public ValueList<ParametricModel> Models { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices =>
    [
        .. Models.SelectMany(model => model.Notices).Distinct(),
        .. refusals,
        .. Models[0].Fitted.IsRobust
            ? [new Notice(
                "not-robust",
                "AIC and BIC take the rows as independent and their weights as counts, so their differences may be overstated.")]
            : Array.Empty<Notice>(),
    ];

    internal override string Headline =>
        $"Parametric models of {Models[0].Fitted.Sample.Outcomes.SizeText}: lowest AIC {Named(Models[0])}, "
        + $"lowest BIC {Named(Models.MinBy(model => model.Bic)!)}";

    internal override Chart? Illustration =>
        Models.Any(model => model.Fitted.Maximum.Flats.Length > 0) || Models[0].Fitted.Sample.Roles.Period is not null ? null : ToChart();

    /// <inheritdoc/>
    public override Table ToTable() => Table.Of(
        Models,
        ["distribution", "parameters", "log_likelihood", "aic", "bic", "aic_rank", "bic_rank"],
        model =>
            [
                model.Family.Name,
                model.ParameterCount,
                model.LogLikelihood,
                model.Aic,
                model.Bic,
                1 + Models.Count(other => other.Aic < model.Aic),
                1 + Models.Count(other => other.Bic < model.Bic),
            ]);

    /// <summary>A table of each model, stacked under the column <c>distribution</c>. A model that refuses leaves a notice.</summary>
    public FamilyComparison SideBySide(Func<ParametricModel, Table> tableOf)
    {
        ArgumentNullException.ThrowIfNull(tableOf);
        var tables = new List<(string Label, Table Table)>();
        var missing = new List<(ParametricFamily Family, InvalidInputException Reason)>();
        foreach (var model in Models)
        {
            try
            {
                tables.Add((model.Family.Name, tableOf(model)));
            }
            catch (InvalidInputException refusal)
            {
                missing.Add((model.Family, refusal));
            }
        }

        // Covariance tables have a column for each family's own parameters.
        ValueList<string> columns = [.. tables.SelectMany(each => each.Table.Columns).Distinct()];
        Table Widened(Table table)
        {
            int[] places = [.. columns.Select(name => table.Columns.ToList().IndexOf(name))];
            return Table.From(columns, table.Rows.Select(row => places.Select(place => place < 0 ? Cell.OfNumber(null) : row[place])));
        }

        var notices = missing.Select(each => new Notice("not-shown", $"No {each.Family} rows: {each.Reason.Message}"));
        return tables.Count == 0
            ? throw new InvalidInputException(missing[0].Reason.Message, missing[0].Reason)
            : new(Headline, Table.Stack("distribution", [.. tables.Select(each => (each.Label, Widened(each.Table)))]), [.. Notices, .. notices]);
    }

    /// <summary>All the fits over the data, and half as far again beyond them, where they part.</summary>
    public Chart ToChart() => ParametricModel.SurvivalChart([.. Models], null);

    /// <summary>All the fits over the data, up to a given time.</summary>
    public Chart ToChart(double until) => ParametricModel.SurvivalChart([.. Models], Require.Positive(until, "end of the chart"));

    private static string Named(ParametricModel model) =>
        model.Family + (model.Notices.Any(notice => notice.Code == "boundary") ? " (on a boundary)" : "");
}
