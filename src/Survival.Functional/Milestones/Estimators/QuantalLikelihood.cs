using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional;

/// <summary>The binomial likelihood of the response c + (1 − c) F(a + bx) (Finney 1971, chapter 7), at one point (a, b, c).</summary>
/// <remarks>Controls have x = −∞. Without a natural response c stays 0, and only a and b are free.</remarks>
internal sealed record QuantalLikelihood(AgeGroup[] Groups, Link Link, double A, double B, double C)
{
    private const int MostIterations = 300;
    private const int MostHalvings = 40;
    private const double Tolerance = 1e-9;
    private const double RoundingNoise = 1e-13;

    public int Iterations { get; private init; }

    /// <summary>The number of parameters that are not held: a rate at its bound of 0 is.</summary>
    public int Free => C > 0 ? 3 : 2;

    public double Log => Groups.Sum(group => Term(group.Reached, Response(group.Age)) + Term(group.NotYet, Spared(group.Age)));

    public static double Term(double count, double probability) => count > 0 ? count * Math.Log(probability) : 0;

    public double Response(double x) => C + ((1 - C) * Link.UpperTail(-Eta(x)));

    /// <summary>The derivatives of one answer's log-likelihood.</summary>
    public Vector<double> Score(double x, bool reached) => Gradient(x) / (reached ? Response(x) : -Spared(x));

    public Matrix<double> ExpectedInformation() => Total(group => Response(group.Age) * Spared(group.Age) is > 1e-290 and var variance
        ? Square(Gradient(group.Age)) * (group.Interviewed / variance)
        : Matrix<double>.Build.Dense(3, 3));

    public Matrix<double> ObservedInformation() => Total(group => Bend(group.Age, true, group.Reached) + Bend(group.Age, false, group.NotYet));

    /// <summary>Newton's method, or Fisher's scoring where the likelihood is not concave; <c>null</c> if it does not converge.</summary>
    public QuantalLikelihood? Climb(bool hasNaturalResponse)
    {
        var point = double.IsFinite(Log) ? this : null;
        for (var iteration = 1; iteration <= MostIterations && point is not null; iteration++)
        {
            var step = hasNaturalResponse && point.Step(3) is var full && (point.C > 0 || full[2] > 0) ? full : point.Step(2);
            point = point.Advance(step);
            if (step.L1Norm() < Tolerance && point is not null)
            {
                return point with { Iterations = iteration };
            }
        }

        return null;
    }

    private static Matrix<double> Square(Vector<double> vector) => vector.OuterProduct(vector);

    private double Eta(double x) => double.IsFinite(x) ? A + (B * x) : x;

    private double Spared(double x) => (1 - C) * Link.UpperTail(Eta(x));

    private Vector<double> Gradient(double x) => Vector<double>.Build.Dense(
        double.IsFinite(x) && (1 - C) * Link.Density(Eta(x)) is var rise ? [rise, rise * x, Link.UpperTail(Eta(x))] : [0, 0, 1]);

    // Minus the second derivatives of the log-likelihood of this many like answers.
    private Matrix<double> Bend(double x, bool reached, double count)
    {
        if (count == 0 || !double.IsFinite(x))
        {
            return count == 0 ? Matrix<double>.Build.Dense(3, 3) : count * Square(Score(x, reached));
        }

        var density = Link.Density(Eta(x));
        var bend = (1 - C) * density * Link.Tilt(Eta(x));
        var second = Matrix<double>.Build.Dense(3, 3, [bend, bend * x, -density, bend * x, bend * x * x, -density * x, -density, -density * x, 0]);
        return count * (Square(Score(x, reached)) - (second / (reached ? Response(x) : -Spared(x))));
    }

    private Matrix<double> Total(Func<AgeGroup, Matrix<double>> term) => Groups.Select(term).Aggregate((sum, next) => sum + next);

    private Vector<double> Step(int free)
    {
        var score = Groups.SelectMany(group => new[] { (Reached: true, Count: group.Reached, group.Age), (Reached: false, Count: group.NotYet, group.Age) })
            .Where(answers => answers.Count > 0)
            .Select(answers => answers.Count * Score(answers.Age, answers.Reached))
            .Aggregate((sum, next) => sum + next);
        var observed = ObservedInformation();
        var isConcave = Enumerable.Range(1, free).All(size => observed.SubMatrix(0, size, 0, size).Determinant() > 0);
        return (isConcave ? observed : ExpectedInformation()).SubMatrix(0, free, 0, free).Solve(score.SubVector(0, free));
    }

    private QuantalLikelihood? Advance(Vector<double> step)
    {
        var floor = Log - (RoundingNoise * Math.Abs(Log));
        return Enumerable.Range(0, MostHalvings)
            .Select(halvings => step * Math.ScaleB(1, -halvings))
            .Select(part => this with { A = A + part[0], B = B + part[1], C = Math.Max(0, C + part.ElementAtOrDefault(2)) })
            .FirstOrDefault(next => next is { B: > 0, C: < 1 } && next.Log >= floor);
    }
}
