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
}
