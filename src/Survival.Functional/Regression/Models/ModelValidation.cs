namespace Survival.Functional;

/// <summary>Judges a model: on other data, or on the parts of its own that it was not fitted to.</summary>
public static class ModelValidation
{
    /// <summary>A model's predictions for a sample that has its columns, at each horizon.</summary>
    public static Validations External(Predictor predictor, RegressionSample sample, IEnumerable<double> horizons)
    {
        ArgumentNullException.ThrowIfNull(predictor);
        ArgumentNullException.ThrowIfNull(sample);
        var subjects = Spells.Joined(sample).Subjects;
        if (predictor.Baseline.IsIncidence && sample.Outcomes.Causes is null)
        {
            throw new InvalidInputException(
                "A Fine–Gray model predicts the incidence of one cause among several; name the cause to judge it by.");
        }

        var risks = new Lazy<Func<int, double, double>>(() => Risks(predictor, subjects));
        var judged = Validate.RisksAt(subjects, time => Vectors.Of(subjects.Count, row => risks.Value(row, time)), horizons);
        return judged.WithConfidence(predictor.Confidence) with { Remarks = predictor.Notices };
    }

    /// <summary>
    /// Cross-validation. Each row is predicted by a fit to the other folds, which learns everything anew, and all are judged together.
    /// </summary>
    /// <remarks>The limits leave out how much the fits vary. A row that stands for several is in one fold with all of them.</remarks>
    public static Validations Crossed(
        RegressionSample sample,
        Func<RegressionSample, IPredictingModel> fit,
        IEnumerable<double> horizons,
        Folds folds)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(folds);
        var foldOf = folds.OfSubjects(sample);

        var (subjects, starts) = Spells.Joined(sample);
        var notices = new List<Notice>();
        Func<int, double, double> Without(int fold)
        {
            try
            {
                var model = fit(sample.Take([.. Enumerable.Range(0, sample.Count).Where(row => foldOf[row] != fold)]));
                var predictor = (model as RegressionModel)?.Predictor ?? model.ToPredictor();
                notices.AddRange(predictor.Notices.Where(notice => notice.Code == "cause-specific"));
                return Risks(predictor, subjects);
            }
            catch (InvalidInputException refusal)
            {
                throw new InvalidInputException(Invariant($"Without fold {fold + 1} of {folds.Count}: {refusal.Message}"), refusal);
            }
        }

        var risks = new Lazy<Func<int, double, double>[]>(() => Vectors.Of(folds.Count, Without));
        double[] At(double time) => Vectors.Of(subjects.Count, row => risks.Value[foldOf[starts?[row] ?? row]](row, time));
        var judged = Validate.RisksAt(subjects, At, horizons);
        return judged with { Remarks = [.. notices], Method = Invariant($"; {folds.Count}-fold cross-validation, seed {folds.Seed}") };
    }

    private static Func<int, double, double> Risks(Predictor predictor, RegressionSample sample)
    {
        var subjects = sample.Subjects;
        return (row, time) =>
        {
            try
            {
                var hazard = sample.Outcomes.IsUsed(row) ? predictor.HazardAt(predictor.ValuesOf(subjects[row]), time) : 0;
                return double.IsNaN(hazard)
                    ? throw Require.Refusal($"the data that the model was fitted to end before {time}; choose an earlier horizon.")
                    : 0 - Precise.ExpMinusOne(-hazard);
            }
            catch (InvalidInputException refusal)
            {
                throw new InvalidInputException($"{sample.Outcomes.Where(row)}: {refusal.Message}", refusal);
            }
        };
    }
}
