module Survival.Functional.Tests.Comparisons

open Survival.Functional
open Xunit

let arms =
    agreed (trial |> EventTable.ByGroup) (trial |> Array.ofList |> EventTable.ByGroup) (trial |> lazily |> EventTable.ByGroup)

[<Fact>]
let ``A curve per group`` () =
    let curves = arms |> KaplanMeier.Fit
    curves["placebo"].Median().Value |> isNear 8
    [ for group in curves.Groups -> group.Name, group.Value.EventTable.Events ] |> equals [ "6-MP", 9; "placebo", 21 ]
    curves.Map(fun curve -> curve.Summary 23).["6-MP"].RestrictedMean.Mean.Value |> near 17.90924

[<Fact>]
let ``Rank tests`` () =
    let test = arms |> LogRank.Test
    test.Statistic |> isNear 16.79294
    test.Trend([ 0.0; 1.0 ]).Statistic |> isNear 16.79294
    test.Pairwise().Pairs[0].Statistic |> isNear 16.79294
    (arms, RankWeights.FlemingHarrington(1, 0)) |> LogRank.Test |> _.Statistic |> isNear 14.45715
    [ arms; arms ] |> LogRank.Test |> _.Statistic |> isNear (2.0 * 16.79294)

[<Fact>]
let ``Contrasts between groups`` () =
    (arms, 23.0) |> Contrasts.RestrictedMean |> _.Groups[0].Difference.Estimate.Value |> near (8.66667 - 17.90924)
    (arms, 5.0) |> Contrasts.SurvivalAt |> _.Groups[0].Difference.Estimate.Value |> near (-9.0 / 21.0)

let exits = [ CauseObservation(1, "relapse"); CauseObservation(1, "death"); CauseObservation(2, "relapse"); CauseObservation(3, null) ]

[<Fact>]
let ``Aalen-Johansen`` () =
    let curves = agreed (exits |> AalenJohansen.Fit) (exits |> Array.ofList |> AalenJohansen.Fit) (exits |> lazily |> CauseTable.From |> AalenJohansen.Fit)
    curves["relapse"].At 2 |> isNear 0.5

[<Fact>]
let ``Gray's test finds nothing between equal groups`` () =
    List.allPairs [ "a"; "b" ] exits
    |> List.map GroupedCauseObservation
    |> CauseTable.ByGroup
    |> Gray.Test
    |> _.Item("relapse").Statistic
    |> isNear 0

[<Fact>]
let ``Peto-Turnbull`` () =
    let visits = [ IntervalObservation(0, 1); IntervalObservation(0, 2); IntervalObservation(1, 3); IntervalObservation(2, 3) ]
    let curve = agreed (visits |> Turnbull.Fit) (visits |> Array.ofList |> Turnbull.Fit) (visits |> lazily |> Turnbull.Fit)
    curve.Steps |> Seq.map _.Mass |> Seq.iter2 near [ 0.5; 0.0; 0.5 ]

[<Fact>]
let ``An open interval comes from an option`` () =
    [ 0.0, Some 1.0; 2.0, None ]
    |> List.map (fun (left, right) -> IntervalObservation(left, Option.toNullable right))
    |> Turnbull.Fit
    |> _.At(1.5)
    |> isNear 0.5
