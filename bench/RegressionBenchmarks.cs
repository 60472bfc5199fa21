using static Survival.Functional.Bench.Markdown;

namespace Survival.Functional.Bench;

/// <summary>Regressions beside R, from columns in memory to coefficients and their covariance.</summary>
internal static class RegressionBenchmarks
{
    public static void CoxBesideR(Peers peers)
    {
        Table("Cox regression", "Rows × covariates", "Ours", "R coxph.fit");
        foreach (var (rows, covariates) in new[] { (1_000_000, 10), (100_000, 100) })
        {
            var study = Study.Of(rows, covariates);
            Beside(peers, study, "coxph.fit", () => Cox.Fit(study.ToSample()), 1e-7);
        }
    }

    public static void WeibullBesideR(Peers peers)
    {
        Table("Weibull regression", "Rows × covariates", "Ours", "R survreg");
        var study = Study.Of(1_000_000, 10);
        Beside(peers, study, "survreg", () => Parametric.Fit(study.ToSample(), ParametricFamily.Weibull), 1e-6);
    }

    public static void FineGrayBesideR(Peers peers)
    {
        Table("Fine–Gray regression, with its variance", "Rows × covariates", "Ours", "R cmprsk::crr");
        var study = Study.Of(10_000, 5);
        Beside(peers, study, "crr", () => FineGray.Fit(study.ToCauseSample()), 1e-5);
    }

    public static void Terms()
    {
        Table("A spline and Firth's penalty, with ten covariates", "Fit", "Rows", "Time", "Beside", "Its time", "Ratio");
        var study = Study.Of(1_000_000, 10);
        string[] others = [.. Enumerable.Range(1, 9).Select(index => Invariant($"x{index}"))];
        CoxModel Spline() => Cox.Fit(study.ToSample().WithCovariates(["spline(x0,4)", .. others]));
        var knots = Spline().Knots("x0");
        double Cube(double value, int knot) => Math.Pow(Math.Max(0, value - knots[knot]), 3);
        double[] Column(int knot) => Array.ConvertAll(study.Columns[0], value =>
            Cube(value, knot) - (((Cube(value, 2) * (knots[3] - knots[knot])) - (Cube(value, 3) * (knots[2] - knots[knot]))) / (knots[3] - knots[2])));
        var computed = study with { Columns = [.. study.Columns, Column(0), Column(1)] };
        Pair("A spline of four knots", study, Spline, "Its columns computed beforehand", () => Cox.Fit(computed.ToSample()));

        var small = Study.Of(100_000, 10);
        var firth = RegressionOptions.Default.WithPenalty(Penalty.Firth);
        Pair("Firth's penalty", small, () => Cox.Fit(small.ToSample(), firth), "No penalty", () => Cox.Fit(small.ToSample()));
    }

    public static void Scaling()
    {
        Table("Ten times the rows, with ten covariates", "Model", "200,000 rows", "2,000,000 rows", "Ratio");
        var (small, large) = (Study.Of(200_000, 10), Study.Of(2_000_000, 10));
        foreach (var (name, fit) in Variants)
        {
            Timing.Median(() => fit(small));
            var (first, second) = Timing.InTurn(5, () => Timing.Once(() => fit(small)), () => Timing.Once(() => fit(large)));
            Row(name, Time(first), Time(second), Ratio(second / first));
        }
    }

    public static void Memory()
    {
        Table("Greatest live memory of sample and fit, in bytes a row beyond twice the covariates", "Model", "1,000,000 × 10", "100,000 × 100");
        Study[] studies = [Study.Of(1_000_000, 10), Study.Of(100_000, 100)];
        foreach (var (name, fit) in Variants)
        {
            Row([name, .. studies.Select(study => Digits((PeakOf(() => fit(study)) / study.Times.Length) - (16 * study.Columns.Length)))]);
        }
    }

    private static (string Name, Func<Study, RegressionModel> Fit)[] Variants =>
    [
        ("Cox", study => Cox.Fit(study.ToSample())),
        ("Cox, late entry", study => Cox.Fit(study.ToSample(study.Entries))),
        ("Cox, clusters of two", study => Cox.Fit(study.ToSample().With("pair", study.Pairs).WithClusters("pair"))),
        ("Cox, strata of two", study => Cox.Fit(study.ToSample().With("pair", study.Pairs).WithStrata("pair"))),
        ("Weibull", study => Parametric.Fit(study.ToSample(), ParametricFamily.Weibull)),
        ("Fine–Gray", study => FineGray.Fit(study.ToCauseSample())),
    ];

    private static void Pair(string name, Study study, Func<CoxModel> fit, string otherName, Func<CoxModel> other)
    {
        Timing.Median(fit);
        var (own, plain) = Timing.InTurn(9, () => Timing.Once(fit), () => Timing.Once(other));
        Row(name, Invariant($"{study.Times.Length:N0}"), Time(own), otherName, Time(plain), Ratio(own / plain));
    }

    private static void Beside(Peers peers, Study study, string job, Func<RegressionModel> fit, double tolerance)
    {
        var ours = Timing.Median(fit);
        study.Share(peers);
        var theirs = peers.R(job).SecondsIfAgrees(fit()["x0"].Z, tolerance);
        Row(Invariant($"{study.Times.Length:N0} × {study.Columns.Length}"), Time(ours), Markdown.Beside(theirs, ours));
    }

    // This thread collects over and over while another works, and notes the most that survives. A pooled task would keep its result into the next measurement.
    private static double PeakOf(Action work)
    {
        var (before, peak, worker) = (Live(), 0L, new Thread(work.Invoke));
        worker.Start();
        while (!worker.Join(2))
        {
            peak = Math.Max(peak, Live());
        }

        return peak - before;
    }

    private static long Live()
    {
        GC.Collect();
        return GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes;
    }
}
