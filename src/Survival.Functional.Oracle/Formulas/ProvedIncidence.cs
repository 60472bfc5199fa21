namespace Survival.Functional.Oracle;

/// <summary>One cause's Aalen–Johansen incidence F = Σ S(t−) d/n after each of its events, with the variances that programs give it.</summary>
internal sealed class ProvedIncidence
{
    private const int MostRowsForJackknife = 2000;

    private readonly ProvedCurve curve;
    private readonly string cause;
    private readonly (int Row, Real Deaths)[] own;
    private readonly int[] rows;
    private readonly (Real Value, Real Variance)[] steps;
    private Real[]? aalen;
    private ProvedCurve? causeSpecific;

    // Marubini and Valsecchi's form of the delta method: Σ (F − Fⱼ)² dⱼ/(nⱼ(nⱼ − dⱼ)) + Σ Sⱼ₋² d(nⱼ − d)/nⱼ³ − 2 Σ (F − Fⱼ) Sⱼ₋ d/nⱼ².
    public ProvedIncidence(ProvedCurve curve, string cause)
    {
        (this.curve, this.cause, own) = (curve, cause, curve.Table.DeathsOf(cause));
        (rows, steps) = (Array.ConvertAll(own, step => step.Row), new (Real, Real)[own.Length]);
        var firstRival = curve.Table.FirstDeathNotOf(cause);
        var end = Search.First(curve.Table.Count, row => curve.Survival(row).IsZero);
        Real value = 0, squares = 0, gaps = 0, direct = 0, cross = 0, crossTerms = 0;
        foreach (var (step, (row, deaths)) in own.Index())
        {
            var (atRisk, before, greenwood) = (curve.Table.AtRisk(row), curve.Survival(row - 1), curve.Greenwood(row - 1));
            var jump = before * deaths / atRisk;
            (value, squares, gaps) = (value + jump, squares + (jump * ((2 * gaps) + (jump * greenwood))), gaps + (jump * greenwood));
            (direct, cross, crossTerms) = (direct + (jump * before * (atRisk - deaths) / atRisk.Squared()), cross + (jump * crossTerms), crossTerms + (jump / atRisk));
            steps[step] = row >= end && firstRival > end ? (1, 0) : (value, squares + direct - (2 * cross));
        }
    }

    public IEnumerable<double> EventTimes => rows.Select(row => curve.Table.Times[row]);

    /// <summary>The curve in which the other causes censor.</summary>
    public ProvedCurve CauseSpecific => causeSpecific ??= new(curve.Table, (table, row) => DeathsIn(row) is var deaths ? (deaths, table.Survivors(row) + (table.Deaths(row) - deaths)) : default);

    public Real DeathsIn(int row) => Array.BinarySearch(rows, row) is >= 0 and var step ? own[step].Deaths : 0;

    public (Real Value, Real Variance) After(int row) => StepOf(row) is >= 0 and var step ? steps[step] : (0, 0);

    /// <summary>Aalen's (1978) variance with a correction for ties, which cmprsk gives.</summary>
    public Real AalenVariance(int row) => StepOf(row) is >= 0 and var step ? (aalen ??= AalenVariances())[step] : 0;

    /// <summary>The sum of the rows' squared influences, which R's survfit gives. It is found for small samples only.</summary>
    public Real JackknifeVariance(int last) => curve.Table.Rows.Length > MostRowsForJackknife ? Real.Unknown : Real.Sum(curve.Table.Rows, item =>
    {
        var (table, seen) = (curve.Table, item.Observation);
        var influence = Real.Sum(curve.DeathRows().TakeWhile(row => row <= last && table.Times[row] <= seen.Time).Where(row => seen.Entry == 0 || table.Times[row] > seen.Entry), row =>
        {
            var dies = seen.IsEvent && seen.Time == table.Times[row];
            var throughSurvival = table.Survivors(row).IsZero ? 0 : (After(last).Value - After(row).Value) / table.Survivors(row);
            return (curve.Survival(row - 1) / table.AtRisk(row) * ((dies && item.Cause == cause ? 1 : 0) - (DeathsIn(row) / table.AtRisk(row))))
                - (throughSurvival * ((dies ? 1 : 0) - (table.Deaths(row) / table.AtRisk(row))));
        });
        return (table.Number(seen.Weight) * influence).Squared();
    });

    private int StepOf(int row) => Array.BinarySearch(rows, row) is var found && found >= 0 ? found : ~found - 1;

    // Σ v (a − F b)², with b = 1/S after each time, and a = Fⱼ b, plus 1 for this cause's own events.
    private Real[] AalenVariances()
    {
        var variances = new Real[rows.Length];
        Real aa = 0, ab = 0, bb = 0;
        foreach (var row in curve.DeathRows())
        {
            var (atRisk, value, b) = (curve.Table.AtRisk(row), After(row).Value, curve.Survival(row).IsZero ? 0 : 1 / curve.Survival(row));
            foreach (var (deaths, a) in new[] { (curve.Table.Deaths(row) - DeathsIn(row), value * b), (DeathsIn(row), 1 + (value * b)) })
            {
                var v = (curve.Survival(row - 1) / atRisk).Squared() * deaths * RankScores.TieFactor(deaths, atRisk);
                (aa, ab, bb) = (aa + (v * a * a), ab + (v * a * b), bb + (v * b * b));
            }

            if (Array.BinarySearch(rows, row) is >= 0 and var step)
            {
                variances[step] = aa - (2 * value * ab) + (value * value * bb);
            }
        }

        return variances;
    }
}
