namespace Survival.Functional;

/// <summary>How far a fit has got.</summary>
/// <param name="Iteration">The number of steps taken so far.</param>
/// <param name="LogLikelihood">The log-likelihood reached.</param>
public sealed record FitProgress(int Iteration, double LogLikelihood);

/// <summary>The top of a likelihood, or of its limit if it rises for ever.</summary>
/// <param name="Point">The parameters. Those left out of the factor stay where they started.</param>
/// <param name="Value">The log-objective there.</param>
/// <param name="Factor">The information there.</param>
internal sealed record Maximum(double[] Point, double Value, Cholesky Factor)
{
    /// <summary>The parameters that the data can tell apart. Each of the others repeats earlier ones.</summary>
    public required Cholesky Structure { get; init; }

    /// <summary>The directions in which the limit is flat, though the likelihood itself is not.</summary>
    public double[][] Flats { get; init; } = [];

    /// <summary>The last point tried on the likelihood itself, which ranks the rows as the limit does.</summary>
    public required double[] Reached { get; init; }

    /// <summary>Whether a parameter goes to infinity, or loses its meaning as others do.</summary>
    public bool IsUnbounded(int parameter) => Flats.Any(flat => flat[parameter] != 0);
}

/// <summary>Newton's method with step halving. It knows nothing of survival.</summary>
/// <param name="watch">Hears of each iteration, and may cancel.</param>
/// <param name="mostRounds">The iterations after which it gives up.</param>
internal sealed class Maximiser(Action<FitProgress>? watch, int mostRounds = Maximiser.UsualRounds)
{
    public const int UsualRounds = 200;

    private const double Tolerance = 1e-9;
    private const double RoundingNoise = 1e-12;
    private const int MostHalvings = 50;
    private const double FewEvents = 10_000;

    // A longer step could land so far out on a flat side that the information has no digits left.
    private const double LongestFirstStep = 10;

    // A parameter is loose if a standard error of it moves the rows this far apart.
    private const double Loose = 0.7;
    private static readonly double[] Excursions = [-1.5, 1.5, -4, 4];

    public static Maximiser Silent => new(null);

    public int Iterations { get; private set; }

    /// <summary>
    /// The maximum over the free parameters, and the likelihood that has it; <c>null</c> if the iteration does not converge.
    /// </summary>
    public (Maximum Maximum, IObjective Objective)? Find(IObjective objective, double[] start, bool[] free)
    {
        var structure = objective.Structure(free);
        var point = start;
        var at = objective.At(start);
        for (var round = 0; round < mostRounds && at.IsFinite; round++)
        {
            watch?.Invoke(new(Iterations, at.Value));
            Iterations++;
            var factor = at.Factor(structure.Kept);
            var step = (factor.IsIndefinite ? Damped(at, structure.Kept) : factor).Solve(at.Score);
            var gain = step.Dot(at.Score) / 2;
            var change = step.Select((move, index) => Math.Abs(move) / (Math.Abs(point[index]) + (1 / objective.Ranges[index])))
                .DefaultIfEmpty()
                .Max();
            var isStill = change <= Tolerance || (change <= 1e-4 && gain <= 1e-19 * objective.Weight);
            if (isStill && factor.Rank == structure.Rank)
            {
                var top = point.Plus(1, step);

                // The information is still that of the point before. Where it costs nothing, its last digits are had too.
                var isCheap = objective.Weight <= FewEvents && change > 1e-14 && !at.IsRough;
                var final = isCheap && objective.At(top) is { IsFinite: true } polished ? polished.Factor(structure.Kept) : factor;
                return (new(top, at.Value + gain, final.Rank == factor.Rank ? final : factor) { Structure = structure, Reached = top }, objective);
            }

            // Long steps that gain next to nothing, or a direction that has gone flat, suggest that there is no finite maximum.
            var suspects = isStill ? FlatDirections(objective, factor, structure)
                : gain <= 1e-6 * objective.Weight && Reach(objective, step) > 0.05 ? [step]
                : [];
            if (suspects.Select(objective.LimitAlong).FirstOrDefault(limit => limit is not null) is { } limit
                && Find(limit, start, structure.Kept) is var (beyond, last))
            {
                if (Lost(beyond.Factor, structure).ToArray() is { Length: > 0 } flats)
                {
                    return (beyond with { Structure = structure, Flats = flats, Reached = point }, last);
                }

                // It was only an outlier, whose likelihood is already at its limit.
                if (objective.At(beyond.Point) is { IsFinite: true } there && there.Value > at.Value)
                {
                    (point, at) = (beyond.Point, there);
                    continue;
                }
            }

            if (isStill || Climb(objective, point, at, step) is not { } next)
            {
                break;
            }

            (point, at) = next;
        }

        return null;
    }

