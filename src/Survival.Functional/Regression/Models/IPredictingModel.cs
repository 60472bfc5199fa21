namespace Survival.Functional;

/// <summary>A fitted model of any kind, which can predict and be judged.</summary>
public interface IPredictingModel
{
    /// <summary>What predicts for new subjects, and can be saved.</summary>
    Predictor ToPredictor();

    /// <summary>How well the model predicts for rows that it was not fitted to.</summary>
    Validations CrossValidate(IEnumerable<double> horizons, Folds folds);
}
