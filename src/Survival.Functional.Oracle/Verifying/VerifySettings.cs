namespace Survival.Functional.Oracle;

/// <summary>What a claimed table was asked to be, and how strictly it is judged.</summary>
public sealed record VerifySettings
{
    /// <summary>The absolute difference allowed. By default 1e-9.</summary>
    public double Tolerance { get; init; } = 1e-9;

    /// <summary>The level and scale of the table's limits.</summary>
    public Confidence Confidence { get; init; } = Confidence.Default;
}
