using System.Diagnostics.CodeAnalysis;

namespace Survival.Functional;

public sealed partial record Predictor
{
    private const int RowsInPart = 1 << 16;

    private static readonly string[] Keys = ["line", "id", "given", "extrapolated"];

    /// <summary>What to know about predictions from a given time on.</summary>
    public ValueList<Notice> NoticesGivenSurvival => Baseline.IsIncidence
        ? [new(
            "given-subdistribution",
            "A Fine–Gray model is given only that its own cause has not happened; for those known to be free of every cause, "
            + "the incidence is higher.")]
        : [];

    /// <summary>
    /// The predictor for records whose public properties or fields are named as its columns. A missing one is refused now.
    /// </summary>
    public Predictor<T> Bind<[DynamicallyAccessedMembers(Selectors.Members)] T>() => Bind(Selectors.For<T>());

    /// <summary>The same, with selectors for some or all of the columns.</summary>
    public Predictor<T> Bind<[DynamicallyAccessedMembers(Selectors.Members)] T>(Selectors<T> selectors) =>
        new(this, (selectors ?? throw new ArgumentNullException(nameof(selectors))).Find, Selectors.ByName<T>);

    /// <summary>A table of predictions, with each row's line and identifier.</summary>
    public Table PredictRows(IEnumerable<PredictionRow> rows, PredictionTable table)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(table);
        return Part([.. rows], 0, table);
    }

    /// <summary>The same in parts, each made when it is asked for, so that memory does not follow the rows.</summary>
    public IEnumerable<Table> PredictInParts(IEnumerable<PredictionRow> rows, PredictionTable table)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(table);
        return rows.Chunk(RowsInPart).Select((part, index) => Part(part, (long)index * RowsInPart, table));
    }

    /// <summary>The events to come among the rows, within each of some times past their given ones.</summary>
    public EventForecast ExpectedEvents(IEnumerable<PredictionRow> rows, IEnumerable<double> ahead)
    {
        ArgumentNullException.ThrowIfNull(rows);
        EventForecast.Row Of(PredictionRow row, int index) =>
            new(AtRow(row, index, () => Predict(row.Subject)), row.Given ?? 0, row.Count, row.Line);
        return EventForecast.Of(this, rows.Select(Of), ahead);
    }

    internal static string Where(long index, long? line) =>
        Invariant($"Row {index + 1}") + (line is null ? "" : Invariant($" (line {line})"));

    private static T AtRow<T>(PredictionRow row, long index, Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(row);
        try
        {
            return work();
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{Where(index, row.Line)}: {refusal.Message}", refusal);
        }
    }

    private Table Part(PredictionRow[] rows, long first, PredictionTable table)
    {
        double TimeOf(PredictionRow row, double time) => table.IsAhead ? time + (row.Given ?? 0) : time;
        PredictedCurve CurveOf(PredictionRow row) => row.Given is { } given ? Predict(row.Subject).Given(given) : Predict(row.Subject);

        // Rows are computed as they are read, so each is tried now: a refusal must not cut a table short.
        PredictedCurve Tried(PredictionRow row)
        {
            var curve = CurveOf(row);
            _ = table.Shown.Select(name => row.Subject[name]).ToArray();
            if (Baseline.StepsInside?.KeptTimes is not null)
            {
                _ = table.Times?.Sum(time => curve.At(TimeOf(row, time))) ?? curve.Median().Value;
            }

            return curve;
        }

        var curves = Vectors.Of(rows.Length, index => AtRow(rows[index], first + index, () => Tried(rows[index])));
        var limit = table.Limit ?? Baseline.Reach;
        Cell[] Figures(int index, double time) => table.Times is null
            ? Summarised(curves[index], limit)
            : curves[index].EstimateAt(time) is var it ? [time, it?.Value, it?.StandardError, it?.Lower, it?.Upper] : [];

        var times = table.Times ?? [limit];
        RegressionLimits.CheckCells(rows.Length, times.Count);
        Cell[] Cells(int place)
        {
            var index = place / times.Count;
            var row = rows[index];
            var time = TimeOf(row, times[place % times.Count]);
            var isBeyond = curves[index].IsExtrapolatedAt(Math.Max(time, row.Given ?? 0));
            var figures = Figures(index, time);
            isBeyond |= table.Times is null && figures[1].Number > curves[index].Hazard.LastTime;
            return
            [
                first + index + 1,
                .. figures,
                .. table.Shown.Select(name => row.Subject[name]),
                row.Line,
                row.Id,
                row.Given,
                isBeyond ? 1 : 0,
            ];
        }

        return Table.Of(ValueList.Computed(rows.Length * times.Count, place => place), Headings(table), Cells);
    }

    private static Cell[] Summarised(PredictedCurve curve, double limit)
    {
        var median = curve.Median();
        var mean = limit > 0 ? curve.RestrictedMean(limit) : null;
        return
        [
            curve.RiskScore,
            Cell.Or(median.Value, Quantile.NotReached),
            mean?.Value,
            median.Lower,
            median.Upper,
            mean?.Lower,
            mean?.Upper,
        ];
    }

    // A user's column keeps its name unless a figure has it. The keys came later, so they give way.
    private ValueList<string> Headings(PredictionTable table)
    {
        string[] figures = table.Times is null
            ?
            [
                "row",
                "risk_score",
                "median",
                "restricted_mean",
                "median_lower",
                "median_upper",
                "restricted_mean_lower",
                "restricted_mean_upper",
            ]
            : ["row", "time", Baseline.Quantity, "std_err", "lower", "upper"];
        return
        [
            .. figures,
            .. table.Shown.Select(name => figures.Contains(name) ? name + "_value" : name),
            .. Keys.Select(name => table.Shown.Contains(name) ? "row_" + name : name),
        ];
    }
}
