using System.Text;
using System.Text.Json.Nodes;
using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>The files of format 1 stay for ever, as they are. The expected values are R's.</summary>
public class SavedModelCases
{
    [Fact]
    public void Files_of_format_1_predict_as_they_did()
    {
        var (veteran, cox) = (Read("veteran").Subjects[0], Saved("cox").Predict(Subject.Empty.With("karno", 60).With("arm", "test").With("prior", 1)).EstimateAt(20)!);
        Close.To(0.641094941228, cox.Value, 1e-9);
        Close.To(0.172582061096, cox.StandardError, 1e-9);
        Close.To(0.095740237728, Saved("leukemia").Predict(Subject.Empty.With("arm", "placebo")).EstimateAt(10)!.StandardError, 1e-9);
        Close.To(0.0960476893816, Saved("fine-gray").Predict(Read("melanoma").Subjects[0]).At(1000), 1e-9);
        Close.To(7.31086728941, ((ParametricCurve)Saved("weibull").Predict(veteran)).Quantile(0.1)!.StandardError, 1e-8);
    }

    [Fact]
    public void A_file_of_format_2_predicts_as_a_new_fit_does()
    {
        var sample = Read("veteran").WithStrata("arm").WithCovariates("spline(karno,4),cut(age,65),log(age)");
        var expected = Cox.Fit(sample, Robust).Predict(sample.Subjects[0]).Given(30).EstimateAt(90)!;
        var saved = Predictor.FromJson(File.ReadAllText(Samples.Path("tests/Cases/Regression/Files/format-2-terms.json")));
        var actual = saved.Predict(sample.Subjects[0]).Given(30).EstimateAt(90)!;
        Close.To(expected.Value, actual.Value, 1e-9);
        Close.To(expected.StandardError, actual.StandardError, 1e-9);
    }

    [Fact]
    public void Each_kind_of_model_is_read_back_to_the_last_bit()
    {
        var sample = Read("melanoma").With("\"é\"\n", Enumerable.Range(0, 205).Select(row => row % 2 == 0 ? "<1>" : "\\")).WithOffset("ulcer").WithCause("melanoma");
        var options = RegressionOptions.Default.WithConfidence(new(0.9, LimitScale.Logit));
        RegressionModel[] models = [Cox.Fit(sample, options), Cox.Fit(sample, Firth), FineGray.Fit(sample), .. Parametric.Compare(sample, options).Models];
        Assert.All(models.Select(model => model.ToPredictor()), before =>
        {
            var after = Predictor.FromJson(JsonNode.Parse(before.ToJson())!.ToJsonString(new() { WriteIndented = true }));
            Assert.Equal(before, after);
            Assert.Equal(before.PredictAt(sample.Subjects.Take(3), [0, 900, 9000]), after.PredictAt(sample.Subjects.Take(3), [0, 900, 9000]));
        });
    }

    [Fact]
    public void A_saved_model_grows_with_the_event_times_and_not_the_rows()
    {
        int Length(int copies) => Cox.Fit(Of(Enumerable.Repeat(Samples.Parse("1 2 3 4+"), copies).SelectMany(rows => rows)).With("x", Enumerable.Range(0, 4 * copies))).ToPredictor().ToJson().Length;
        Assert.InRange(Length(1000), 0, Length(10) + 50);
    }

    [Fact]
    public void A_newer_or_foreign_file_is_refused()
    {
        Refused.With("format 3", () => Predictor.FromJson(Text("leukemia").Replace("\"version\":1", "\"version\":3", StringComparison.Ordinal)));
        Refused.With("not a saved model", () => Predictor.FromJson("time,event"));
        Refused.With("not a saved model", () => Predictor.FromJson("{}"));
    }

    [Fact]
    public void Any_cut_or_changed_letter_is_refused_or_changes_no_value()
    {
        var (text, whole) = (Text("leukemia").TrimEnd(), Saved("leukemia"));
        foreach (var place in Enumerable.Range(0, text.Length).Where(place => place % 3 == 0))
        {
            Assert.Throws<InvalidInputException>(() => Predictor.FromJson(text[..place]));
            RefusedOr(text[..place] + (text[place] == '7' ? '"' : '7') + text[(place + 1)..], read => Assert.Equal(whole, read));
        }
    }

    [Theory]
    [InlineData("leukemia")]
    [InlineData("weibull")]
    public void A_file_with_a_true_checksum_over_wrong_parts_is_refused_or_usable(string name)
    {
        static IEnumerable<JsonNode> Below(JsonNode node) =>
            (node is JsonObject members ? members.Select(member => member.Value) : (node as JsonArray)?.Take(2) ?? []).OfType<JsonNode>().SelectMany(child => Below(child).Prepend(child));
        foreach (var (index, wrong) in Below(JsonNode.Parse(Text(name))!["model"]!).SelectMany((_, index) => new[] { "null", "-1", "[]", "\"x\"" }.Select(wrong => (index, wrong))))
        {
            var file = JsonNode.Parse(Text(name))!;
            Below(file["model"]!).ElementAt(index).ReplaceWith(JsonNode.Parse(wrong));
            file["checksum"] = ModelWriter.Checksum(Encoding.UTF8.GetBytes(file["model"]!.ToJsonString()));
            RefusedOr(file.ToJsonString(), read => Assert.DoesNotContain("NaN", read.PredictAt([Read(name == "weibull" ? "veteran" : name).Subjects[0]], [10]).ToCsv(), StringComparison.Ordinal));
        }
    }

    private static void RefusedOr(string text, Action<Predictor> check) =>
        Assert.True(Record.Exception(() => check(Predictor.FromJson(text))) is null or InvalidInputException, text);

    private static string Text(string name) => File.ReadAllText(Samples.Path($"tests/Cases/Regression/Files/format-1-{name}.json"));

    private static Predictor Saved(string name) => Predictor.FromJson(Text(name));
}
