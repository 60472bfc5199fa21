using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>A concave function, as coordinate descent needs it.</summary>
internal interface ISlopes
{
    /// <summary>The value and the gradient; <c>null</c> where they cannot be computed.</summary>
    (double Value, double[] Gradient)? At(double[] point);

    /// <summary>
    /// The columns of a matrix Z for which ZᵀZ is near the negative Hessian at the point. A column may end before its zeros.
    /// </summary>
    Func<int, double[]> RootAt(double[] point);

    /// <summary>
    /// The same exactly, for some coordinates that hold all which are not 0; <c>null</c> if that is no better, or too large.
    /// </summary>
    double[][]? ExactRootAt(double[] point, int[] among);

    /// <summary>About how many gradients a new root costs.</summary>
    int RootCost { get; }

    /// <summary>Whether even a new root may be far off, so that a step leaves much of its gradient.</summary>
    bool HasRoughRoots { get; }
}

/// <summary>
/// Maximises f(β) − Σ (aⱼ|βⱼ| + bⱼβⱼ²/2) by proximal Newton steps, each found by coordinate descent (Friedman, Hastie and Tibshirani 2010).
/// It keeps its place and its last gradient, so the next of a path of penalties starts from there.
/// </summary>
internal sealed class CoordinateDescent
{
    private const int MostSteps = 200;
    private const int SlowSteps = 6;
    private const int MostSweeps = 20_000;
    private const int MostHalvings = 40;

    // Sweeps are extrapolated after this many.
    private const int Memory = 6;

    private readonly ISlopes function;
    private readonly double[]?[] columns;
    private readonly double[] curvatures;
    private Func<int, double[]> root;

    // The quadratic model is about the anchor, and the image is Z times the way from there.
    private double[] anchor;
    private (double Value, double[] Gradient) at;
    private double[] image = [];
    private int wasted;
    private bool isRootSpent;

    public CoordinateDescent(ISlopes function, int count)
    {
        this.function = function;
        columns = new double[count][];
        curvatures = new double[count];
        Point = new double[count];
        anchor = new double[count];
        at = function.At(anchor) ?? throw new InvalidInputException("The likelihood cannot be computed; check the offset.");
        root = function.RootAt(anchor);
    }

    public double[] Point { get; private set; }

    /// <summary>The function at the point, without the penalty.</summary>
    public double Value => at.Value + at.Gradient.Dot(Point.Plus(-1, anchor)) - (Dot(image, image) / 2);

    /// <summary>The gradient where it was last computed, which after a maximisation is near the point.</summary>
    public double[] Gradient => at.Gradient;

