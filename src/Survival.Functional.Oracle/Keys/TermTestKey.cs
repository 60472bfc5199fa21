namespace Survival.Functional.Oracle;

/// <summary>The answers for the test of each covariate, given the others.</summary>
internal sealed class TermTestKey(ModelStudy study) : ModelKey(study)
{
    private readonly string[] names = study.Question.Labels("term");

    public override IEnumerable<Place> Required => Input.Design.Covariates.Distinct().Select(name => new Place(null, name));

    public override Place PlaceOf(int row) => new(null, names[row]);

    protected override bool IsKnown(int row) => Input.Design.TermsTestedAs(names[row]).Length > 0;

    protected override Figures Answers(int row, ProvedModel model, ConventionSet conventions)
    {
        int[] tested = [.. model.Best!.Terms.Intersect(Input.Design.TermsTestedAs(names[row]))];
        var method = Question.Settings.Test ?? (model.IsRobust ? TestMethod.Wald : TestMethod.LikelihoodRatio);
        (Real, int?)? test = model.Best.Unbounded.Length > 0 ? (Real.Unknown, null)
            : tested.Length > 0 ? (model.Test(tested, method), tested.Length)
            : null;
        return column => Arms.Figure(test, column);
    }
}
