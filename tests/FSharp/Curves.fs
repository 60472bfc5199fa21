module Survival.Functional.Tests.Curves

open Survival.Functional
open Survival.Functional.Oracle
open Xunit

[<Fact>]
let ``Kaplan-Meier`` () =
    let curve =
        agreed (table464 |> KaplanMeier.Fit) (table464 |> Array.ofList |> KaplanMeier.Fit) (table464 |> lazily |> EventTable.From |> KaplanMeier.Fit)

    curve.At 6 |> isNear 0.525
    curve.At 13 |> Option.ofNullable |> equals None
    curve.EstimateAt 13 |> Option.ofObj |> equals None
    curve.Median().Value |> isNear 9.2
    curve.RestrictedMean(10).Mean.Value |> near 6.6275
    curve.WithTail(Tail.DropToZero).Mean().Value |> near 7.17875
    [ for step in curve.Steps do if step.Events > 0 then step.Time ] |> equals [ 0.8; 3.1; 5.4; 9.2 ]

[<Fact>]
let ``Columns, pairs, counts and shards give one table`` () =
    let times, died = [| 1.0; 2.0; 2.0 |], [| true; false; true |]
    let table = (times, died) |> EventTable.From
    Array.map2 (fun time dead -> Observation(time, dead)) times died |> EventTable.From |> equals table
    Array.zip times died |> Array.map Observation |> EventTable.From |> equals table
    [ EventCount(1, 1, 0); EventCount(2, 1, 1) ] |> EventTable.FromCounts |> equals table

    [ events [ 1; 2 ]; losses [ 2 ] ]
    |> List.map EventTable.From
    |> List.reduce (fun first second -> EventTable.Merge(first, second))
    |> equals table

[<Fact>]
let ``Late entry, weights and other limits`` () =
    let table = [ Observation(2, true); Observation(3, false, weight = 3); Observation(4, false, entry = 2) ] |> EventTable.From
    let curve = (table, Confidence(0.9, LimitScale.Logit)) |> KaplanMeier.Fit
    curve.At 2 |> isNear 0.75

[<Fact>]
let ``Nelson-Aalen`` () =
    agreed (table464 |> NelsonAalen.Fit) (table464 |> Array.ofList |> NelsonAalen.Fit) (table464 |> lazily |> NelsonAalen.Fit)
    |> _.At(4)
    |> isNear (1.0 / 8.0 + 1.0 / 5.0)

[<Fact>]
let ``The censoring curve`` () =
    table464 |> EventTable.From |> KaplanMeier.FitCensoring |> _.At(1) |> isNear (6.0 / 7.0)

[<Fact>]
let ``The smoothed hazard`` () =
    agreed (table464 |> KernelHazard.Fit) (table464 |> Array.ofList |> KernelHazard.Fit) (table464 |> lazily |> KernelHazard.Fit) |> ignore

    // Alone within the kernel's reach is the death at 5.4, one of four at risk.
    (table464 |> EventTable.From, 1.0) |> KernelHazard.Fit |> _.At(5.4) |> isNear (0.75 / 4.0)

[<Fact>]
let ``A band holds the pointwise limits`` () =
    let curve = table464 |> KaplanMeier.Fit
    let band = curve.Band BandMethod.EqualPrecision
    Assert.True(band.EstimateAt(6).Lower.Value < curve.EstimateAt(6).Lower.Value)

[<Fact>]
let ``Pseudo-values`` () =
    let items = events [ 1; 2; 3 ]
    let values = agreed ((items, 2.5) |> PseudoValues.RestrictedMean) ((Array.ofList items, 2.5) |> PseudoValues.RestrictedMean) ((lazily items, 2.5) |> PseudoValues.RestrictedMean)
    values.Values |> Seq.iter2 isNear [ 1.0; 2.0; 2.5 ]
    PseudoValues.SurvivalAt(items, 2.5).Values |> Seq.iter2 isNear [ 0.0; 0.0; 1.0 ]

[<Fact>]
let ``An estimator of one's own is a fold`` () =
    let table = table464 |> EventTable.From
    table.Fold(1.0, fun survival at -> survival * at.Survivors / at.AtRisk) |> near 0.2625
    table.Rows |> Seq.sumBy (fun at -> at.Events / at.AtRisk) |> near 1.075

[<Fact>]
let ``The exact curve and the three other derivations`` () =
    let exact = agreed (table464 |> Exact.ProductLimit) (table464 |> Array.ofList |> Exact.ProductLimit) (table464 |> lazily |> Exact.ProductLimit)
    exact.At 6 |> string |> equals "21/40"
    table464 |> RedistributeToTheRight.Fit |> _.Curve |> equals exact
    table464 |> Array.ofList |> SelfConsistency.Fit |> _.At(6) |> isNear 0.525
    table464 |> lazily |> MaximumLikelihood.Fit |> _.At(6) |> isNear 0.525

[<Fact>]
let ``A refusal is an exception to match on`` () =
    let message =
        try
            events [ 1; -2 ] |> KaplanMeier.Fit |> string
        with :? InvalidInputException as refusal ->
            refusal.Message

    Assert.StartsWith("Row 2", message)
