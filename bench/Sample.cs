namespace Survival.Functional.Bench;

/// <summary>Seeded columns of input.</summary>
internal sealed record Sample(double[] Times, bool[] Events)
{
    /// <summary>Exponential times with a mean of 500, of which 70% are events.</summary>
    public static Sample Distinct(int rows, int seed = 1)
    {
        var random = new Random(seed);
        return new(Column(rows, _ => -500 * Math.Log(1 - random.NextDouble())), Column(rows, _ => random.NextDouble() < 0.7));
    }

    public static T[] Column<T>(int rows, Func<int, T> value) => [.. Enumerable.Range(0, rows).Select(value)];

    public Sample InWholeDays() => With(Math.Ceiling);

    public Sample With(Func<double, double> change) => this with { Times = Array.ConvertAll(Times, time => change(time)) };

    public string[] Groups(int count)
    {
        var (random, names) = (new Random(2), Column(count, group => Invariant($"arm {group}")));
        return Column(Times.Length, _ => names[random.Next(count)]);
    }

    /// <summary>The visits before and after each time, when visits are up to 300 apart. A censored time has no later visit.</summary>
    public (double[] Lefts, double[] Rights) BetweenVisits()
    {
        var random = new Random(5);
        var (lefts, rights) = (new double[Times.Length], new double[Times.Length]);
        for (var row = 0; row < Times.Length; row++)
        {
            while (rights[row] < Times[row])
            {
                (lefts[row], rights[row]) = (rights[row], rights[row] + (300 * random.NextDouble()));
            }

            rights[row] = Events[row] ? rights[row] : double.PositiveInfinity;
        }

        return (lefts, rights);
    }

    public EventTable Table() => EventTable.From(Times, Events);

    public SurvivalCurve Fit() => KaplanMeier.Fit(Table());
}
