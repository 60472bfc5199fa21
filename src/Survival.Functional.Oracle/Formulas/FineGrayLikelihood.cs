using static Survival.Functional.Oracle.RiskMoments;

namespace Survival.Functional.Oracle;

/// <summary>Fine and Gray's (1999) weighted partial likelihood, with Breslow's rule for ties. A censored row with a cause has competed.</summary>
/// <remarks>After a competing event at T a row stays at risk with the weight G(t−)/G(T−), for the product-limit curve G of the censorings.</remarks>
internal sealed class FineGrayLikelihood : IPartialLikelihood
{
    private readonly Moment[] moments;
    private readonly int size;

    public FineGrayLikelihood(SampleRow[] rows, int[] terms)
    {
        size = terms.Length;
        Centred = new(rows, terms);
        Ranges = Array.ConvertAll(terms, term => 1.001 * (rows.Max(row => row.Covariates![term]) - rows.Min(row => row.Covariates![term])));
        var table = new RiskTable(rows, isSmall: false);
        var byTime = rows.ToLookup(row => row.Observation.Time + 0.0, row => new Member(row, Centred.Of(row.Covariates!)));
        moments = new Moment[table.Count];
        Real uncensored = 1;
        for (var place = 0; place < moments.Length; place++)
        {
            Member[] members = [.. byTime[table.Times[place]]];
            var censored = Real.Sum(members.Where(member => member.IsCensored), member => member.Weight);
            moments[place] = new(table.Times[place], members, table.AtRisk(place), table.Deaths(place), censored, uncensored);
            uncensored *= 1 - (censored / table.AtRisk(place));
        }
    }

    public CentredTerms Centred { get; }

    public double[] Ranges { get; }

    public double MostTied => 1;

    public LikelihoodPoint At(Real[] beta)
    {
        Real log = 0;
        var score = Matrices.Zeros(size);
        var information = Matrices.Zeros(size, size);
        foreach (var (moment, risk) in moments.Zip(RiskSets(beta, hasSecond: true)).Where(pair => !pair.First.Deaths.IsZero))
        {
            var mean = risk.Mean;
            foreach (var death in moment.Members.Where(member => member.Row.Observation.IsEvent))
            {
                log += death.Weight * Matrices.Dot(beta, death.X);
                score = Added(score, death.Weight, death.X);
            }

            log -= moment.Deaths * risk.Total.Log();
            score = Added(score, -moment.Deaths, mean);
            information = [.. information.Select((row, term) => Added(row, moment.Deaths / risk.Total, risk.Second[term]))];
            Matrices.AddProduct(information, -moment.Deaths, mean, mean);
        }

        return new(beta, log, score, information);
    }

    /// <summary>The cumulative hazard at the centre after each time.</summary>
    public StepHazard Baseline(Real[] beta) => new(
        moments.Zip(RiskSets(beta, hasSecond: false))
            .Where(pair => !pair.First.Deaths.IsZero)
            .Select(pair => new HazardStep(pair.First.Time, pair.First.Deaths / pair.Second.Total, 0, [])),
        moments[^1].Time);

    /// <summary>Σ (η + ψ)(η + ψ)ᵀ over the rows (equations 7 and 8).</summary>
    public Real[][] ScoreVariance(Real[] beta, bool repeatsRows)
    {
        var sets = RiskSets(beta, hasSecond: false);
        var jumps = moments.Select((moment, place) => moment.Deaths.IsZero
            ? Zero(size, false)
            : Zero(size, false).Plus(moment.Deaths / sets[place].Total, sets[place].Mean)).ToArray();

        // ahead[k] sums G(t−) dΛ(t) and G(t−) x̄(t) dΛ(t) over the times from the kth on.
        var ahead = new RiskMoments[moments.Length + 1];
        ahead[^1] = Zero(size, false);
        for (var place = moments.Length - 1; place >= 0; place--)
        {
            ahead[place] = ahead[place + 1].Plus(moments[place].Uncensored, jumps[place]);
        }

        var variance = Matrices.Zeros(size, size);
        var passed = Zero(size, false);
        var competed = Zero(size, false);
        var expectedPull = Matrices.Zeros(size);
        foreach (var (place, moment) in moments.Index())
        {
            passed = passed.Plus(1, jumps[place]);

            // q(u)/π(u): how a censoring now moves the score, through the weights of those who competed before.
            var pull = Array.ConvertAll(Residual(ahead[place], competed.First, competed.Total), q => q / moment.AtRisk);
            expectedPull = Added(expectedPull, moment.Censored / moment.AtRisk, pull);
            foreach (var member in moment.Members)
            {
                var risk = Matrices.Dot(beta, member.X).Exp();
                var exposure = member.Competes ? passed.Plus(1 / moment.Uncensored, ahead[place + 1]) : passed;
                var own = member.Row.Observation.IsEvent ? Added(member.X, -1, sets[place].Mean) : member.IsCensored ? pull : Matrices.Zeros(size);
                var influence = Added(Added(own, -risk, Residual(exposure, member.X, 1)), -1, expectedPull);
                Matrices.AddProduct(variance, repeatsRows ? member.Weight : member.Weight.Squared(), influence, influence);
                competed = member.Competes ? competed.Plus(member.Weight * risk / moment.Uncensored, member.X) : competed;
            }
        }

        return variance;
    }

    // ∫ (x − c x̄) dΛ, from ∫ dΛ and ∫ x̄ dΛ.
    private static Real[] Residual(RiskMoments integrals, Real[] x, Real multiple) =>
        [.. x.Select((value, term) => (value * integrals.Total) - (multiple * integrals.First[term]))];

    private RiskMoments[] RiskSets(Real[] beta, bool hasSecond)
    {
        Real Risk(Member member) => member.Weight * Matrices.Dot(beta, member.X).Exp();
        var sets = new RiskMoments[moments.Length];
        var present = Zero(size, hasSecond);
        for (var place = moments.Length - 1; place >= 0; place--)
        {
            sets[place] = present = moments[place].Members.Aggregate(present, (sums, member) => sums.Plus(Risk(member), member.X));
        }

        var competed = Zero(size, hasSecond);
        foreach (var (place, moment) in moments.Index())
        {
            sets[place] = sets[place].Plus(moment.Uncensored, competed);
            competed = moment.Members.Where(member => member.Competes)
                .Aggregate(competed, (sums, member) => sums.Plus(Risk(member) / moment.Uncensored, member.X));
        }

        return sets;
    }

    private sealed record Member(SampleRow Row, Real[] X)
    {
        public Real Weight => (Enclosure)Row.Observation.Weight;

        public bool Competes => Row is { Observation.IsEvent: false, Cause: not null };

        public bool IsCensored => Row is { Observation.IsEvent: false, Cause: null };
    }

    /// <summary>A time at which rows end. <c>Uncensored</c> is G just before it.</summary>
    private sealed record Moment(double Time, Member[] Members, Real AtRisk, Real Deaths, Real Censored, Real Uncensored);
}
