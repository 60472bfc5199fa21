namespace Survival.Functional.Tests;

public class KaplanMeierTables
{
    [Fact]
    public Task Table_460()
    {
        var curve = KaplanMeier.Fit(EventTable.FromCounts([new(1, 70 + 750, 250), new(2, 15, 15)]));
        return Verify(new PrintedFigures("Kaplan and Meier (1958), Table 460")
            .Agrees("P(1)", "280/1100", curve.At(1))
            .Agrees("P(2)/P(1)", "0.50", curve.GivenSurvivalTo(1).At(2))
            .Agrees("P(2)", "0.127", curve.At(2))
            .ToString());
    }

    [Fact]
    public Task Table_464_and_its_worked_examples()
    {
        var curve = KaplanMeier.Fit(Samples.Table464);
        var completed = KaplanMeier.Fit(Samples.Table464.SkipLast(1).Append(new(14.3, true)));
        var size = curve.EffectiveSampleSizeAt(6)!;

        // The exact values of the same quantities.
        Close.To(0.041671875, curve.EstimateAt(6)?.Variance);
        Close.To(7.75625, completed.Mean()?.Value);
        Close.To(7.17875, curve.WithTail(Tail.DropToZero).Mean()?.Value);
        Close.To(6.6275, curve.RestrictedMean(10)?.Mean.Value);
        Close.To(completed.Mean()?.Variance, curve.WithSupplement([new(14.3, true)]).Mean()?.Variance);

        return Verify(new PrintedFigures("Kaplan and Meier (1958), Table 464 and sections 2.2 and 2.3")
            .Agrees("P(0.8)", "7/8", curve.At(0.8))
            .Agrees("P(3.1)", "7/10", curve.At(3.1))
            .Agrees("P(5.3)", "7/10", curve.At(5.3))
            .Agrees("P(5.4)", "21/40", curve.At(5.4))
            .Agrees("P(9.2)", "21/80", curve.At(9.2))
            .Agrees("P(12.1)", "21/80", curve.At(12.1))
            .Agrees("P(12.2)", "NA", curve.At(12.2))
            .Agrees("variance of P(6)", "0.042", curve.EstimateAt(6)?.Variance)
            .Agrees("effective size at 6", "6.0", size.Value)
            .Agrees("its lower bound", "5.7", size.Bounds?.Lower)
            .Agrees("its upper bound", "6.3", size.Bounds?.Upper)
            .Agrees("mean, completed by a death at 14.3", "7.76", completed.Mean()?.Value)
            .Agrees("its variance", "3.91", completed.Mean()?.Variance)
            .Agrees("its standard deviation", "1.98", completed.Mean()?.StandardError)
            .Misprint("variance times D/(D - 1)", "5.21", "4.89", completed.Mean(VarianceCorrection.ByEvents)?.Variance)
            .Misprint("its square root", "2.28", "2.21", completed.Mean(VarianceCorrection.ByEvents)?.StandardError)
            .Agrees("mean, dropped to zero", "7.18", curve.WithTail(Tail.DropToZero).Mean()?.Value)
            .Agrees("mean limited to 10", "6.63", curve.RestrictedMean(10)?.Mean.Value)
            .Agrees("P(10)", "0.2625", curve.RestrictedMean(10)?.SurvivalAtLimit)
            .ToString());
    }

    [Fact]
    public Task Table_465()
    {
        (EventCount Count, string Survival, string Size, string Correction)[] rows =
        [
            (new(1, 3, 0), ".97", "100", ""),
            (new(1.7, 5, 20), ".92", "100", ""),
            (new(2, 4, 0), ".87", "88", "89.5"),
            (new(3, 10, 0), ".74", "83", ""),
            (new(3.6, 9, 12), ".63", "80", "80.8"),
            (new(4, 6, 0), ".52", "73", "71.8"),
            (new(5, 15, 16), ".27", "51", "62.8"),
        ];
        var curve = KaplanMeier.Fit(EventTable.FromCounts(rows.Select(row => row.Count)));
        var figures = new PrintedFigures("Kaplan and Meier (1958), Table 465");
        foreach (var (count, survival, size, correction) in rows)
        {
            var (time, computed) = (FormattableString.Invariant($"({count.Time})"), curve.EffectiveSampleSizeAt(count.Time)?.Value);
            figures.Agrees("P" + time, survival, curve.At(count.Time));
            _ = correction == "" ? figures.Agrees("NE" + time, size, computed) : figures.Misprint("NE" + time, size, correction, computed);
        }

        Close.To(59.1, curve.EffectiveSampleSizeAt(5)?.Bounds?.Lower, 0.05 / 59.1);
        return Verify(figures.ToString());
    }

    [Fact]
    public Task Lecture_examples()
    {
        // The notes define survival as Pr(T ≥ t), and list the first eight of seventeen items.
        var listed = Samples.Curve("4 5 5+ 6 7 7 8+ 9 10+×9");
        var figures = new PrintedFigures("Lecture notes, sections 4.2 and 4.3.2")
            .Agrees("S(4)", "1", listed.Before(4))
            .Agrees("S(4.5)", "16/17", listed.Before(4.5))
            .Agrees("S(6.5)", "0.82", listed.Before(6.5));

        var curve = Samples.Curve("9 13 13+ 18 23 28+ 31 34 45+ 48 161+");
        foreach (var (step, printed) in curve.Steps.Where(step => step.Events > 0).Zip(["0.91", "0.82", "0.72", "0.61", "0.49", "0.37", "0.18"]))
        {
            figures.Agrees(FormattableString.Invariant($"after {step.Time}"), printed, step.Estimate.Value);
        }

        return Verify(figures.ToString());
    }
}
