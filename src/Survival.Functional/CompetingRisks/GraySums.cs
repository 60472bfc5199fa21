using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>The scores of Gray's test for one cause and their covariance, summed over strata. Ties are treated as in R's cmprsk.</summary>
/// <remarks>
/// An event moves the scores at once, and again at every later time through its group's curves. So the sums carry each
/// group's error so far, with its variance and its covariance with the scores, and a time costs groups² steps.
/// </remarks>
internal sealed class GraySums
{
    private const double RankTolerance = 1e-10;

    private readonly double[] scores;

    // The covariance matrix is this plus its transpose.
    private readonly double[][] half;
    private readonly double[][]? robust;

    public GraySums(int groups, GrayStratum[] strata, int cause, double rho, bool isRobust)
    {
        scores = new double[groups];
        half = Square(groups);
        foreach (var stratum in strata)
        {
            var curves = stratum.Stream.Fold(new StratumSums(this, new(groups, cause, rho), new GroupError[groups], Square(groups))).Curves;
            NearTie ??= curves.NearTie;
            PooledPassedOne |= curves.PassedOne;
        }

        if (isRobust)
        {
            (robust, HasNegativeTerm) = (GrayJackknife.Covariance(groups, strata, cause, rho), false);
        }
    }

    public Bounds? NearTie { get; }

    public bool PooledPassedOne { get; }

    /// <summary>Whether ties were so heavy that the correction for them made a term of the variance negative.</summary>
    public bool HasNegativeTerm { get; private set; }

    public double Variance(int group) => Covariance(group, group);

    /// <summary>U′V⁻U and the rank of V; <c>null</c> if V is not a covariance matrix.</summary>
    public ChiSquare? Test() => ScoreTest.Of(scores, Covariance);

    private double Covariance(int first, int second) => robust?[first][second] ?? (half[first][second] + half[second][first]);

    // The finite-population factor for drawing the tied events without replacement.
    private static double TieFactor(double events, double among) => events <= 1 ? 1 : among > 1 ? (among - events) / (among - 1) : 0;

    private static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRivals(GrayCurves curves, GroupError[] errors)
    {
        for (var source = 0; source < errors.Length; source++)
        {
            ref readonly var group = ref curves.Groups[source];
            if (group.Rivals > 0 && group.Survival > 0)
            {
                var effect = curves.Spared / (group.Survival * group.Followed);
                errors[source].Variance += TieFactor(group.Rivals, group.AtRisk) * (group.Rivals * effect) * effect;
            }
        }
    }

    // The score of g moves by W h_g (Y_g − Σ p_s Y_s), where Y_s is the hazard times the error so far plus this time's own noise.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEvents(GrayCurves curves, GroupError[] errors, double[][] withScores)
    {
        var (groups, hazard, perFollowed, perExposed) = (curves.Groups, curves.Hazard, 1 / curves.Followed, curves.Events / curves.Exposed);
        for (var source = 0; source < errors.Length; source++)
        {
            ref readonly var group = ref groups[source];
            ref var error = ref errors[source];
            scores[source] += curves.Weight * (group.Events - (group.Exposed * perExposed));
            var ties = group.AtRisk == 0 ? 0
                : curves.Events <= 1 ? 1
                : TieFactor(curves.Events, group.AtRisk * (curves.Followed / group.Followed));
            HasNegativeTerm |= ties < -RankTolerance;
            var noise = ties == 0 ? 0 : ties * (curves.Events * perFollowed) / group.Followed;
            var kept = group.Survival > 0 ? 1 - (curves.Spared / group.Survival) : 1;
            (error.Share, error.Leverage) = (group.Followed * perFollowed, curves.Weight * group.Followed);
            (error.HalfVarianceOfY, error.WithY) = (((hazard * hazard * error.Variance) + noise) / 2, (hazard * error.Variance) + (kept * noise));
            error.Variance += kept * kept * noise;
        }

        for (var group = 0; group < errors.Length; group++)
        {
            var (carried, row, leverage, mean) = (withScores[group], half[group], errors[group].Leverage, 0.0);
            for (var source = 0; source < errors.Length; source++)
            {
                ref var error = ref errors[source];
                var effect = leverage * ((group == source ? 1 : 0) - error.Share);
                error.Term = (hazard * carried[source]) + (effect * error.HalfVarianceOfY);
                mean += error.Term * error.Share;
                carried[source] += effect * error.WithY;
            }

            for (var other = 0; other < errors.Length; other++)
            {
                row[other] += errors[other].Leverage * (errors[other].Term - mean);
            }
        }
    }

    /// <summary>The fold over one stratum, which adds each event time's terms to the sums.</summary>
    private readonly record struct StratumSums(
        GraySums Sums, GrayCurves Curves, GroupError[] Errors, double[][] WithScores) : IStreamFold<StratumSums>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public StratumSums Step(Moment at)
        {
            if (Curves.Advance(at))
            {
                if (Curves.Events > 0)
                {
                    Sums.AddEvents(Curves, Errors, WithScores);
                }

                AddRivals(Curves, Errors);
            }

            return this;
        }
    }

    /// <summary>The variance of the error in one group's curves so far, and this time's terms.</summary>
    private struct GroupError
    {
        public double Variance;
        public double Share;
        public double Leverage;
        public double HalfVarianceOfY;
        public double WithY;
        public double Term;
    }
}
