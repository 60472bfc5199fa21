namespace Survival.Functional;

/// <summary>A log-likelihood at a point, with its gradient and its negative Hessian.</summary>
/// <param name="Value">The log-likelihood; −∞ where it cannot be computed.</param>
/// <param name="Score">The gradient.</param>
/// <param name="Information">The negative Hessian.</param>
/// <param name="Gross">The size of the sums that each diagonal entry is a difference of, which says how much of it is rounding.</param>
internal sealed record Evaluation(double Value, double[] Score, double[][] Information, double[] Gross)
{
    public static Evaluation Impossible => new(double.NegativeInfinity, [], [], []);

    /// <summary>Whether the information only resembles the negative Hessian, so that secants should correct it.</summary>
    public bool IsRough { get; init; }

    public bool IsFinite => double.IsFinite(Value + Score.Sum() + Information.Diagonal().Sum());

    public Cholesky Factor(bool[] wanted) => new(Information, Gross, wanted);
}

/// <summary>What the maximiser needs of a function. An instance may reuse its buffers, so it serves one caller at a time.</summary>
internal interface IObjective
{
    /// <summary>About how far a unit of each parameter moves the rows apart.</summary>
    double[] Ranges { get; }

    /// <summary>The weight of the events, with which the log-likelihood scales.</summary>
    double Weight { get; }

    /// <summary>Whether there may be several maxima where the data say little.</summary>
    bool MayHaveOtherPeaks => false;

    /// <summary>The parameter to search along for the highest peak, if there is one.</summary>
    Ladder? Ladder => null;

    Evaluation At(double[] point);

    double ValueAt(double[] point) => At(point).Value;

    /// <summary>A matrix that is flat in just the directions that the data cannot tell apart.</summary>
    Cholesky Structure(bool[] free) => new(Vectors.Identity(free.Length), new double[free.Length], free);

    /// <summary>What it tends to far along a direction; <c>null</c> if some row's likelihood falls along it, or none rises.</summary>
    IObjective? LimitAlong(double[] direction) => null;
}
