using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Survival.Functional;

/// <summary>Writes a predictor in the format of docs/reference/model-format.md.</summary>
internal static class ModelWriter
{
    public const string Format = "survival-model";
    public const int Version = 1;

    public static string Write(Predictor predictor)
    {
        var model = Written(json => WriteModel(json, predictor));
        return Encoding.UTF8.GetString(Written(json =>
        {
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("checksum", Checksum(model));
            json.WritePropertyName("model");
            json.WriteRawValue(model, skipInputValidation: true);
        })) + "\n";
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

    private static byte[] Written(Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private static void WriteModel(Utf8JsonWriter json, Predictor predictor)
    {
        var baseline = predictor.Baseline;
        json.WriteString("kind", baseline.Kind);
        json.WriteNumber("level", predictor.Confidence.Level);
        json.WriteString("limits", predictor.Confidence.Scale.ToString());
        json.WriteString("offset", predictor.Offset);
        Objects(json, "columns", predictor.Coding.Factors, factor =>
        {
            json.WriteString("name", factor.Name);
            List(json, "levels", factor.Levels, json.WriteStringValue);
        });
        Objects(json, "terms", predictor.Coding.Terms, term =>
        {
            json.WriteString("name", term.Name);
            json.WriteString("covariate", term.Covariate);
            Objects(json, "parts", term.Parts, part => Numbers(json, ("column", part.Factor), ("level", part.Level)));
        });
        Objects(json, "coefficients", predictor.Coefficients, coefficient =>
        {
            json.WriteString("term", coefficient.Term);
            Numbers(json, ("estimate", coefficient.Value), ("std_err", coefficient.StandardError), ("lower", coefficient.Lower), ("upper", coefficient.Upper), ("z", coefficient.Z));
        });
        Objects(json, "notices", predictor.Notices, notice =>
        {
            json.WriteString("code", notice.Code);
            json.WriteString("message", notice.Message);
        });
        Vector(json, "parameters", baseline.Parameters);
        Vector(json, "covariance", baseline.Covariance.SelectMany(row => row));
        if (baseline is ParametricBaseline smooth)
        {
            Vector(json, "centre", smooth.Centre);
            json.WriteNumber("last_time", smooth.LastTime);
        }
        else if (baseline is StepBaseline steps)
        {
            List(json, "strata", steps.Strata.Select(factor => factor.Name), json.WriteStringValue);
            Objects(json, "baselines", steps.All, stratum => WriteStratum(json, stratum, hasVariance: steps.Kind == StepBaseline.CoxKind));
        }
    }

    private static void WriteStratum(Utf8JsonWriter json, StratumBaseline stratum, bool hasVariance)
    {
        List(json, "levels", stratum.Levels, json.WriteStringValue);
        json.WriteNumber("last_time", stratum.LastTime + 0.0);
        Vector(json, "centre", stratum.Centre);
        Vector(json, "times", stratum.Times);
        Vector(json, "log_hazards", stratum.Steps.Select(step => step.Log));
        if (hasVariance)
        {
            Vector(json, "relative_variances", stratum.Steps.Select(step => step.RelativeVariance));
            Vector(json, "means", stratum.Steps.SelectMany(step => step.Mean));
        }
    }

    private static void Numbers(Utf8JsonWriter json, params (string Name, double? Value)[] members)
    {
        foreach (var (name, value) in members.Where(member => member.Value is not null))
        {
            json.WriteNumber(name, value!.Value);
        }
    }

    private static void Vector(Utf8JsonWriter json, string name, IEnumerable<double> numbers) => List(json, name, numbers, number => json.WriteNumberValue(
        double.IsFinite(number) ? number + 0.0 : throw Require.Refusal($"The model cannot be saved, because its {name} are too large for a floating-point number; rescale the covariates.")));

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members) => List(json, name, items, item =>
    {
        json.WriteStartObject();
        members(item);
        json.WriteEndObject();
    });

    private static void List<T>(Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> write)
    {
        if (items is not null)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }
}
