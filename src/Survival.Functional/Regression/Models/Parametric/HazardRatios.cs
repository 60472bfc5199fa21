namespace Survival.Functional;

/// <summary>The terms of a parametric model as effects on the hazard, comparable with a Cox model's. Equal by value.</summary>
public sealed record HazardRatios : SurvivalResult
{
    internal HazardRatios(ValueList<Coefficient> coefficients, ValueList<Notice> notices)
    {
        Coefficients = coefficients;
        Notices = notices;
    }

    /// <summary>Each term's log hazard ratio.</summary>
    public ValueList<Coefficient> Coefficients { get; }

    /// <inheritdoc/>
    public override ValueList<Notice> Notices { get; }

    internal override string Headline => "Hazard ratios of a parametric model";

    /// <inheritdoc/>
    public override Table ToTable() => Coefficient.TableOf(Coefficients);
}