    /// <summary>The same, but if there may be several maxima it also starts from around the first, and keeps the highest.</summary>
    public (Maximum Maximum, IObjective Objective)? FindHighest(IObjective objective, double[] start, bool[] free)
    {
        if (objective.Ladder is { } ladder)
        {
            return ladder.Search(this, objective, start, free);
        }

        var best = Find(objective, start, free);
        var pending = new Queue<double[]>(best is var (first, _) ? StartsAround(objective, first) : []);
        while (pending.TryDequeue(out var other))
        {
            if (Find(objective, other, free) is { } found && found.Maximum.Value > best!.Value.Maximum.Value + 1e-8)
            {
                best = found;
                pending = new(StartsAround(objective, found.Maximum));
            }
        }

        return best;
    }

    // Some standard errors out along each parameter that the data leave loose, alone and with the others following.
    private static IEnumerable<double[]> StartsAround(IObjective objective, Maximum top) =>
        from inverse in objective.MayHaveOtherPeaks ? new[] { top.Factor.Inverse() } : []
        from index in Enumerable.Range(0, inverse.Length)
        let error = Math.Sqrt(inverse[index][index])
        where error * objective.Ranges[index] > Loose
        from direction in new[] { Vectors.Unit(inverse.Length, index).Times(error), inverse[index].Times(1 / error) }
        from distance in Excursions
        select top.Point.Plus(distance, direction);

    private static (double[] Point, Evaluation At)? Climb(IObjective objective, double[] point, Evaluation from, double[] step)
    {
        var share = Math.Min(1, Math.Max(LongestFirstStep, Reach(objective, point)) / Reach(objective, step));
        var least = from.Value - (RoundingNoise * (Math.Abs(from.Value) + (objective.Weight * (1 + Reach(objective, point, most: 1000)))));
        for (var halving = 0; halving < MostHalvings; halving++, share /= 2)
        {
            var next = point.Plus(share, step);
            if (objective.At(next) is { IsFinite: true } at && at.Value >= least)
            {
                return (next, at.IsRough ? WithSecant(at, from, step.Times(share)) : at);
            }
        }

        return null;
    }

    private static double Reach(IObjective objective, double[] move, double most = double.PositiveInfinity) =>
        Math.Min(most, move.Select((size, index) => Math.Abs(size) * objective.Ranges[index]).DefaultIfEmpty().Max());

    // The update of Broyden, Fletcher, Goldfarb and Shanno, which keeps the matrix positive if the score fell along the step.
    private static Evaluation WithSecant(Evaluation at, Evaluation from, double[] step)
    {
        var fall = from.Score.Plus(-1, at.Score);
        var expected = from.Information.Times(step);
        var curvature = fall.Dot(step);
        var assumed = expected.Dot(step);
        return curvature > assumed / 100
            ? at with
            {
                Information = Vectors.Square(
                    step.Length,
                    (i, j) => from.Information[i][j] + (fall[i] * fall[j] / curvature) - (expected[i] * expected[j] / assumed)),
            }
            : at;
    }

    // Levenberg and Marquardt: where the likelihood is not concave, turn the step toward the gradient.
    private static Cholesky Damped(Evaluation at, bool[] free)
    {
        for (var damping = 1e-4; ; damping *= 4)
        {
            var factor = new Cholesky(
                Vectors.Square(free.Length, (i, j) => at.Information[i][j] + (i == j ? damping * at.Gross[i] : 0)),
                at.Gross,
                free);
            if (!factor.IsIndefinite || damping > 1e6)
            {
                return factor;
            }
        }
    }

    private static IEnumerable<double[]> FlatDirections(IObjective objective, Cholesky factor, Cholesky structure) =>
        from flat in Lost(factor, structure)
        from sign in Enumerable.Range(0, 2)
        select flat.Times((1 - (2 * sign)) / Reach(objective, flat));

    private static IEnumerable<double[]> Lost(Cholesky factor, Cholesky structure) =>
        Enumerable.Range(0, factor.Kept.Length).Where(index => structure.Kept[index] && !factor.Kept[index]).Select(factor.FlatDirection);
}
