using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Firth's likelihood can have several peaks in a small sample, so its fits are held to a search of a whole grid.</summary>
public class FirthTheorems
{
    [Theorem(150)]
    public void No_point_of_a_grid_beats_the_estimate_or_the_profile_at_a_limit(int seed)
    {
        var random = new Random(seed);
        var count = random.Next(5, 10);
        var events = Vectors.Of(count, row => row < 3 || random.Next(5) > 0);
        var age = Vectors.Of(count, row => 80.0 - random.Next(10) - (random.Next(7) * row));
        var arm = Vectors.Of(count, row => row < 2 ? row : (double)random.Next(2));
        var fit = Cox.Fit(RegressionSample.From(Vectors.Of(count, row => row + 1.0), events).With("age", age).With("arm", arm), Firth);
        Assert.All(fit.Coefficients, coefficient => Assert.True(coefficient is { HasEstimate: true, Lower: not null, Upper: not null }));

        double Penalised(double ofAge, double ofArm) => Definition(events, age, arm, ofAge, ofArm);
        var edge = fit.LogLikelihood - (Math.Pow(Confidence.Default.Z, 2) / 2);
        Close.To(fit.LogLikelihood, Penalised(fit["age"].Estimate, fit["arm"].Estimate), 1e-8);
        Assert.True(Highest(ofArm => Highest(ofAge => Penalised(ofAge, ofArm), 3, 120), 15, 60) <= fit.LogLikelihood + 1e-7);
        Assert.All(
            [fit["arm"].Lower, fit["arm"].Upper],
            limit => Close.To(edge, Highest(ofAge => Penalised(ofAge, Math.Log(limit!.Value)), 8, 3200), 1e-5));
        Assert.All(
            [fit["age"].Lower, fit["age"].Upper],
            limit => Close.To(edge, Highest(ofArm => Penalised(Math.Log(limit!.Value), ofArm), 80, 3200), 1e-5));
    }

    // The best of a grid from −reach to reach, and then of ever finer grids around it.
    private static double Highest(Func<double, double> function, double reach, int steps)
    {
        var best = 0.0;
        for (var round = 0; round < 8; round++)
        {
            var step = 2 * reach / steps;
            var centre = best;
            best = Enumerable.Range(-steps / 2, steps + 1).Select(index => centre + (index * step)).MaxBy(function);
            reach = step;
            steps = 8;
        }

        return function(best);
    }

    // ℓ + ½ ln det I, for rows in the order of their distinct times. The determinant is a sum of squares, so nothing in it cancels.
    private static double Definition(bool[] events, double[] age, double[] arm, double ofAge, double ofArm)
    {
        var value = 0.0;
        var pairs = new List<(double Weight, double Age, double Arm)>();
        foreach (var row in Enumerable.Range(0, events.Length).Where(row => events[row]))
        {
            var logs = Vectors.Of(
                events.Length - row,
                gap => (ofAge * (age[row + gap] - age[row])) + (ofArm * (arm[row + gap] - arm[row])));
            var top = logs.Max();
            var risks = Array.ConvertAll(logs, log => Math.Exp(log - top));
            var total = risks.Sum();
            value -= top + Math.Log(total);
            for (var i = 0; i < risks.Length; i++)
            {
                for (var j = 0; j < i; j++)
                {
                    pairs.Add((risks[i] * risks[j] / (total * total), age[row + i] - age[row + j], arm[row + i] - arm[row + j]));
                }
            }
        }

        var squares = pairs.Sum(pair => pair.Weight * pair.Age * pair.Age);
        var slope = pairs.Sum(pair => pair.Weight * pair.Age * pair.Arm) / squares;
        var determinant = squares * pairs.Sum(pair => pair.Weight * Math.Pow(pair.Arm - (slope * pair.Age), 2));
        return determinant > 0 ? value + (Math.Log(determinant) / 2) : double.NegativeInfinity;
    }
}
