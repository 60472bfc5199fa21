namespace Survival.Functional;

/// <summary>Climbs the interval-censored likelihood until its slopes prove that this is the maximum.</summary>
internal static class IntervalMaximum
{
    /// <summary>The largest <see cref="IntervalLikelihood.Gap"/> that counts as the maximum.</summary>
    public const double Tolerance = 1e-10;

    /// <summary>Improves the masses in place, and returns the number of iterations.</summary>
    public static int Climb(IntervalLikelihood likelihood, int iterationLimit)
    {
        var (minorant, newton) = (new ConvexMinorantStep(likelihood), new NewtonStep(likelihood));
        var (direction, step) = (new double[likelihood.Masses.Length], new double[likelihood.Masses.Length]);
        var iterations = 0;
        for (; likelihood.Gap > Tolerance && iterations < iterationLimit; iterations++)
        {
            likelihood.SelfConsistencyStep();
            minorant.Propose(direction);
            likelihood.Advance(direction, step);
            newton.Propose(direction);
            likelihood.Advance(direction, step);
        }

        if (likelihood.Gap <= Tolerance)
        {
            DropTraces(likelihood, step);
        }

        return iterations;
    }

    // A cell whose slope at the maximum is exactly 1 but whose mass is 0 is approached without being reached.
    private static void DropTraces(IntervalLikelihood likelihood, double[] saved)
    {
        var (masses, trace) = (likelihood.Masses, Tolerance * likelihood.Probabilities.Min());
        masses.CopyTo(saved, 0);
        for (var cell = 0; cell < masses.Length; cell++)
        {
            masses[cell] = masses[cell] < trace ? 0 : masses[cell];
        }

        likelihood.Refresh();
        if (likelihood.Gap > Tolerance)
        {
            saved.CopyTo(masses, 0);
            likelihood.Refresh();
        }
    }
}
