using Survival.Functional.Bench;

Dictionary<string, Action<Peers>> sections = new()
{
    ["curves"] = CurveBenchmarks.AgainstPeers,
    ["variants"] = _ => CurveBenchmarks.Variants(),
    ["shapes"] = _ => CurveBenchmarks.Shapes(),
    ["small"] = CurveBenchmarks.SmallFits,
    ["memory"] = _ => CurveBenchmarks.Memory(),
    ["scaling"] = _ => ScalingBenchmark.Run(),
    ["log-rank"] = MethodBenchmarks.LogRankTest,
    ["methods"] = _ => MethodBenchmarks.BesideThePlainCurve(),
    ["turnbull"] = MethodBenchmarks.TurnbullFit,
    ["cox"] = RegressionBenchmarks.CoxBesideR,
    ["weibull"] = RegressionBenchmarks.WeibullBesideR,
    ["fine-gray"] = RegressionBenchmarks.FineGrayBesideR,
    ["terms"] = _ => RegressionBenchmarks.Terms(),
    ["regression-scaling"] = _ => RegressionBenchmarks.Scaling(),
    ["regression-memory"] = _ => RegressionBenchmarks.Memory(),
    ["histories"] = HistoryBenchmarks.BesideTheCurve,
    ["states"] = HistoryBenchmarks.BesideR,
    ["lasso"] = PenaltyBenchmarks.LassoPath,
    ["frailty"] = _ => PenaltyBenchmarks.Frailty(),
    ["scoring"] = _ => PredictionBenchmarks.Scoring(),
    ["predict"] = PredictionBenchmarks.Streaming,
    ["measures"] = PredictionBenchmarks.MeasuresBesidePeers,
    ["measures-scaling"] = _ => PredictionBenchmarks.MeasuresBesideTheCurve(),
    ["tool"] = ToolBenchmarks.Run,
    ["release"] = WholeJobBenchmarks.BesideTheRelease,
    ["duckdb"] = WholeJobBenchmarks.BesideDuckDb,
    ["verify"] = OracleBenchmarks.BesideTheCurve,
};

if (args.Except(sections.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these sections, or none for all: {string.Join(' ', sections.Keys)}");
    return 2;
}

using var peers = new Peers();
Console.WriteLine(peers.Versions());
foreach (var name in args.Length > 0 ? args : [.. sections.Keys])
{
    sections[name](peers);
}

return 0;
