namespace Survival.Functional;

public sealed partial record SurvivalCurve
{
    private static readonly ValueList<string> ColumnNames =
        ["time", "at_risk", "events", "censored", "survival", "std_err", "lower", "upper", "cum_hazard", "cum_hazard_std_err"];

    internal override string Headline =>
        (Rows.Outcome == Outcome.Events ? "Kaplan–Meier curve" : "Censoring curve")
        + $": {EventTable.ItemsText}, {EventTable.CountText(Rows.Total, Rows.Outcome == Outcome.Events ? "event" : "censoring")}"
        + $", median {Median()}, {Confidence} limits";

    /// <summary>A row per step, with the Nelson–Aalen cumulative hazard beside the survival.</summary>
    public override Table ToTable()
    {
        var hazard = Hazard();
        return Table.Of(Rows.WithExits(), ColumnNames, row => Cells(Rows[row], EstimateIn(row), hazard.EstimateIn(row)));
    }

    /// <summary>A row per given time, in increasing order. Events and censorings are those since the row before.</summary>
    public Table ToTable(IEnumerable<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        var hazard = Hazard();
        var lines = new List<Cell[]>();
        var row = 0;
        foreach (var time in times.Distinct().Order())
        {
            var sinceLast = new RiskSet(time, EventTable.Tally.Find(time) is var exact && exact >= 0 ? Rows[exact].AtRisk : EventTable.AtRiskAt(time), 0, 0, 0);
            for (var last = EventTable.LastRowUpTo(time); row <= last; row++)
            {
                sinceLast = sinceLast with { Events = sinceLast.Events + Rows[row].Events, Censored = sinceLast.Censored + Rows[row].Censored };
            }

            lines.Add(Cells(sinceLast, EstimateAt(time), hazard.EstimateAt(time)));
        }

        return Table.Of(lines, ColumnNames, line => line);
    }

    /// <summary>The size, the median and the mean restricted to a limit, as one row.</summary>
    public CurveSummary Summary(double limit) => new(this, limit);

    private static Cell[] Cells(RiskSet at, Estimate? survival, Estimate? hazard) =>
        [at.Time, at.AtRisk, at.Events, at.Censored, survival?.Value, survival?.StandardError, survival?.Lower, survival?.Upper, hazard?.Value, hazard?.StandardError];

    private CumulativeHazardCurve Hazard() => new(Rows, Confidence, HazardVariance.Aalen);
}
