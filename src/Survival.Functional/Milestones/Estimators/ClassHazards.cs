namespace Survival.Functional;

/// <summary>The distribution-free maximum likelihood of Atwood and Taube (1976), 2.6.</summary>
/// <remarks>
/// The paper's back-substitution finds each p from those above it. In the hazard q = p/(p + those above) the likelihood is a product over
/// classes of qˣ (1 − q)ᴿ Π(1 − eq), with R known to have passed the class and a factor for each "not yet" who has lived the part e of it.
/// So each of the equations 2.11 and 2.13 stands alone, and the information matrix is diagonal.
/// </remarks>
internal sealed class ClassHazards
{
    private readonly IReadOnlyList<RecallClass> classes;
    private readonly ILookup<int, InterviewCount> interviews;
    private readonly double[] passed;

    // The probability of entering each class without the milestone.
    private readonly double[] entering;
    private double[]? curvatures;

    /// <summary>Solves for the hazards. The milestone is taken to come no later than in the class <paramref name="last"/>.</summary>
    public ClassHazards(IReadOnlyList<RecallClass> classes, IEnumerable<InterviewCount> interviews, int last)
    {
        this.classes = classes;
        this.interviews = interviews.ToLookup(count => count.Class);
        passed = KnownToPass(classes);
        (Hazards, entering) = (new double[classes.Count], new double[classes.Count]);

        // Probability that the answers push above some class, and then cannot place, goes to the lowest class that it may have.
        for (var left = 1.0; left > 0; left *= 1 - Hazards[Top])
        {
            Top++;
            (entering[Top], Hazards[Top]) = (left, Top == last || IsUnseen(Top) ? 1 : Solve(Top));
        }

        Probabilities = [.. entering.Zip(Hazards, (share, hazard) => share * hazard)];
        Mean = WeightedSpread.Of(classes.Zip(Probabilities), pair => (pair.First.Age, pair.Second)).Mean;

        Slopes = new double[classes.Count];
        var above = default(WeightedSpread);
        for (var index = Top - 1; index >= 0; index--)
        {
            above = above.With(classes[index + 1].Age - classes[Top].Age, Probabilities[index + 1]);
            Slopes[index] = entering[index] * (classes[index].Age - classes[Top].Age - above.Mean);
        }
    }

    public double[] Hazards { get; }

    public double[] Probabilities { get; }

    /// <summary>The derivative of the mean in each hazard that is free to vary.</summary>
    public double[] Slopes { get; }

    public double Mean { get; }

    /// <summary>The highest class with any probability.</summary>
    public int Top { get; } = -1;

    /// <summary>For each item, the sum over the items after it.</summary>
    public static double[] SumsAbove<T>(IReadOnlyList<T> items, Func<T, double> part)
    {
        var sums = new double[items.Count];
        for (var index = items.Count - 2; index >= 0; index--)
        {
            sums[index] = sums[index + 1] + part(items[index + 1]);
        }

        return sums;
    }

    /// <summary>For each class, how many are known to have left it without the milestone.</summary>
    public static double[] KnownToPass(IReadOnlyList<RecallClass> classes) => SumsAbove(classes, row => row.ReachedAtAge + row.NotYet);

    /// <summary>Whether no answer bears on the hazard of a class.</summary>
    public bool IsUnseen(int index) => classes[index].ReachedAtAge + passed[index] + NotYetSum(index, elapsed => elapsed) == 0;

    /// <summary>The observed information of a hazard strictly between 0 and 1.</summary>
    public double Curvature(int index)
    {
        var q = Hazards[index];
        return (classes[index].ReachedAtAge / q / q) + (passed[index] / (1 - q) / (1 - q)) + NotYetSum(index, elapsed => Math.Pow(elapsed / (1 - (elapsed * q)), 2));
    }

    /// <summary>The estimates, with variances from the expected information. Classes of probability 0 are held there, as in the paper.</summary>
    public ClassSolution Solution()
    {
        var older = SumsAbove(classes, row => row.Interviewed);
        var (variances, greenwood) = (new double[classes.Count], new double[classes.Count]);
        for (var index = 0; index < Top; index++)
        {
            var q = Hazards[index];
            var exposure = (older[index] / (1 - q)) + interviews[index].Sum(count => count.Group.Interviewed * count.Elapsed / (1 - (count.Elapsed * q)));
            variances[index] = q > 0 ? q / (entering[index] * exposure) : 0;
            greenwood[index + 1] = greenwood[index] + (variances[index] / (1 - q) / (1 - q));
        }

        double Covariance(int j, int l) => (Probabilities[j] * Probabilities[l] * greenwood[j])
            + (variances[j] == 0 ? 0 : variances[j] * entering[j] * (j == l ? entering[j] : -Probabilities[l] / (1 - Hazards[j])));

        return new(Probabilities, Mean, Slopes.Zip(variances, (slope, variance) => slope * slope * variance).Sum(), Covariance, LogLikelihood());
    }

    /// <summary>The derivatives of the probabilities by the weight of a person who reached the milestone in a class, or has lived a part of it without.</summary>
    public double[] Influence(int last, bool reached, double elapsed)
    {
        curvatures ??= [.. Enumerable.Range(0, Top).Select(Curvature)];
        var (changes, inLogEntering) = (new double[classes.Count], 0.0);
        for (var index = 0; index <= Top; index++)
        {
            var q = Hazards[index];
            var score = index < last ? -1 / (1 - q) : reached ? 1 / q : -elapsed / (1 - (elapsed * q));
            var change = index <= last && index < Top && q > 0 ? score / curvatures[index] : 0;
            changes[index] = entering[index] * (change + (q * inLogEntering));
            inLogEntering -= index < Top ? change / (1 - q) : 0;
        }

        return changes;
    }

    private double LogLikelihood()
    {
        static double Log(double count, double probability) => count > 0 ? count * Math.Log(probability) : 0;
        return Enumerable.Range(0, Top + 1).Sum(index =>
            Log(classes[index].ReachedAtAge, Hazards[index]) + Log(passed[index], 1 - Hazards[index]) + NotYetSum(index, elapsed => Math.Log(1 - (elapsed * Hazards[index]))));
    }

    private double NotYetSum(int index, Func<double, double> term) => interviews[index].Sum(count => count.Group.NotYet > 0 ? count.Group.NotYet * term(count.Elapsed) : 0);

    private double Solve(int index)
    {
        var (x, y, r) = (classes[index].ReachedAtAge, classes[index].NotYet, passed[index]);
        if (x == 0)
        {
            return 0;
        }

        if (interviews[index].All(count => count.Elapsed == 0.5))
        {
            // The lower root of (x + y + R)q² − (3x + y + 2R)q + 2x, which is 2.11, in a form without cancellation.
            return r == 0 ? Math.Min(1, 2 * x / (x + y)) : 4 * x / ((3 * x) + y + (2 * r) + Math.Sqrt(Math.Pow(x - y - (2 * r), 2) + (8 * x * r)));
        }

        // Equation 2.13 times q. It falls as q rises, and the bracket is its roots with all "not yet" at the end and at the start of the class.
        double Score(double q) => x - (r > 0 ? r * q / (1 - q) : 0) - NotYetSum(index, elapsed => elapsed * q / (1 - (elapsed * q)));
        var (low, high) = (x / (x + y + r), x / (x + r));
        if (Score(high) >= 0)
        {
            return high;
        }

        // Bisection down to neighbouring numbers needs no tolerance, and cannot fail to converge.
        for (var middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
        {
            (low, high) = Score(middle) > 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}
