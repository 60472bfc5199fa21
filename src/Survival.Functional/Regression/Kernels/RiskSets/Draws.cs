using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional;

/// <summary>A term of Efron's sum over tied events.</summary>
/// <param name="Gone">The share of the tied events' risk that has left the risk set.</param>
/// <param name="Portion">The share of the events that face what remains.</param>
internal readonly record struct Draw(double Gone, double Portion);

/// <summary>Efron's terms for d tied events: j/d of them gone, for j from 0 to d − 1, each with portion 1/d.</summary>
/// <remarks>
/// A count from a database can be in the billions. The terms are smooth except near j = d, so long runs of them
/// are summed by Gauss's rule for sums, to the last digit, and no d needs more than about a thousand.
/// </remarks>
internal struct Draws(double ties)
{
    private const int Nodes = 12;
    private const int ShortestRun = 32;

    private static readonly (double Place, double Weight)[]?[] Rules = new (double, double)[]?[1024];

    private double done;
    private double run;
    private int node;

    public Draw Current { get; private set; }

    public readonly Draws GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (done >= ties)
        {
            return false;
        }

        if (node == 0 && (done < ShortestRun || ties - done < ShortestRun))
        {
            Current = new((ties - ++done) / ties, 1 / ties);
            return true;
        }

        this = InRun(this, ties);
        return true;
    }

    // A run is no longer than its distance from the end, where the terms have their pole.
    private static Draws InRun(Draws draws, double ties)
    {
        var power = Math.ILogB(draws.node == 0 ? Math.Min(draws.done, ties - draws.done) : draws.run);
        draws.run = Math.ScaleB(1, power);
        var (place, weight) = (Rules[power] ??= RuleFor(draws.run))[draws.node];
        draws.Current = new((ties - (draws.done + ((draws.run + 1) / 2) + (place * draws.run))) / ties, weight * draws.run / ties);
        (draws.node, draws.done) = draws.node + 1 == Nodes ? (0, draws.done + draws.run) : (draws.node + 1, draws.done);
        return draws;
    }

    // Golub and Welsch's method, with the recurrence of Chebyshev's discrete polynomials scaled to (−½, ½).
    private static (double Place, double Weight)[] RuleFor(double length)
    {
        double Link(int n) => n * Math.Sqrt((1 - Math.Pow(n / length, 2)) / (4 * ((4.0 * n * n) - 1)));
        var system = Matrix<double>.Build.Dense(Nodes, Nodes, (i, j) => Math.Abs(i - j) == 1 ? Link(Math.Max(i, j)) : 0)
            .Evd(Symmetricity.Symmetric);
        return Vectors.Of(Nodes, index => (system.EigenValues[index].Real, Math.Pow(system.EigenVectors[0, index], 2)));
    }
}
