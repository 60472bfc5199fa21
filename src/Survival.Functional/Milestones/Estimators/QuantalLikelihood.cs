using MathNet.Numerics.LinearAlgebra;

namespace Survival.Functional;

/// <summary>The binomial likelihood of the response c + (1 − c) F(a + bx) (Finney 1971, chapter 7), at one point (a, b, c).</summary>
/// <remarks>Controls have x = −∞. Without a natural response c stays 0, and only a and b are free.</remarks>
internal sealed record QuantalLikelihood(AgeGroup[] Groups, Link Link, double A, double B, double C) : IObjective
{
    private const double LeastRate = 1e-14;

    public int Iterations { get; private init; }

    /// <summary>The number of parameters that are not held: a rate at its bound of 0 is.</summary>
    public int Free => C > 0 ? 3 : 2;

    public double[] Ranges => [1, 1, 1];

    public double Weight => Groups.Sum(group => group.Interviewed);

    public double Log => Groups.Sum(group => Term(group.Reached, Response(group.Age)) + Term(group.NotYet, Spared(group.Age)));

    public static double Term(double count, double probability) => count > 0 ? count * Math.Log(probability) : 0;

    public double Response(double x) => C + ((1 - C) * Link.UpperTail(-Eta(x)));

    /// <summary>The derivatives of one answer's log-likelihood.</summary>
    public Vector<double> Score(double x, bool reached) => Gradient(x) / (reached ? Response(x) : -Spared(x));

    public Matrix<double> ExpectedInformation() => Total(group => Response(group.Age) * Spared(group.Age) is > 1e-290 and var variance
        ? Square(Gradient(group.Age)) * (group.Interviewed / variance)
        : Matrix<double>.Build.Dense(3, 3));

    public Matrix<double> ObservedInformation() => Total(group => Bend(group.Age, true, group.Reached) + Bend(group.Age, false, group.NotYet));

    /// <summary>The peak that is climbed from here; <c>null</c> if there is none. A rate of 0 stays 0.</summary>
    public QuantalLikelihood? Climb()
    {
        var maximiser = Maximiser.Silent;
        var top = maximiser.Find(this, [A, B, Math.Sqrt(C)], [true, true, C > 0])?.Maximum.Point;
        return top is [var a, var b, var root] ? new(Groups, Link, a, b, root * root > LeastRate ? root * root : 0) { Iterations = maximiser.Iterations } : null;
    }

    /// <summary>The likelihood in (a, b, √c), in which the rate has no bound to stop at.</summary>
    public Evaluation At(double[] point)
    {
        var root = point[2];
        var there = this with { A = point[0], B = point[1], C = root * root };
        if (there is not { B: > 0, C: < 1 })
        {
            return Evaluation.Impossible;
        }

        var score = there.TotalScore();
        var observed = there.ObservedInformation();
        double[] slopes = [1, 1, 2 * root];
        double Entry(int i, int j) => slopes[i] * slopes[j] == 0 ? 0 : slopes[i] * slopes[j] * observed[i, j];
        var information = Vectors.Square(3, Entry);
        information[2][2] -= root == 0 ? 0 : 2 * score[2];
        return new(there.Log, [score[0], score[1], root == 0 ? 0 : 2 * root * score[2]], information, Array.ConvertAll(information.Diagonal(), Math.Abs));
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

    private Vector<double> TotalScore() => Groups
        .SelectMany(group => new[] { (Reached: true, Count: group.Reached, group.Age), (Reached: false, Count: group.NotYet, group.Age) })
        .Where(answers => answers.Count > 0)
        .Select(answers => answers.Count * Score(answers.Age, answers.Reached))
        .Aggregate((sum, next) => sum + next);
}
