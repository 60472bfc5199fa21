module Survival.Functional.Tests.HistoriesAndStates

open Survival.Functional
open Xunit

type Arm =
    | Placebo
    | Drug

type Visit =
    { Id: string
      Arm: Arm
      Start: float
      Stop: float
      Outcome: string }

let visits =
    [ { Id = "a"; Arm = Placebo; Start = 0; Stop = 2; Outcome = "relapse" }
      { Id = "a"; Arm = Placebo; Start = 2; Stop = 5; Outcome = "death" }
      { Id = "b"; Arm = Placebo; Start = 0; Stop = 3; Outcome = "death" }
      { Id = "c"; Arm = Drug; Start = 0; Stop = 4; Outcome = "relapse" }
      { Id = "c"; Arm = Drug; Start = 4; Stop = 8; Outcome = "0" }
      { Id = "d"; Arm = Drug; Start = 0; Stop = 6; Outcome = "0" } ]

let row visit = HistoryRow(visit.Id, visit.Start, visit.Stop, visit.Outcome)

[<Fact>]
let ``Records pipe into the states`` () =
    let curves = visits |> List.map row |> Histories.From |> MultiState.Fit
    Assert.Equal(0.5, (curves["death"].At 8).Value, 12)
    Assert.Equal(3, visits.ToHistories row |> MultiState.Transitions |> _.Transitions.Count)

[<Fact>]
let ``Groups pipe into the mean count and its test`` () =
    let arms = visits.ToHistoriesBy(row, _.Arm)
    let options = RecurrentOptions.Default.WithTerminal "death"
    let placebo = (arms, options) |> Recurrent.Fit |> _.For(Placebo)
    Assert.Equal(0.5, (placebo.At 5).Value, 12)
    Assert.Equal(1, arms |> Recurrent.Test |> _.DegreesOfFreedom)

[<Fact>]
let ``A function folds over the stream, and takes any curve`` () =
    let histories = visits.ToHistories row
    Assert.Equal(4.0, histories.ToEventStream().Fold(0.0, fun sum at -> sum + at.Pooled.Events))

    let atTwo (curve: ICurve) = (curve.EstimateAt 2).Value
    let states = MultiState.Fit histories
    Assert.Equal(atTwo (Recurrent.Fit histories), atTwo states["relapse"], 12)
