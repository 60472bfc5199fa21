namespace Survival.Functional;

/// <summary>A figure's slope in the logarithm of a stratum's baseline hazard at one of its steps.</summary>
internal readonly record struct StepSlope(int Stratum, int Step, double Slope);

/// <summary>A figure's slopes in a model's parameters, and in its baseline hazard at fixed parameters.</summary>
internal sealed class Gradient(int parameters)
{
    private List<StepSlope> steps = [];
    private int merged;

    public double[] OfParameters { get; } = new double[parameters];

    public void Add(StepSlope slope)
    {
        steps.Add(slope);

        // A total over many rows comes back to the same steps.
        if (steps.Count > (2 * merged) + 4096)
        {
            merged = OfSteps().Count;
        }
    }

    /// <summary>One slope for each step, in order of stratum and time.</summary>
    public List<StepSlope> OfSteps()
    {
        if (steps.Count > 1)
        {
            steps.Sort((first, second) => (first.Stratum, first.Step).CompareTo((second.Stratum, second.Step)));
            var distinct = new List<StepSlope>(steps.Count);
            foreach (var slope in steps)
            {
                if (distinct is [.., var last] && last.Stratum == slope.Stratum && last.Step == slope.Step)
                {
                    distinct[^1] = last with { Slope = last.Slope + slope.Slope };
                }
                else
                {
                    distinct.Add(slope);
                }
            }

            steps = distinct;
        }

        return steps;
    }
}
