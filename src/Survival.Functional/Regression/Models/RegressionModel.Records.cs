using System.Diagnostics.CodeAnalysis;

namespace Survival.Functional;

public abstract partial record RegressionModel
{
    private object? bound;

    /// <summary>
    /// The model for records of the type that it was fitted to. A column that no selector gave is taken from the member of its name.
    /// </summary>
    public Predictor<T> Bind<[DynamicallyAccessedMembers(Selectors.Members)] T>()
    {
        if (bound is Predictor<T> known)
        {
            return known;
        }

        var selectors = Fitted.Sample.Variables
            .Where(variable => variable.Selector is Selector<T>)
            .ToDictionary(variable => variable.Name, variable => (Selector<T>)variable.Selector!);
        var made = ToPredictor().Bind(new Selectors<T>(selectors));
        bound = made;
        return made;
    }

    /// <summary>The curve of a record of that type.</summary>
    public PredictedCurve PredictFor<[DynamicallyAccessedMembers(Selectors.Members)] T>(T record) => Bind<T>().Predict(record);
}

/// <summary>
/// Watches and stops the work that a model does when it is asked: its tests, adjusted curves and likelihood-ratio limits.
/// </summary>
public static class ModelWatching
{
    /// <summary>The same model, with a listener that hears of each iteration of any further fit.</summary>
    public static TModel WithProgress<TModel>(this TModel model, IProgress<FitProgress> progress)
        where TModel : RegressionModel => Watched(model, options => options.WithProgress(progress));

    /// <summary>The same model, with a token that stops such work, which then throws <see cref="OperationCanceledException"/>.</summary>
    public static TModel WithCancellation<TModel>(this TModel model, CancellationToken cancellation)
        where TModel : RegressionModel => Watched(model, options => options.WithCancellation(cancellation));

    private static TModel Watched<TModel>(TModel model, Func<RegressionOptions, RegressionOptions> change)
        where TModel : RegressionModel
    {
        ArgumentNullException.ThrowIfNull(model);
        return model with { Fitted = model.Fitted with { Options = change(model.Options) } };
    }
}
