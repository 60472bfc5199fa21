namespace Survival.Functional;

/// <summary>The scale of time on which a test of proportional hazards looks for a straight-line change.</summary>
public enum TimeScale
{
    /// <summary>1 − Ŝ(t−), from the product-limit curve of all rows. The default, as in R.</summary>
    KaplanMeier,

    /// <summary>Time itself.</summary>
    Time,

    /// <summary>The rank of the time among those of all rows.</summary>
    Rank,

    /// <summary>The logarithm of time.</summary>
    Log,
}

/// <summary>
/// The score test for adding x·g(t) to a Cox model, for each covariate and for all (Grambsch and Therneau 1994). Equal by value.
/// </summary>
public sealed partial record ProportionalityTest : SurvivalResult, IChartable
{
    private readonly CoxModel model;
    private readonly RiskSets sets;
    private readonly double[][] schoenfeld;

    internal ProportionalityTest(CoxModel model, OrderedSample ordered, TimeScale scale)
    {
        this.model = model;
        sets = ordered.Sets;
        Scale = scale;
        var fitted = model.Fitted;
        var size = model.Coefficients.Count;
        var risks = ordered.RisksAt(fitted.Maximum.Point);
        var g = Centred(Transformed(ordered.Sample.Outcomes));
        schoenfeld = Vectors.Of(size, term => ScoreResiduals.Schoenfeld(ordered, risks, term));

        // The information of (x, x·g) has the blocks Σ gᵏ V(t), for k = 0, 1 and 2.
        var blocks = Vectors.Of(3, power =>
        {
            var factors = Array.ConvertAll(g, value => Math.Pow(value, power));
            var expected = risks.Exposures((set, _) => factors[set], new double[risks.Sets.Places]);
            return new InformationKernel(risks, expected, factors).Run();
        });
        var information = Vectors.Square(2 * size, (i, j) => blocks[(i / size) + (j / size)].Information[i % size][j % size]);
        double[] score =
        [
            .. new double[size],
            .. schoenfeld.Select(residuals => Enumerable.Range(0, sets.Count).Sum(set => g[set] * WeightedSum(residuals, set))),
        ];
        ModelTest Test(string? covariate)
        {
            bool IsTested(int term) => fitted.HasEstimate(term) && (covariate is null || fitted.Coding.Terms[term].Covariate == covariate);
            bool[] wanted = [.. fitted.Maximum.Factor.Kept, .. Vectors.Of(size, IsTested)];
            double[] gross = [.. blocks[0].Gross, .. blocks[2].Gross];

            // A covariate's own columns are combinations of the mixed ones.
            var turn = covariate is null || fitted.Coding.Mixing is null
                ? null
                : Vectors.Of<double[]>(
                    2 * size,
                    row => row < size ? Vectors.Unit(2 * size, row) : [.. new double[size], .. fitted.PartsOf(row - size)]);
            var factor = new Cholesky(turn?.Around(information) ?? information, gross, wanted);
            var slope = turn?.Times(score) ?? score;
            return ModelTest.Of(covariate ?? ModelTest.Global, slope.Dot(factor.Solve(slope)), factor.Kept.Skip(size).Count(kept => kept));
        }

        Tests = [.. fitted.Sample.Roles.Covariates.Select(covariate => Test(Roles.NameOf(covariate)))];
        Global = Test(null);
        Notices = fitted.IsRobust
            ?
            [
                .. model.Notices,
                new("not-robust", "The test of proportional hazards takes the rows as independent and their weights as counts."),
            ]
            : model.Notices;
    }

    /// <summary>The scale of time.</summary>
    public TimeScale Scale { get; }

    /// <summary>The test of each covariate. A small p-value means that its effect changes with time.</summary>
    public ValueList<ModelTest> Tests { get; }

    /// <summary>The test of all covariates together.</summary>
    public ModelTest Global { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Test of proportional hazards: {Global}";

    internal override Chart? Illustration => model.Coefficients.Any(coefficient => coefficient.HasEstimate) ? ToChart() : null;

    /// <summary>The test of the covariate with this name.</summary>
    public ModelTest this[string covariate] => ModelTest.Find(Tests, covariate);

    /// <summary>A row for each covariate, and then <c>(global)</c>.</summary>
    public override Table ToTable() => ModelTest.TableOf([.. Tests, Global]);

    /// <inheritdoc/>
    public bool Equals(ProportionalityTest? other) => model.Equals(other?.model) && Scale == other.Scale;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(model, Scale);

    private double WeightedSum(double[] residuals, int set) =>
        Enumerable.Range(sets.FirstEvents[set], sets.EventsAt(set).Length).Sum(place => sets.WeightOf(place) * residuals[place]);

    // Moving or stretching g changes no test. Measuring from one of its values first makes a constant exactly 0.
    private double[] Centred(double[] g)
    {
        var moved = Array.ConvertAll(g, value => value - g[0]);
        var reach = moved.Max(Math.Abs) is > 0 and var most ? most : 1;
        var mean = Enumerable.Range(0, sets.Count).Sum(set => sets.WeightAt(set) * (moved[set] / reach)) / sets.EventWeight;
        return Array.ConvertAll(moved, value => (value / reach) - mean);
    }

    private double[] Transformed(Outcomes outcomes)
    {
        var times = Vectors.Of(sets.Count, set => outcomes.Times[sets.RowAt(set)]);
        if (Scale is TimeScale.Time or TimeScale.Log)
        {
            return Scale == TimeScale.Time ? times
                : times.Contains(0)
                    ? throw new InvalidInputException("There is an event at time 0, which has no logarithm; choose another scale of time.")
                : Array.ConvertAll(times, Math.Log);
        }

        var copies = outcomes.Copies();
        var table = outcomes.ToEventTable(Vectors.Of(outcomes.Count, row => outcomes.IsUsed(row) ? copies?[row] ?? 1 : 0));
        var values = new double[table.Count];
        var survival = ProductLimit.Start;
        var passed = 0.0;
        foreach (var (index, at) in table.Rows.Index())
        {
            values[index] = Scale == TimeScale.Rank ? passed + ((at.Events + at.Censored + 1) / 2) : 1 - survival.Survival;
            (survival, passed) = (survival.Step(at), passed + at.Events + at.Censored);
        }

        return Array.ConvertAll(times, time => values[table.LastRowUpTo(time)]);
    }
}
