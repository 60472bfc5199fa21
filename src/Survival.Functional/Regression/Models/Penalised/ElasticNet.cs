namespace Survival.Functional;

/// <summary>Which λ cross-validation chooses.</summary>
public enum LambdaRule
{
    /// <summary>That with the least deviance.</summary>
    Minimum,

    /// <summary>The greatest whose deviance is within a standard error of the least. It keeps fewer terms.</summary>
    OneStandardError,
}

/// <summary>
/// The penalty λ(α‖β‖₁ + (1 − α)‖β‖²/2) on −ℓ/n, with each term scaled to a standard deviation of 1, as in R's <c>glmnet</c>.
/// </summary>
/// <remarks>Unless it is given, λ is chosen by ten folds of the partial likelihood's deviance.</remarks>
public sealed record ElasticNet
{
    /// <summary>A mixture, from ridge at α = 0 to the lasso at 1.</summary>
    public ElasticNet(double alpha) =>
        Alpha = alpha is >= 0 and <= 1 ? alpha : throw Require.Refusal($"α is {alpha}; it must be from 0 to 1.");

    /// <summary>Shrinks all terms, and drops none.</summary>
    public static ElasticNet Ridge { get; } = new(0);

    /// <summary>Drops terms.</summary>
    public static ElasticNet Lasso { get; } = new(1);

    /// <summary>The lasso's share of the penalty.</summary>
    public double Alpha { get; }

    internal double? Lambda { get; private init; }

    internal LambdaRule Rule { get; private init; }

    internal Folds Folds { get; private init; } = Folds.Default;

    internal ValueList<string> Unpenalised { get; private init; } = [];

    internal string Title => Alpha switch
    {
        0 => "ridge",
        1 => "lasso",
        _ => $"elastic net, α = {Rounded.Text(Alpha)}",
    };

    /// <summary>The penalty with a given λ. At 0 the fit is the plain one.</summary>
    public ElasticNet WithLambda(double lambda) => this with { Lambda = Require.NonNegative(lambda, "penalty λ") };

    /// <summary>The penalty with λ chosen by this rule, over these folds.</summary>
    public ElasticNet WithCrossValidation(LambdaRule rule, Folds folds) =>
        this with { Lambda = null, Rule = Require.Defined(rule), Folds = folds ?? throw new ArgumentNullException(nameof(folds)) };

    /// <summary>The penalty on all but these covariates, which are always in the model.</summary>
    public ElasticNet Sparing(params string[] covariates) =>
        this with { Unpenalised = [.. covariates ?? throw new ArgumentNullException(nameof(covariates))] };
}
