using System.Text.Json.Serialization;

namespace Survival.Functional;

/// <summary>The members of docs/reference/model-format.md. A matrix is written row after row.</summary>
internal sealed record SavedModel(
    string Kind,
    double Level,
    string Limits,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Offset,
    SavedColumn[] Columns,
    SavedTerm[] Terms,
    SavedCoefficient[] Coefficients,
    Notice[] Notices,
    double[] Parameters,
    double[] Covariance,
    double[]? Centre = null,
    double? LastTime = null,
    string[]? Strata = null,
    SavedStratum[]? Baselines = null,
    SavedMixing? Mixing = null,
    double[]? Joint = null,
    double[]? KeptTimes = null,
    SavedFrailty? Frailty = null,
    double[]? Knots = null);

internal sealed record SavedColumn(
    string Name,
    string[]? Levels = null,
    string? Definition = null,
    bool? IsAlias = null,
    double[]? Range = null);

internal sealed record SavedFrailty(double Variance, SavedColumn Clusters, double[] Logs, bool IsWithin);

internal sealed record SavedMixing(int[] Terms, double[] Centre, double[][] Slopes);

internal sealed record SavedTerm(string Name, string Covariate, SavedPart[] Parts);

internal sealed record SavedPart(int Column, int? Level = null, int? Basis = null);

internal sealed record SavedCoefficient(
    string Term,
    double? Estimate = null,
    double? StdErr = null,
    double? Lower = null,
    double? Upper = null,
    double? Z = null);

internal sealed record SavedStratum(
    string[] Levels,
    double LastTime,
    double[] Centre,
    double[] Times,
    double[] LogHazards,
    double[]? RelativeVariances = null,
    double[]? Means = null,
    double[]? Shared = null,
    int[]? Anchors = null,
    int? FirstAnchor = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SavedModel))]
internal sealed partial class SavedModelJson : JsonSerializerContext;
