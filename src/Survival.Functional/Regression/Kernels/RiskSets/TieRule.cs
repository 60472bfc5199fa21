namespace Survival.Functional;

/// <summary>How the partial likelihood treats events at the same time. Without ties the rules agree.</summary>
public enum TieRule
{
    /// <summary>The tied events leave the risk set in equal shares, one after another. The default, as in R.</summary>
    Efron,

    /// <summary>Each tied event faces the whole risk set. The default of SAS and Stata.</summary>
    Breslow,

    /// <summary>Cox's discrete likelihood, over all sets of that many items. Its ratios are of odds.</summary>
    Exact,
}
