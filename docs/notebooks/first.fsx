#r "nuget: Survival.Functional, 1.1.0"

open Survival.Functional

let weeks = [ 0.8; 1.0; 2.7; 3.1; 5.4; 7.0; 9.2; 12.1 ]
let died = [ true; false; false; true; true; false; true; false ]

let curve = [ for week, dead in List.zip weeks died -> Observation(week, dead) ] |> KaplanMeier.Fit
printfn $"{curve}"
System.IO.File.WriteAllText("curve.svg", curve.ToChart().WithXLabel("Weeks").ToSvg())
