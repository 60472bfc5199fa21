using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

public class RedistributionSnapshots
{
    [Fact]
    public Task The_lecture_notes_table()
    {
        // The notes write the first changed mass of steps 1 and 2 as a sum: 1/11 + 1/(11·8) and 9/88 + 9/(88·5).
        string[] printed =
        [
            "1/11 1/11 1/11 1/11 1/11 1/11 1/11 1/11 1/11 1/11 1/11",
            "1/11 1/11 0 9/88 9/88 9/88 9/88 9/88 9/88 9/88 9/88",
            "1/11 1/11 0 9/88 9/88 0 27/220 27/220 27/220 27/220 27/220",
            "1/11 1/11 0 9/88 9/88 0 27/220 27/220 0 81/440 81/440",
        ];
        var trace = RedistributeToTheRight.Fit(Samples.Parse("9 13 13+ 18 23 28+ 31 34 45+ 48 161+"));
        Assert.Equal(printed, trace.Steps.Select(step => string.Join(' ', step.Masses.Select(Rational.Text))));

        var figures = new PrintedFigures("Lecture notes on nonparametric survival analysis, 4.3.2");
        foreach (var (survival, step) in "0.91 0.82 0.72 0.61 0.49 0.37 0.18".Split(' ').Zip(trace.Curve.Steps))
        {
            figures.Agrees(FormattableString.Invariant($"S({step.Time})"), survival, step.Survival.Nearest());
        }

        return Verify($"{figures}\n{trace}");
    }
}
