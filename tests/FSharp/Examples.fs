/// The samples and assertions of this project, whose tests have no type annotations and no casts.
[<AutoOpen>]
module Survival.Functional.Tests.Examples

open Survival.Functional
open Xunit

let events times = [ for time in times -> Observation(time, true) ]
let losses times = [ for time in times -> Observation(time, false) ]

/// Kaplan and Meier (1958), Table 464.
let table464 = events [ 0.8; 3.1; 5.4; 9.2 ] @ losses [ 1.0; 2.7; 7.0; 12.1 ]

/// Freireich et al. (1963).
let trial =
    [ for item in events [ 6; 6; 6; 7; 10; 13; 16; 22; 23 ] @ losses [ 6; 9; 10; 11; 17; 19; 20; 25; 32; 32; 34; 35 ] do
          GroupedObservation("6-MP", item)
      for item in events [ 1; 1; 2; 2; 3; 4; 4; 5; 5; 8; 8; 8; 8; 11; 11; 12; 12; 15; 17; 22; 23 ] do
          GroupedObservation("placebo", item) ]

let near expected actual =
    Assert.True(abs (expected - actual) < 5e-5, $"Expected %f{expected}, got %f{actual}.")

/// For a result that may be undefined.
let isNear expected actual =
    actual |> Option.ofNullable |> Option.defaultValue nan |> near expected

let equals expected actual =
    Assert.True((expected = actual), $"Expected %A{expected}, got %A{actual}.")

/// The result from a list, after checking that an array and a lazy sequence give an equal one.
let agreed fromList fromArray fromSequence =
    equals fromList fromArray
    equals fromList fromSequence
    fromList

let lazily items = seq { for item in items -> item }
