namespace Survival.Functional;

/// <summary>
/// The weighted cases and controls at each distinct prediction, which give the ROC curve and its area (Blanche et al. 2013).
/// </summary>
internal sealed class Roc
{
    private readonly Judged judged;

    // The weight with a lower prediction than each rank, and then all of it.
    private readonly double[] cases;
    private readonly double[] controls;

    public Roc(Judged judged)
    {
        this.judged = judged;
        cases = new double[judged.RankCount + 1];
        controls = new double[judged.RankCount + 1];
        var ranks = judged.Ranks;
        for (var place = 0; place < judged.Count; place++)
        {
            (judged.IsCase(place) ? cases : controls)[ranks[place] + 1] += judged.WeightOf(place);
        }

        for (var rank = 1; rank < cases.Length; rank++)
        {
            cases[rank] += cases[rank - 1];
            controls[rank] += controls[rank - 1];
        }
    }

    /// <summary>From calling nobody a case to calling everyone one.</summary>
    public ValueList<ChartPoint> Points => ValueList.Computed(cases.Length, step =>
        new ChartPoint(1 - (controls[^(step + 1)] / controls[^1]), 1 - (cases[^(step + 1)] / cases[^1])));

    /// <summary>The chance that a case has a higher prediction than a control. A tie counts a half.</summary>
    public Pulled Area()
    {
        var ranks = judged.Ranks;
        var shares = LargeArray.Of<double>(judged.Count);
        var area = 0.0;
        for (var place = 0; place < shares.Length; place++)
        {
            var others = judged.IsCase(place) ? controls : cases;
            var beaten = (others[ranks[place]] + others[ranks[place] + 1]) / 2 / others[^1];
            shares[place] = judged.IsCase(place) ? beaten : 1 - beaten;
            area += judged.IsCase(place) ? judged.WeightOf(place) * beaten / cases[^1] : 0;
        }

        for (var place = 0; place < shares.Length; place++)
        {
            shares[place] = judged.WeightOf(place) * (shares[place] - area) / (judged.IsCase(place) ? cases : controls)[^1];
        }

        return judged.Through(area, shares.Copy(), shares);
    }
}
