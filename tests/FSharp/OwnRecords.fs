module Survival.Functional.Tests.OwnRecords

open System.IO
open System.Text
open Survival.Functional
open Survival.Functional.Data
open Xunit

type Arm =
    | Placebo
    | Drug

type Patient = { Arm: Arm; Site: int; Weeks: float; Relapsed: bool }

let patients =
    [ { Arm = Drug; Site = 10; Weeks = 6; Relapsed = true }
      { Arm = Drug; Site = 9; Weeks = 9; Relapsed = false }
      { Arm = Placebo; Site = 9; Weeks = 2; Relapsed = true }
      { Arm = Placebo; Site = 9; Weeks = 7; Relapsed = true } ]

let names (groups: Grouped<EventTable>) = [ for group in groups.Groups -> group.Name ]

[<Fact>]
let ``Records go in by selectors, with a union or a tuple as the key`` () =
    let arms = patients.ToEventTables(_.Weeks, _.Relapsed, _.Arm)
    Assert.Equal<string list>([ "Placebo"; "Drug" ], names arms)
    Assert.Equal<string list>([ "Placebo, 9"; "Drug, 9"; "Drug, 10" ], patients.ToEventTables(_.Weeks, _.Relapsed, fun each -> each.Arm, each.Site) |> names)
    arms |> KaplanMeier.Fit |> _.For(Drug) |> _.At(6) |> isNear 0.5
    Assert.Equal<float list>([ 0.5; 0.5 ], [ for arm in (arms |> KaplanMeier.Fit).MapValues(fun curve -> (curve.At 6).Value) -> arm.Value ])

[<Fact>]
let ``Pairs and triples go in as they are`` () =
    [ 1.0, true; 2.0, false ] |> Tabulate.ToEventTable |> KaplanMeier.Fit |> _.At(1) |> isNear 0.5
    Assert.Equal<string list>([ "2"; "10" ], [ 1.0, true, 10; 2.0, false, 2 ] |> Tabulate.ToEventTables |> names)

[<Fact>]
let ``A file is filtered, shaped and reported`` () =
    use bytes = new MemoryStream(Encoding.UTF8.GetBytes "kind,time,event\nOS,10,1\nPFS,4,1\nOS,20,1\n")
    let source = bytes |> DataSource.FromStream |> _.Where("kind=OS")
    let reading = ObservationColumns.Default |> Shape.Tables |> source.Read
    Assert.Contains("2 patients", reading.Sample |> KaplanMeier.Fit |> Report.From |> _.WithSubjects("patients") |> _.ToPage())

[<Fact>]
let ``A fold becomes a result`` () =
    let hazard = patients.ToEventTable(_.Weeks, _.Relapsed).Fold(0.0, fun sum at -> sum + at.Events / at.AtRisk)
    let result = CustomResult.From(hazard, "Total hazard", Table.From([ "hazard" ], [ seq { Cell.OfNumber hazard } ]))
    Assert.Equal("Total hazard\nhazard\n1.0833", string result)
