namespace Survival.Functional;

/// <summary>
/// One row's residuals, as for one item whatever the row's weight. The lists follow the terms, with <c>null</c> where there is no value.
/// </summary>
/// <param name="Martingale">The events observed less those expected.</param>
/// <param name="Deviance">The martingale residual, made more nearly symmetric.</param>
/// <param name="Score">The row's part in the score.</param>
/// <param name="Schoenfeld">For an event, its terms less their mean over the risk set.</param>
/// <param name="Dfbeta">About how much each coefficient falls if the item is left out. A sampling weight counts in it.</param>
public sealed record CoxResidual(
    double Martingale,
    double? Deviance,
    ValueList<double?> Score,
    ValueList<double?> Schoenfeld,
    ValueList<double?> Dfbeta);

/// <summary>The residuals of a Cox model (Therneau and Grambsch 2000, chapter 4). Equal by value.</summary>
public sealed record CoxResiduals : SurvivalResult
{
    private readonly CoxModel model;

    internal CoxResiduals(CoxModel model, OrderedSample ordered, bool hasExactTies)
    {
        this.model = model;
        var fitted = model.Fitted;
        var sets = ordered.Sets;
        var outcomes = ordered.Sample.Outcomes;
        var risks = ordered.RisksAt(fitted.Maximum.Point);
        var inverse = fitted.Maximum.Factor.Inverse();
        var copies = outcomes.Copies();
        var schoenfeld = Vectors.Of(inverse.Length, term => ScoreResiduals.Schoenfeld(ordered, risks, term));
        var expected = risks.Exposure(null);
        var scores = ScoreResiduals.Overwriting(ordered, risks);
        var places = Vectors.Of(outcomes.Count, _ => -1);
        for (var place = 0; place < sets.Places; place++)
        {
            places[sets.Rows[place]] = place;
        }

        // Residuals of mixed columns are put back together, and their coefficients taken apart.
        var parts = Vectors.Of(inverse.Length, fitted.PartsOf);
        var pulls = Vectors.Of(inverse.Length, term => inverse.Times(fitted.OnParameters(Vectors.Unit(inverse.Length, term))));
        ValueList<double?> ByTerm(Func<int, double?> value) =>
            ValueList.Computed(inverse.Length, term => fitted.HasEstimate(term) && !hasExactTies ? Limits.Finite(value(term) + 0.0) : null);
        CoxResidual Of(int row, int place)
        {
            if (place < 0)
            {
                return new(0, 0, ByTerm(_ => 0), ByTerm(_ => null), ByTerm(_ => 0));
            }

            var observed = sets.IsEvent[place] ? 1 : 0;
            var hazard = expected[place] / sets.WeightOf(place);
            var deviance = Math.Sqrt(2 * Math.Max(0, hazard - observed - (observed == 1 ? Math.Log(hazard) : 0)));
            return new(
                observed - hazard,
                Limits.Finite(Math.CopySign(deviance, observed - hazard)),
                ByTerm(term => parts[term].Dot(scores[place]) / sets.WeightOf(place)),
                ByTerm(term => observed == 1 ? parts[term].Dot(Array.ConvertAll(schoenfeld, column => column[place])) : null),
                ByTerm(term => pulls[term].Dot(scores[place]) / (copies?[row] ?? 1)));
        }

        Rows = ValueList.Computed(outcomes.Count, row => Of(row, places[row]));
        Notices = hasExactTies
            ?
            [
                .. model.Notices,
                new("exact-ties", "Under the exact rule for ties there are no score, Schoenfeld or dfbeta residuals; use Efron's for them."),
            ]
            : model.Notices;
    }

    /// <summary>The residuals, in the order of the sample's rows. Those of a row that is in no risk set, or has no weight, are 0.</summary>
    public ValueList<CoxResidual> Rows { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => $"Residuals of a Cox model: {Rounded.Count(Rows.Count, "row")}";

    /// <summary>A row for each of the sample's, counted from 1, with columns such as <c>score:age</c> for each term.</summary>
    public override Table ToTable()
    {
        var outcomes = model.Fitted.Sample.Outcomes.Unscaled ?? model.Fitted.Sample.Outcomes;
        IEnumerable<string> Columns(string kind) => model.Coefficients.Select(coefficient => $"{kind}:{coefficient.Term}");
        return Table.Of(
            ValueList.Computed(Rows.Count, row => (Index: row, Own: Rows[row])),
            [
                "row",
                "time",
                "event",
                "martingale",
                "deviance",
                .. Columns("score"),
                .. Columns("schoenfeld"),
                .. Columns("dfbeta"),
                "weight",
                "line",
            ],
            row =>
            [
                row.Index + 1, outcomes.Times[row.Index], outcomes.Events[row.Index] ? 1 : 0, row.Own.Martingale, row.Own.Deviance,
                .. row.Own.Score, .. row.Own.Schoenfeld, .. row.Own.Dfbeta, outcomes.WeightOf(row.Index), (double?)outcomes.Lines?[row.Index],
            ]);
    }

    /// <inheritdoc/>
    public bool Equals(CoxResiduals? other) => model.Equals(other?.model);

    /// <inheritdoc/>
    public override int GetHashCode() => model.GetHashCode();
}
