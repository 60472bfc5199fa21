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
                throw Require.Refusal(
                    $"The model was saved in format {version}, but this release reads only up to {ModelWriter.Version}; upgrade Survival.Functional.");
            }

            Check(version > 0, "its version is not a format");
            var model = Member(root, "model");
            Check(Member(root, "checksum")
                .ValueEquals(ModelWriter.Checksum(JsonMarshal.GetRawUtf8Value(model))), "its checksum does not match");
            Check(IsWhole(model), "a value is missing or infinite");
            return ModelIn(model.Deserialize(SavedModelJson.Default.SavedModel) ?? throw Lacking("model"));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException or (ArgumentException and not InvalidInputException))
        {
            var place = fault switch
            {
                JsonException { Path: { } path } => $"a value at {path} is missing or of the wrong kind",
                JsonException { LineNumber: { } line, BytePositionInLine: { } column } => Invariant(
                    $"it is not JSON at line {line + 1}, byte {column + 1}"),
                _ => "a value is of the wrong kind or occurs twice",
            };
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

    private static Predictor ModelIn(SavedModel model)
    {
        ValueList<Factor> factors = [.. model.Columns.Select(FactorIn)];
        var coding = new Coding(factors, [.. model.Terms.Select(term => TermIn(term, factors))])
        {
            Mixing = MixingIn(model.Mixing, model.Terms.Length),
        };
        return new(
            coding,
            model.Offset,
            [.. model.Coefficients.Select(row =>
                new Coefficient(row.Term, row.Estimate, row.StdErr, new(new RatioLimits(row.Lower, row.Upper)), new(row.Z)))],
            WithFrailty(BaselineIn(model, coding), model.Frailty),
            new(model.Level, Enum.Parse<LimitScale>(model.Limits)),
            [.. model.Notices]);
    }

    private static Factor FactorIn(SavedColumn column)
    {
        Check(column.Levels?.Distinct().Count() == column.Levels?.Length, "a level occurs twice");
        Check(column.Range is null || (column.Range is [var least, var most] && least <= most), "a range is out of order");
        return new(column.Name, column.Levels is { } levels ? ValueList.From(levels) : null)
        {
            Term = column.Definition is { } text ? DefinitionIn(text, column) : null,
            Range = column.Range is [var lower, var upper] ? new(lower, upper) : null,
        };
    }

    private static Term DefinitionIn(string text, SavedColumn column)
    {
        var terms = TermParser.Parse(text, ColumnNames.Quoted);
        var isSound = terms switch
        {
            [CutTerm or JoinedLevels] => column.Levels is not null,
            [Formula or { Basis.Count: > 0 }] => true,
            _ => false,
        };
        Check(isSound && (column.Levels is null || terms[0].Basis is null), $"the definition of \"{column.Name}\" does not match it");
        return terms[0] with { Typed = column.Name, IsAlias = column.IsAlias == true };
    }

    private static Mixing? MixingIn(SavedMixing? saved, int terms)
    {
        if (saved is null)
        {
            return null;
        }

        var count = saved.Terms.Length;
        Check(saved.Terms.All(term => (uint)term < terms), "its mixing names a term that it lacks");
        Check(saved.Slopes.Select(row => row.Length).SequenceEqual(Enumerable.Range(0, count)), "its mixing is not triangular");
        return new(saved.Terms, Vector(saved.Centre, "centre", count), saved.Slopes);
    }

    private static CodedTerm TermIn(SavedTerm term, ValueList<Factor> factors)
    {
        ValueList<TermPart> parts = [.. term.Parts.Select(part => new TermPart(part.Column, part.Level ?? part.Basis))];
        bool Exists(TermPart part) =>
            (uint)part.Factor < factors.Count && (factors[part.Factor].Width is { } width ? (uint?)part.Index < width : part.Index is null);
        Check(parts.All(Exists), "a term names a column or level that it lacks");
        return new(term.Name, term.Covariate, parts);
    }

    private static Baseline BaselineIn(SavedModel model, Coding coding)
    {
        var terms = coding.Terms.Count;
        var family = ParametricFamily.Named(model.Kind);
        Check(family is not null
            || model.Kind is StepBaseline.CoxKind or StepBaseline.FineGrayKind or StepBaseline.PenalisedKind, $"its kind is \"{model.Kind}\"");
        var layout = family is null ? ParameterLayout.Of(coding) : ParameterLayout.WithIntercept(coding, family.OwnNames);
        var parameters = Vector(model.Parameters, "parameters", layout.Count);
        var size = model.Kind == StepBaseline.PenalisedKind ? 0 : layout.Count;
        var covariance = Matrix(model.Covariance, "covariance", size, size);
        if (family is not null)
        {
            var last = model.LastTime ?? throw Lacking("last_time");
            var centre = Vector(model.Centre, "centre", terms);
            if (family is not FlexibleFamily flexible)
            {
                return new LocationScaleBaseline((LocationScaleFamily)family, layout, parameters, covariance, centre, last);
            }

            var knots = Vector(model.Knots ?? [], "knots", flexible.KnotCount);
            Check(knots.Length <= 2 || Increases(knots), "its knots are out of order");
            return new FlexibleBaseline(flexible with { Knots = [.. knots] }, layout, parameters, covariance, centre, last);
        }

        var columns = model.Strata ?? throw Lacking("strata");
        var saved = model.Baselines ?? [];
        Check(saved.Length > 0 && saved.All(stratum => stratum.Levels.Length == columns.Length), "its baselines do not match its strata");
        Check(model.KeptTimes is null || Increases(model.KeptTimes), "its kept times are out of order");

        // Format 1 has no variances for a Fine–Gray model.
        var hasVariance = model.Kind == StepBaseline.CoxKind
            || (model.Kind == StepBaseline.FineGrayKind && saved[0].RelativeVariances is not null);
        var strata = Array.ConvertAll(saved, stratum => StratumIn(stratum, terms, hasVariance, isRobust: saved[0].Shared is not null));
        return new StepBaseline(model.Kind, parameters, covariance, [.. columns], strata)
        {
            Joint = JointIn(model.Joint, strata),
            KeptTimes = model.KeptTimes,
        };
    }

    private static Baseline WithFrailty(Baseline baseline, SavedFrailty? saved)
    {
        if (saved is null)
        {
            return baseline;
        }

        Check(baseline.Kind == StepBaseline.PenalisedKind
            && saved is { Variance: >= 0, Clusters.Levels.Length: > 0 }, "its frailty does not match it");
        var logs = Vector(saved.Logs, "logs", saved.Clusters.Levels!.Length);
        return new FrailtyBaseline((StepBaseline)baseline, saved.Variance, FactorIn(saved.Clusters), logs, saved.IsWithin);
    }

    private static StratumBaseline StratumIn(SavedStratum saved, int terms, bool hasVariance, bool isRobust)
    {
        var times = saved.Times;
        var logs = Vector(saved.LogHazards, "log_hazards", times.Length);
        var stratum = new StratumBaseline([.. saved.Levels], saved.LastTime, Vector(saved.Centre, "centre", terms), times, logs)
        {
            RelativeVariances = hasVariance ? Vector(saved.RelativeVariances, "relative_variances", times.Length) : null,
            Means = hasVariance ? Vector(saved.Means, "means", (long)times.Length * terms) : null,
            Shared = isRobust ? Vector(saved.Shared, "shared", (long)times.Length * terms) : null,
            Anchors = saved.Anchors,
            FirstAnchor = saved.FirstAnchor ?? 0,
        };
        var rises = Increases(times) && logs.Zip(logs.Skip(1)).All(pair => pair.First <= pair.Second);
        var isWithin = times.All(time => time >= 0 && time <= saved.LastTime);
        Check(rises && isWithin && (stratum.RelativeVariances ?? []).All(variance => variance >= 0), "a baseline is out of order");
        return stratum;
    }

    private static JointVariance? JointIn(double[]? triangle, StratumBaseline[] strata)
    {
        if (triangle is null)
        {
            return null;
        }

        var count = strata.Sum(stratum => stratum.Anchors?.Length ?? 0);
        bool IsSound(StratumBaseline stratum) => stratum.Anchors is { } anchors
            && Increases([-1, .. anchors])
            && anchors.LastOrDefault(-1) == stratum.Times.Length - 1
            && stratum.FirstAnchor >= 0
            && stratum.FirstAnchor <= count - anchors.Length;
        Check(strata.All(IsSound), "its anchors do not match its baselines");
        Vector(triangle, "joint", (long)count * (count + 1) / 2);
        return new(Vectors.Square(count, (i, j) => triangle[(Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j)]));
    }

    private static bool Increases(double[] numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member) ? member : throw Lacking(name);

    private static InvalidInputException Lacking(string name) => new(Damaged($"it lacks \"{name}\""));

    // The serialiser lets a null into a list, and reads a number that is too large as infinite.
    private static bool IsWhole(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().All(item => item.ValueKind != JsonValueKind.Null && IsWhole(item)),
        JsonValueKind.Object => value.EnumerateObject().All(member => IsWhole(member.Value)),
        _ => value.ValueKind != JsonValueKind.Number || double.IsFinite(value.GetDouble()),
    };

    private static double[] Vector(double[]? numbers, string name, long length)
    {
        Check(numbers?.Length == length, Invariant($"\"{name}\" should have {length} numbers"));
        return numbers!;
    }

    private static double[][] Matrix(double[]? numbers, string name, int rows, int columns)
    {
        var cells = Vector(numbers, name, (long)rows * columns);
        return Vectors.Of(rows, row => cells[(row * columns)..((row + 1) * columns)]);
    }
}
