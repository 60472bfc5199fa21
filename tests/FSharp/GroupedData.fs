module Survival.Functional.Tests.GroupedData

open Survival.Functional
open Xunit

/// The first two years of the angina study.
let years = [ IntervalCounts(0, 1, 2418, 456, 0); IntervalCounts(1, 2, 1962, 226, 39) ]

[<Fact>]
let ``A life table from counts`` () =
    agreed (years |> LifeTable.Fit) (years |> Array.ofList |> LifeTable.Fit) (years |> lazily |> LifeTable.Fit) |> _.At(2) |> isNear 0.7170
    (years, IntervalRule.AdjustedProductLimit) |> LifeTable.Fit |> _.At(2) |> isNear 0.7179

[<Fact>]
let ``A life table from observations, by a rule of one's own`` () =
    (table464, Breaks.Every 5) |> LifeTable.Fit |> _.At(5) |> isNear (5.0 / 7.0)
    let deathsFirst = IntervalRule.Custom("mine", fun at -> 1.0 - at.Events / at.AtRisk)
    (table464 |> EventTable.From, Breaks.At [ 5; 15 ], deathsFirst) |> LifeTable.Fit |> _.At(5) |> isNear 0.75

let limited = [ LimitedObservation(1, true, 2); LimitedObservation(3, true, 4); LimitedObservation(4, false, 4); LimitedObservation(4, false, 4) ]

[<Fact>]
let ``The reduced sample`` () =
    let curve = agreed (limited |> ReducedSample.Fit) (limited |> Array.ofList |> ReducedSample.Fit) (limited |> lazily |> ReducedSample.Fit)
    curve.At 3.5 |> isNear (2.0 / 3.0)
    [ curve; curve ] |> ReducedSample.Pool |> _.ObservableAt(3) |> near 6

[<Fact>]
let ``The check for dependence on the limits`` () =
    (limited, Breaks.At [ 3 ]) |> DependenceCheck.Fit |> _.At(1.5) |> isNear 0.75

/// The survey of Atwood and Taube (1976).
let classes =
    List.zip3 [ 9.0 .. 17.0 ] [ 40.; 40.; 40.; 38.; 29.; 11.; 4.; 2.; 0. ] [ 0.; 0.; 0.; 21.; 57.; 62.; 14.; 2.; 0. ]
    |> List.map (fun (age, notYet, recalled) -> RecallClass(age, 40, notYet, recalled))

[<Fact>]
let ``Every milestone estimator that the survey allows`` () =
    let estimates =
        agreed (classes |> RecallSurvey.From) (classes |> Array.ofList |> RecallSurvey.From) (classes |> lazily |> RecallSurvey.From)
        |> Milestone.Compare

    for method, mean in
        [ MilestoneMethod.Probit, 13.6297
          MilestoneMethod.SpearmanKarber, 13.6
          MilestoneMethod.UncorrectedRetrospective, 14.0955
          MilestoneMethod.CorrectedRetrospective, 13.7074
          MilestoneMethod.MaximumLikelihood, 13.7027 ] do
        estimates[method].Mean.Value |> near mean

[<Fact>]
let ``A milestone from one answer per person`` () =
    let yesNo = [ 1.0, false; 2.0, false; 2.0, true; 3.0, true ] |> List.map StatusAnswer |> StatusQuoSurvey.From
    (yesNo, MilestoneMethod.SpearmanKarber) |> Milestone.Fit |> _.Mean.Value |> near 2

    let recalled = [ for age in [ 11.0; 12.0; 13.0 ] -> RecallAnswer(15, age) ] |> RecallSurvey.From

    for method in [ MilestoneMethod.NormalRecall; MilestoneMethod.ExactAgeMaximumLikelihood ] do
        (recalled, method) |> Milestone.Fit |> _.Mean.Value |> near 12
