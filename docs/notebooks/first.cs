#:package Survival.Functional@1.1.0
#:property ManagePackageVersionsCentrally=false
#:property PublishAot=false

using Survival.Functional;

double[] weeks = [0.8, 1.0, 2.7, 3.1, 5.4, 7.0, 9.2, 12.1];
bool[] died = [true, false, false, true, true, false, true, false];

var curve = KaplanMeier.Fit(EventTable.From(weeks, died));
Console.WriteLine(curve);
File.WriteAllText("curve.svg", curve.ToChart().WithXLabel("Weeks").ToSvg());
