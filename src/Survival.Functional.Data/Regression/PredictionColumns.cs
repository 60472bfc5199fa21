namespace Survival.Functional.Data;

/// <summary>What is read beside a model's own columns, to predict for. A row's identifier is the source's subject.</summary>
public sealed record PredictionColumns
{
    /// <summary>Nothing more.</summary>
    public static PredictionColumns Default { get; } = new();

    /// <summary>The column with the time that each row has lasted so far or, if no column has this name, that time for all.</summary>
    public string? Given { get; init; }

    /// <summary>The column that says how many subjects each row stands for, in a total.</summary>
    public string? Weight { get; init; }
}
