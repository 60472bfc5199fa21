namespace Survival.Functional.Data;

public static partial class Shape
{
    /// <summary>The rows with their covariates, for a regression. Any groups are a category, which is the first covariate.</summary>
    /// <remarks>From a database come the distinct rows with their counts, and every fit equals that of the rows themselves.</remarks>
    public static Shape<RegressionSample> Covariates(ObservationColumns columns, CovariateColumns covariates)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        return new(reader => new CovariateRows(reader, columns, covariates).Read, Given(columns));
    }

    /// <summary>Each row's values in the columns that a model needs, to predict for. A level that the fit did not see is refused.</summary>
    public static Shape<RowList<Subject>> Subjects(Predictor predictor)
    {
        ArgumentNullException.ThrowIfNull(predictor);
        return new(reader => SubjectRows.Bind(reader, predictor), null) { HasSubjects = false };
    }

    /// <summary>Hands the rows to predict for to a function as they are read, so that memory does not follow their number.</summary>
    /// <param name="predictor">The model.</param>
    /// <param name="columns">What else to read.</param>
    /// <param name="use">Goes through the rows once, as <see cref="Predictor.ExpectedEvents"/> does, before it returns.</param>
    public static Shape<T> Predictions<T>(Predictor predictor, PredictionColumns columns, Func<IEnumerable<PredictionRow>, T> use)
        where T : SurvivalResult
    {
        ArgumentNullException.ThrowIfNull(predictor);
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(use);
        return new(reader => SubjectRows.Bind(reader, predictor, columns, use), null) { HasSubjects = false };
    }
}
