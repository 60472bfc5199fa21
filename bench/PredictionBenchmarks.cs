using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>Using a model, and judging it.</summary>
internal static class PredictionBenchmarks
{
    private const double Horizon = 500;

    public static void Scoring()
    {
        Table("Survival at one time, from a record of five numbers", "Event times", "Ours", "Bytes allocated", "By hand", "Ratio");
        foreach (var rows in new[] { 300, 100_000 })
        {
            var study = Study.Of(rows, 5);
            var x = study.Columns;
            var records = Sample.Column(
                rows,
                row => new Customer(new(study.Times[row], study.Events[row]), x[0][row], x[1][row], x[2][row], x[3][row], x[4][row]));
            var model = Cox.Fit(RegressionSample.From(records, record => record.Outcome)
                .With("a", record => record.A)
                .With("b", record => record.B)
                .With("c", record => record.C)
                .With("d", record => record.D)
                .With("e", record => record.E));
            var bound = model.Bind<Customer>();
            var byHand = new ByHand(model);

            // Each record is asked about its own time, so that the search cannot be learnt.
            const int Calls = 1_000_000;
            double Total(Func<Customer, double> survival)
            {
                var total = 0.0;
                for (int call = 0, row = 0; call < Calls; call++, row = row + 1 == rows ? 0 : row + 1)
                {
                    total += survival(records[row]);
                }

                return total;
            }

            Func<Customer, double> ours = record => bound.At(record, record.Outcome.Time)!.Value;
            Func<Customer, double> theirs = record => byHand.At(record, record.Outcome.Time);
            new PeerResult("by hand", 0, Total(theirs)).SecondsIfAgrees(Total(ours));
            Timing.Median(() => Total(ours) + Total(theirs));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Total(ours);
            var bytes = (GC.GetAllocatedBytesForCurrentThread() - before) / (double)Calls;
            var (own, plain) = Timing.InTurn(9, () => Timing.Once(() => Total(ours)), () => Timing.Once(() => Total(theirs)));
            Row(Invariant($"{model.Events:N0}"), Digits(own * 1e9 / Calls) + " ns", Digits(bytes), Digits(plain * 1e9 / Calls) + " ns", Ratio(own / plain));
        }
    }

    public static void Streaming(Peers peers)
    {
        Table("survival predict, with limits, from CSV to CSV", "Rows", "Peak memory");
        var model = peers.Scratch("model.json");
        File.WriteAllText(model, Cox.Fit(Study.Of(1000, 2).ToSample()).ToPredictor().ToJson());
        foreach (var rows in new[] { 1_000_000, 10_000_000 })
        {
            var data = peers.Scratch("subjects.csv");
            File.WriteAllLines(
                data,
                Enumerable.Range(0, rows).Select(row => Invariant($"{row},{row % 199 / 100.0},{row % 7}")).Prepend("id,x0,x1"));
            string[] command = [peers.Tool, "predict", model, data, "--id", "id", "--at", "500", "--format", "csv"];
            Row(Invariant($"{rows:N0}"), WholeJobBenchmarks.PeakMemory(peers, command));
        }
    }

    public static void MeasuresBesidePeers(Peers peers)
    {
        Table("A measure of 20,000 predictions, with limits in ours alone", "Measure", "Ours", "scikit-survival", "R riskRegression::Score");
        var (study, risks) = Predicted(20_000);
        study.Share(peers);
        peers.Share("risk", risks);
        foreach (var (name, measure) in Measures[..4])
        {
            Estimate? Ours() => measure(Validate.Risks(RegressionSample.From(study.Times, study.Events), risks, Horizon));
            var own = Timing.Median(Ours);
            string Peer(PeerResult result) => Beside(result.SecondsIfAgrees(Ours()!.Value, 1e-7), own);
            Row(name, Time(own), Peer(peers.ScikitSurvival("measures.py", name)), name is "auc" or "brier" ? Peer(peers.R(name)) : "");
        }
    }

    public static void MeasuresBesideTheCurve()
    {
        Table("A measure of a million predictions, with limits", "Measure", "Time", "Our Kaplan–Meier fit", "Ratio");
        var (study, risks) = Predicted(1_000_000);
        var sample = RegressionSample.From(study.Times, study.Events);
        foreach (var (name, measure) in Measures)
        {
            object? Ours() => measure(Validate.Risks(sample, risks, Horizon));
            object Curve() => KaplanMeier.Fit(EventTable.From(study.Times, study.Events));
            Timing.Median(() => (Ours(), Curve()));
            var (own, curve) = Timing.InTurn(5, () => Timing.Once(Ours), () => Timing.Once(Curve));
            Row(name, Time(own), Time(curve), Ratio(own / curve));
        }
    }

    private static (string Name, Func<Validation, Estimate?> Measure)[] Measures =>
    [
        ("harrell-c", judged => judged.HarrellC),
        ("uno-c", judged => judged.UnoC),
        ("auc", judged => judged.Auc),
        ("brier", judged => judged.Brier),
        ("scaled-brier", judged => judged.ScaledBrier),
        ("observed-expected", judged => judged.ObservedOverExpected),
        ("calibration-slope", judged => judged.CalibrationSlope),
    ];

    private static (Study Study, double[] Risks) Predicted(int rows)
    {
        var study = Study.Of(rows, 1);
        return (study, Array.ConvertAll(study.Columns[0], x => 1 - Math.Exp(-0.7 * Math.Exp(0.5 * x))));
    }

    private sealed record Customer(Observation Outcome, double A, double B, double C, double D, double E);

    private sealed class ByHand(CoxModel model)
    {
        private readonly double[] beta = [.. model.Coefficients.Select(coefficient => coefficient.Estimate)];
        private readonly double[] times = [.. model.Baseline().Groups[0].Value.Points.Select(point => point.Time)];
        private readonly double[] hazards = [.. model.Baseline().Groups[0].Value.Points.Select(point => point.CumulativeHazard!.Value)];

        public double At(Customer record, double time)
        {
            var score = (beta[0] * record.A) + (beta[1] * record.B) + (beta[2] * record.C) + (beta[3] * record.D) + (beta[4] * record.E);
            var found = Array.BinarySearch(times, time);
            var step = found >= 0 ? found : ~found - 1;
            return step < 0 ? 1 : Math.Exp(-hazards[step] * Math.Exp(score));
        }
    }
}