    /// <summary>Moves to the maximum; <c>false</c> if it is not reached.</summary>
    /// <param name="absolute">Each aⱼ. One that is infinite holds its coordinate at 0.</param>
    /// <param name="squared">Each bⱼ.</param>
    /// <param name="tolerance">It ends when a step after a fresh gradient gains less than this in every coordinate.</param>
    /// <param name="watch">Is called before each step, and may cancel.</param>
    public bool Maximise(double[] absolute, double[] squared, double tolerance, Action watch)
    {
        double Penalty(double[] point)
        {
            var sum = 0.0;
            for (var index = 0; index < point.Length; index++)
            {
                sum += point[index] == 0
                    ? 0
                    : (absolute[index] * Math.Abs(point[index])) + (squared[index] * point[index] * point[index] / 2);
            }

            return sum;
        }

        if (isRootSpent)
        {
            Point = [.. anchor];
            Array.Clear(image);
            Array.Clear(columns);
            isRootSpent = false;
        }

        tolerance /= function.HasRoughRoots ? 100 : 1;
        var before = double.PositiveInfinity;
        for (var step = 0; step < MostSteps; step++)
        {
            watch();

            // The first step only has to come near. In the others, what a sweep leaves in a coordinate adds up over all the rest.
            var working = Working(absolute, isSlow: step >= SlowSteps);
            var isSettled = Sweep(working, absolute, squared, step == 0 ? 10 * tolerance : tolerance / (10 + working.Length));
            var size = Enumerable.Range(0, Point.Length)
                .Select(index => curvatures[index] * Math.Pow(Point[index] - anchor[index], 2))
                .DefaultIfEmpty()
                .Max();
            if (size <= tolerance && isSettled && (step > 0 || size == 0))
            {
                return true;
            }

            var least = at.Value - Penalty(anchor) - (1e-12 * (1 + Math.Abs(at.Value)));
            var next = function.At(Point);
            var halvings = 0;
            for (; !(next?.Value - Penalty(Point) >= least); halvings++)
            {
                if (halvings == MostHalvings)
                {
                    return false;
                }

                Point = anchor.Plus(0.5, Point.Plus(-1, anchor));
                next = function.At(Point);
            }

            at = next!.Value;
            anchor = [.. Point];
            Array.Clear(image);

            // A root is worth making anew when the steps that it would have saved have cost as much.
            wasted += step > 0 ? 1 : 0;
            if (isRootSpent || halvings > 0 || size > before / 4 || wasted >= function.RootCost)
            {
                root = function.RootAt(anchor);
                Array.Clear(columns);
                wasted = 0;
                isRootSpent = false;
            }

            before = size;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(first);
        var right = MemoryMarshal.Cast<double, Vector<double>>(second[..first.Length]);
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        var index = 0;
        for (; index + 1 < left.Length; index += 2)
        {
            even = Vector.MultiplyAddEstimate(left[index], right[index], even);
            odd = Vector.MultiplyAddEstimate(left[index + 1], right[index + 1], odd);
        }

        var done = index * Vector<double>.Count;
        return Vector.Sum(even + odd) + first[done..].Dot(second[done..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Span<double> sum, double factor, ReadOnlySpan<double> column)
    {
        var terms = MemoryMarshal.Cast<double, Vector<double>>(column);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum[..column.Length]);
        var factors = new Vector<double>(factor);
        for (var index = 0; index < terms.Length; index++)
        {
            sums[index] = Vector.MultiplyAddEstimate(factors, terms[index], sums[index]);
        }

        var done = terms.Length * Vector<double>.Count;
        sum[done..column.Length].Add(factor, column[done..]);
    }

    // Only coordinates that are in, or whose gradient asks to be, are swept. The next gradient finds any that were missed.
    private int[] Working(double[] absolute, bool isSlow)
    {
        int[] working = [.. Enumerable.Range(0, Point.Length)
            .Where(index => Point[index] != 0 || Math.Abs(at.Gradient[index]) > absolute[index])];
        var exact = isSlow ? function.ExactRootAt(anchor, working) : null;
        if (exact is not null)
        {
            // The columns of two roots do not go together, so these serve this step alone.
            Array.Clear(columns);
            isRootSpent = true;
        }

        foreach (var (place, index) in working.Index().Where(each => columns[each.Item] is null))
        {
            var column = columns[index] = exact?[place] ?? root(index);
            curvatures[index] = Dot(column, column);
            Array.Resize(ref image, Math.Max(image.Length, column.Length));
        }

        return working;
    }

    private bool Sweep(int[] working, double[] absolute, double[] squared, double tolerance)
    {
        for (var sweeps = 0; sweeps < MostSweeps; sweeps++)
        {
            if (Pass(working, absolute, squared) <= tolerance)
            {
                return true;
            }

            var active = Array.FindAll(working, index => Point[index] != 0);
            var history = new List<double[]>();
            for (; sweeps < MostSweeps && Pass(active, absolute, squared) > tolerance; sweeps++)
            {
                history.Add(Array.ConvertAll(active, index => Point[index]));
                if (history.Count == Memory)
                {
                    Extrapolate(active, history, absolute, squared);
                    history.Clear();
                }
            }
        }

        return false;
    }

    // Gives the greatest square of a coordinate's gradient, over its curvature.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Pass(int[] indices, double[] absolute, double[] squared)
    {
        var greatest = 0.0;
        foreach (var index in indices)
        {
            var curvature = curvatures[index] + squared[index];
            var pull = at.Gradient[index] - Dot(columns[index], image) + (curvatures[index] * Point[index]);
            var best = curvature > 0 ? Math.CopySign(Math.Max(0, Math.Abs(pull) - absolute[index]), pull) / curvature : 0;
            var move = best - Point[index];
            if (move != 0)
            {
                Point[index] = best + 0.0;
                Add(image, move, columns[index]);
                greatest = Math.Max(greatest, curvature * move * move * (curvatures[index] > 0 ? curvature / curvatures[index] : 1));
            }
        }

        return greatest;
    }

    // Anderson's mixture of the last sweeps, kept if it is better (Bertrand and Massias 2021).
    private void Extrapolate(int[] active, List<double[]> history, double[] absolute, double[] squared)
    {
        double[][] moves = [.. history.Zip(
            history.Skip(1),
            (from, to) => Vectors.Of(from.Length, k => (to[k] - from[k]) * Math.Sqrt(curvatures[active[k]])))];
        var products = Vectors.Square(moves.Length, (i, j) => Dot(moves[i], moves[j]));
        var shares = new Cholesky(products, products.Diagonal(), Array.ConvertAll(moves, _ => true)).Solve(Array.ConvertAll(moves, _ => 1.0));
        var mixed = new double[active.Length];
        for (var index = 0; index < shares.Length; index++)
        {
            mixed.Add(shares[index] / shares.Sum(), history[index + 1]);
        }

        double[] trial = [.. image];
        var gain = Dot(image, image) / 2;
        foreach (var (k, index) in active.Index())
        {
            var old = Point[index];
            mixed[k] = mixed[k] * old > 0 ? mixed[k] : 0;
            Add(trial, mixed[k] - old, columns[index]);
            gain += (mixed[k] - old) * (at.Gradient[index] - (squared[index] * (mixed[k] + old) / 2));
            gain -= absolute[index] * (Math.Abs(mixed[k]) - Math.Abs(old));
        }

        if (gain > Dot(trial, trial) / 2)
        {
            image = trial;
            foreach (var (k, index) in active.Index())
            {
                Point[index] = mixed[k];
            }
        }
    }
}
