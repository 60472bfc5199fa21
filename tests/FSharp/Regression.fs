module Survival.Functional.Tests.Regression

open System.IO
open Survival.Functional
open Survival.Functional.Data
open Xunit

type Patient = { Weeks: float; Relapsed: bool; Arm: string }

let private leukemia = Path.Combine(__SOURCE_DIRECTORY__, "../../samples/leukemia.csv")

let private patients =
    [ for line in File.ReadLines leukemia |> Seq.tail do
          let cells = line.Split ','
          { Weeks = float cells[0]; Relapsed = cells[1] = "1"; Arm = cells[2] } ]

let private sample = RegressionSample.From(patients, fun p -> Observation(p.Weeks, p.Relapsed)).With("arm", fun p -> p.Arm)

[<Fact>]
let ``Records pipe into a Cox model, and models are equal by value`` () =
    let model = sample |> Cox.Fit
    Assert.Equal(1.5721251488, model["arm=placebo"].Estimate, 9)
    Assert.Equal(0.346761888570, model.Predict(Subject.Empty.With("arm", "placebo")).At(10).Value, 9)
    Assert.True((model = Cox.Fit sample))
    Assert.Equal(1.5091914126, Cox.Fit(sample, RegressionOptions.Default.WithTies TieRule.Breslow).Coefficients[0].Estimate, 9)

[<Fact>]
let ``Columns, grouped tables and files give the same fit`` () =
    let column f = patients |> List.map f |> List.toArray
    let columns = RegressionSample.From(column _.Weeks, column _.Relapsed).With("placebo", column (fun p -> if p.Arm = "placebo" then 1.0 else 0.0))
    let read = DataSource.FromFile(leukemia).Read(Shape.Covariates(ObservationColumns(), CovariateColumns(Covariates = ValueList.From [ "arm" ])))
    let tables = EventTable.ByGroup(column _.Weeks, column _.Relapsed, column _.Arm)
    for model in [ columns |> Cox.Fit; read.Sample |> Cox.Fit; tables |> Cox.Fit ] do
        Assert.Equal(1.5721251488, model.Coefficients[0].Estimate, 9)

[<Fact>]
let ``Parametric and Fine-Gray models take the same sample`` () =
    Assert.Equal(-1.2673345874, Parametric.Fit(sample, ParametricFamily.Weibull).["arm=placebo"].Estimate, 9)
    Assert.Equal(ParametricFamily.Weibull, (sample |> Parametric.Compare).Models[0].Family)
    let rates = sample.ByGroup("arm").Map(fun group -> Parametric.Fit(group, ParametricFamily.Exponential))
    Assert.Equal(21.0 / 182.0, rates["placebo"].Baseline().Parameter("rate").Value, 10)
    let causes = RegressionSample.FromCauses(patients, fun p -> CauseObservation(p.Weeks, (if p.Relapsed then 1 else 0))).With("arm", _.Arm)
    Assert.Equal(1.5091914126, (causes.WithCause 1 |> FineGray.Fit).Coefficients[0].Estimate, 9)
