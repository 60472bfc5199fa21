using System.Runtime.InteropServices;
using System.Text.Json;

namespace Survival.Functional;

/// <summary>Reads every format of docs/reference/model-format.md, and refuses what it cannot trust.</summary>
internal static class ModelReader
{
    public static Predictor Read(string text)
    {
        if (!text.AsSpan().TrimStart('\uFEFF').TrimStart().StartsWith('{'))
        {
            throw new InvalidInputException("This is not a saved model, which is JSON and starts with {.");
        }

        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'), new() { AllowDuplicateProperties = false });
            var root = document.RootElement;
            if (!root.TryGetProperty("format", out var format) || format.ToString() != ModelWriter.Format)
            {
                throw new InvalidInputException($"This is not a saved model: it lacks \"format\": \"{ModelWriter.Format}\".");
            }

            if (Member(root, "version").GetInt32() is var version && version > ModelWriter.Version)
            {
                throw Require.Refusal($"The model was saved in format {version}, but this release reads only up to {ModelWriter.Version}; upgrade Survival.Functional.");
            }

            Check(version > 0, "its version is not a format");
            Check(Text(root, "checksum") == ModelWriter.Checksum(JsonMarshal.GetRawUtf8Value(Member(root, "model"))), "its checksum does not match");
            return ModelIn(Member(root, "model"));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException or (ArgumentException and not InvalidInputException))
        {
            var place = fault is JsonException { LineNumber: { } line, BytePositionInLine: { } column } ? Invariant($"it is not JSON at line {line + 1}, byte {column + 1}") : "a value is of the wrong kind or occurs twice";
            throw new InvalidInputException(Damaged(place), fault);
        }
    }

    private static string Damaged(string how) => $"The saved model is damaged: {how}; fit and save it again.";

    private static void Check(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidInputException(Damaged(fault));
        }
    }

    private static Predictor ModelIn(JsonElement model)
    {
        ValueList<Factor> factors = [.. Items(model, "columns").Select(column => new Factor(Text(column, "name"), column.TryGetProperty("levels", out _) ? Texts(column, "levels") : null))];
        ValueList<Term> terms = [.. Items(model, "terms").Select(term => new Term(Text(term, "name"), Text(term, "covariate"), [.. Items(term, "parts").Select(part => PartIn(part, factors))]))];
        Check(factors.All(factor => factor.Levels?.Distinct().Count() == factor.Levels?.Count), "a level occurs twice");
        return new(
            new(factors, terms),
            Member(model, "offset").GetString(),
            [.. Items(model, "coefficients").Select(row => new Coefficient(Text(row, "term"), Optional(row, "estimate"), Optional(row, "std_err"))
                .WithRatioLimits(Optional(row, "lower"), Optional(row, "upper"), Optional(row, "z")))],
            BaselineIn(model, new(factors, terms)),
            new(Number(Member(model, "level")), Enum.Parse<LimitScale>(Text(model, "limits"))),
            [.. Items(model, "notices").Select(notice => new Notice(Text(notice, "code"), Text(notice, "message")))]);
    }

    private static TermPart PartIn(JsonElement element, ValueList<Factor> factors)
    {
        var part = new TermPart(Member(element, "column").GetInt32(), element.TryGetProperty("level", out var level) ? level.GetInt32() : null);
        Check((uint)part.Factor < factors.Count && (factors[part.Factor].Levels is { } levels ? (uint?)part.Level < levels.Count : part.Level is null), "a term names a column or level that it lacks");
        return part;
    }

    private static Baseline BaselineIn(JsonElement model, Coding coding)
    {
        var terms = coding.Terms.Count;
        var kind = Text(model, "kind");
        if (ParametricFamily.All.FirstOrDefault(family => family.Name == kind) is { } known)
        {
            var layout = ParameterLayout.OfLocationAndScale(coding);
            var covariance = Matrix(model, "covariance", layout.Count, layout.Count);
            return new ParametricBaseline(known, layout, Vector(model, "parameters", layout.Count), covariance, Vector(model, "centre", terms), Number(Member(model, "last_time")));
        }

        Check(kind is StepBaseline.CoxKind or StepBaseline.FineGrayKind, $"its kind is \"{kind}\"");
        var columns = Texts(model, "strata");
        StratumBaseline[] strata = [.. Items(model, "baselines").Select(stratum => StratumIn(stratum, terms, hasVariance: kind == StepBaseline.CoxKind))];
        Check(strata.Length > 0 && strata.All(stratum => stratum.Levels.Count == columns.Count), "its baselines do not match its strata");
        return new StepBaseline(kind, Vector(model, "parameters", terms), Matrix(model, "covariance", terms, terms), columns, strata);
    }

    private static StratumBaseline StratumIn(JsonElement stratum, int terms, bool hasVariance)
    {
        var (times, last) = (Vector(stratum, "times", Member(stratum, "times").GetArrayLength()), Number(Member(stratum, "last_time")));
        var logs = Vector(stratum, "log_hazards", times.Length);
        var (variances, means) = hasVariance ? (Vector(stratum, "relative_variances", times.Length), Matrix(stratum, "means", times.Length, terms)) : default;
        bool Rises(int step) => step == 0 ? times[0] >= 0 : times[step] > times[step - 1] && logs[step] >= logs[step - 1];
        Check(Enumerable.Range(0, times.Length).All(step => Rises(step) && times[step] <= last && !(variances?[step] < 0)), "a baseline is out of order");
        return new(Texts(stratum, "levels"), last, Vector(stratum, "centre", terms), Vectors.Of(times.Length, step => new HazardJump(times[step], logs[step], variances?[step] ?? 0, means?[step] ?? [])));
    }

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) ? member : throw new InvalidInputException(Damaged($"it lacks \"{name}\""));

    private static JsonElement.ArrayEnumerator Items(JsonElement parent, string name) => Member(parent, name).EnumerateArray();

    private static string Text(JsonElement parent, string name) => Member(parent, name).GetString() ?? throw new FormatException();

    private static ValueList<string> Texts(JsonElement parent, string name) => [.. Items(parent, name).Select(item => item.GetString() ?? throw new FormatException())];

    private static double Number(JsonElement number) => Limits.Finite(number.GetDouble()) ?? throw new FormatException();

    private static double? Optional(JsonElement parent, string name) => parent.TryGetProperty(name, out var member) ? Number(member) : null;

    private static double[] Vector(JsonElement parent, string name, long length)
    {
        Check(Member(parent, name).GetArrayLength() == length, Invariant($"\"{name}\" should have {length} numbers"));
        return [.. Items(parent, name).Select(Number)];
    }

    private static double[][] Matrix(JsonElement parent, string name, int rows, int columns)
    {
        var cells = Vector(parent, name, (long)rows * columns);
        return Vectors.Of(rows, row => cells[(row * columns)..((row + 1) * columns)]);
    }
}
