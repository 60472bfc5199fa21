module Survival.Functional.Tests.Theory

open MathNet.Numerics.Distributions
open Survival.Functional
open Xunit

let exponential = Exponential 1.0 |> TimeDistribution.From

[<Fact>]
let ``Without censoring the limiting variance is binomial`` () =
    let fromFunction = TimeDistribution.FromSurvival(fun time -> exp -time)
    RandomCensorship(fromFunction, TimeDistribution.Never).Variance 1 |> isNear (exp -1.0 * (1.0 - exp -1.0))

[<Fact>]
let ``A simulated sample pipes into an estimator`` () =
    let sample = Simulation.Sample(RandomCensorship(exponential, exponential), size = 2000, seed = 1)
    let estimate = sample |> KaplanMeier.Fit |> _.EstimateAt(1)
    Assert.InRange(exp -1.0, estimate.Value - 4.0 * estimate.StandardError.Value, estimate.Value + 4.0 * estimate.StandardError.Value)

[<Fact>]
let ``The Kolmogorov-Smirnov test`` () =
    let sample = Simulation.Sample(RandomCensorship(exponential, exponential), size = 500, seed = 2) |> List.ofSeq
    let slower = Exponential 0.5 |> TimeDistribution.From

    let test =
        agreed ((sample, slower) |> KolmogorovSmirnov.Test).PValue ((Array.ofList sample, slower) |> KolmogorovSmirnov.Test).PValue ((lazily sample, slower) |> KolmogorovSmirnov.Test).PValue

    test |> isNear 0

[<Fact>]
let ``Efron's test finds nothing between equal groups`` () =
    let table = events [ 1; 2; 3; 4 ] |> EventTable.From
    (table, table) |> Efron.Test |> _.Statistic |> isNear 0

[<Fact>]
let ``The series density of evenly spread events is flat`` () =
    let curve = events [ 0.5 .. 9.5 ] |> KaplanMeier.Fit
    (curve, 10.0, 5) |> SeriesDensity.Fit |> _.At(3) |> isNear 0.1

[<Fact>]
let ``Survey design`` () =
    let design = SurveyDesign.FromNormal([ -3.5 .. 3.5 ], 0, 1, InterviewAges.Midpoint)
    Assert.InRange(design.Evaluate(MilestoneMethod.Probit).ScaledVariance, 4.425, 4.435)
