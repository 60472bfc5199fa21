module Survival.Functional.Tests.InAndOut

open Survival.Functional
open Survival.Functional.Data
open Xunit

let curves = trial |> EventTable.ByGroup |> KaplanMeier.Fit

[<Fact>]
let ``A file pipes into an estimator`` () =
    (__SOURCE_DIRECTORY__ + "/../../samples/leukemia.csv", ObservationColumns(Group = "arm"))
    |> EventData.Read
    |> _.Tables
    |> KaplanMeier.Fit
    |> equals curves

[<Fact>]
let ``A tally goes to JSON and back`` () =
    let arms = trial |> EventTable.ByGroup
    arms |> TallyFile.ToJson |> TallyFile.FromJson |> equals arms

[<Fact>]
let ``Charts are built by piping`` () =
    let svg =
        [ for rule in [ IntervalRule.Actuarial; IntervalRule.DeathsFirst ] -> LifeTable.Fit(table464, Breaks.Every 5, rule).ToChart().WithName rule.Name ]
        |> Chart.Overlay
        |> _.WithXTicks([ 0; 5; 10 ])
        |> _.Without(ChartParts.Shading ||| ChartParts.Counts)
        |> _.ToSvg()

    Assert.Contains(">deaths-first<", svg)
    Assert.DoesNotContain("At risk", svg)

[<Fact>]
let ``Grouped results have charts and p-values`` () =
    curves.ToChart() |> equals (curves.ToChart _.ToChart())
    Assert.Contains("(log-rank)", curves.ToChart().WithPValue(trial |> EventTable.ByGroup |> LogRank.Test).ToSvg())

[<Fact>]
let ``Results print themselves`` () =
    Assert.StartsWith("6-MP: Kaplan–Meier curve", $"%A{curves}")
    Assert.StartsWith("time,at_risk", curves["placebo"].ToTable([ 5; 10 ]).ToCsv())
