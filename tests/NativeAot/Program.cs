// .ci/checks/native-aot compiles this against the packed core, and compares what the native and the managed program print.
using Survival.Functional;

var patients = Enumerable.Range(1, 60)
    .Select(number => (Weeks: (double)(number * 37 % 53) + 1, Relapsed: number % 4 > 0, Arm: (DayOfWeek)(number % 3), Age: 40.0 + (number * 7 % 31)))
    .ToArray();

var arms = patients.ToEventTables(patient => patient.Weeks, patient => patient.Relapsed, patient => patient.Arm);
var curves = KaplanMeier.Fit(arms);
Console.WriteLine(curves);
Console.WriteLine(LogRank.Test(arms));

var sample = RegressionSample.From(patients, patient => new Observation(patient.Weeks, patient.Relapsed))
    .With("arm", patient => patient.Arm)
    .With("age", patient => patient.Age);
var model = Cox.Fit(sample);
Console.WriteLine(model);
Console.WriteLine(Parametric.Compare(sample));
Console.WriteLine(Predictor.FromJson(model.ToPredictor().ToJson()).Predict(Subject.Empty.With("arm", DayOfWeek.Monday).With("age", 50)));
Console.WriteLine(Report.From(curves).WithModel(model).ToPage());
