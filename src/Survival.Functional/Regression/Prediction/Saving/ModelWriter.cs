using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Survival.Functional;

/// <summary>Writes a predictor in the format of docs/reference/model-format.md.</summary>
internal static class ModelWriter
{
    public const string Format = "survival-model";
    public const int Version = 2;

    public static string Write(Predictor predictor)
    {
        var model = JsonSerializer.SerializeToUtf8Bytes(Saved(predictor), SavedModelJson.Default.SavedModel);
        var text = Encoding.UTF8.GetString(model);
        return Invariant($$"""{"format":"{{Format}}","version":{{Version}},"checksum":"{{Checksum(model)}}","model":{{text}}}""") + "\n";
    }

    /// <summary>A digest of the values and not of their spelling, so that a file may be indented anew.</summary>
    public static string Checksum(ReadOnlySpan<byte> model)
    {
        using var tokens = new MemoryStream();
        using var writer = new BinaryWriter(tokens);
        for (var reader = new Utf8JsonReader(model); reader.Read();)
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.Number:
                    writer.Write((byte)'#');
                    writer.Write(reader.GetDouble() + 0.0);
                    break;
                case JsonTokenType.String or JsonTokenType.PropertyName:
                    var text = Encoding.UTF8.GetBytes(reader.GetString()!);
                    writer.Write((byte)'"');
                    writer.Write(text.Length);
                    writer.Write(text);
                    break;
                default:
                    writer.Write(reader.ValueSpan[0]);
                    break;
            }
        }

        return Convert.ToHexStringLower(SHA256.HashData(tokens.GetBuffer().AsSpan(0, (int)tokens.Length)));
    }

    private static SavedModel Saved(Predictor predictor)
    {
        var baseline = predictor.Baseline;
        var steps = baseline.StepsInside;
        var smooth = baseline as ParametricBaseline;
        return new(
            baseline.Kind,
            predictor.Confidence.Level,
            predictor.Confidence.Scale.ToString(),
            predictor.Offset,
            [.. predictor.Coding.Factors.Select(Saved)],
            [.. predictor.Coding.Terms.Select(term => Saved(term, predictor.Coding))],
            [.. predictor.Coefficients.Select(row =>
                new SavedCoefficient(row.Term, row.Value, row.StandardError, row.Lower, row.Upper, row.Z))],
            [.. predictor.Notices],
            Finite(baseline.Parameters),
            Finite(baseline.Covariance.SelectMany(row => row)),
            Finite(smooth?.Centre),
            smooth?.LastTime,
            steps?.Strata.Select(factor => factor.Name).ToArray(),
            steps?.All.Select(Saved).ToArray(),
            predictor.Coding.Mixing is { } mixing ? new(mixing.Terms, mixing.Centre, mixing.Slopes) : null,
            Finite(steps?.Joint?.Matrix.SelectMany((row, index) => row.Take(index + 1))),
            steps?.KeptTimes,
            baseline is FrailtyBaseline frail ? new(frail.Variance, Saved(frail.Clusters), Finite(frail.Logs), frail.IsWithin) : null,
            smooth?.Knots is { Count: > 0 } knots ? Finite(knots) : null);
    }

    private static SavedColumn Saved(Factor factor) => new(
        factor.Name,
        factor.Levels?.ToArray(),
        factor.Term?.Definition,
        factor.Term is { IsAlias: true } ? true : null,
        factor.Range is { } range ? [range.Lower, range.Upper] : null);

    private static SavedTerm Saved(CodedTerm term, Coding coding)
    {
        SavedPart Part(TermPart part) =>
            coding.Factors[part.Factor].Levels is null ? new(part.Factor, Basis: part.Index) : new(part.Factor, part.Index);
        return new(term.Name, term.Covariate, [.. term.Parts.Select(Part)]);
    }

    private static SavedStratum Saved(StratumBaseline stratum) => new(
        [.. stratum.Levels],
        stratum.LastTime + 0.0,
        Finite(stratum.Centre),
        Finite(stratum.Times),
        Finite(stratum.Logs),
        Finite(stratum.RelativeVariances),
        Finite(stratum.Means),
        Finite(stratum.Shared),
        stratum.Anchors,
        stratum.Anchors is null ? null : stratum.FirstAnchor);

    [return: NotNullIfNotNull(nameof(numbers))]
    private static double[]? Finite(IEnumerable<double>? numbers) => numbers is null ? null :
    [
        .. numbers.Select(number => Limits.Finite(number + 0.0) ?? throw new InvalidInputException(
            "The model cannot be saved, because its figures are too large for a floating-point number; rescale the covariates.")),
    ];
}
