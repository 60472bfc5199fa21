using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

/// <summary>Milestone surveys: the paper's, small written ones and simulated ones.</summary>
internal static class Surveys
{
    /// <summary>Atwood and Taube (1976), appendix.</summary>
    public static RecallSurvey Menarche => RecallSurvey.From(Samples.Rows("samples/menarche.csv").Select(row => new RecallClass(
        Samples.Number(row["age"]), Samples.Number(row["interviewed"]), Samples.Number(row["not_yet"]), Samples.Number(row["reached_at_age"]))));

    /// <summary>The class probabilities that the paper prints for ages 12 to 16.</summary>
    public static double[] PrintedProbabilities => [.0940, .3094, .4280, .1255, .0431];

    /// <summary>The paper's Example 1.</summary>
    public static SurveyDesign Example1 => SurveyDesign.FromProbabilities(Steps(9, 9), [0, 0, 0, .. PrintedProbabilities, 0], InterviewAges.Uniform);

    /// <summary>The paper's Example 2.</summary>
    public static SurveyDesign Example2(InterviewAges interviews) => SurveyDesign.FromNormal(Steps(-3.5, 8), 0, 1, interviews);

    public static double[] Steps(double first, int count) => [.. Enumerable.Range(0, count).Select(index => first + index)];

    public static Quota[] Even(IEnumerable<double> ages, double people) => [.. ages.Select(age => new Quota(age, people))];

    /// <summary>Reads <c>age,interviewed,not_yet</c> for each group, with spaces between groups.</summary>
    public static StatusQuoSurvey YesNo(string text) => StatusQuoSurvey.From(Rows(text).Select(row => new AgeGroup(row[0], row[1], row[2])));

    /// <summary>Reads <c>age,interviewed,not_yet,reached_at_age[,reached_at_present_age]</c> for each class.</summary>
    public static RecallSurvey Recall(string text) =>
        RecallSurvey.From(Rows(text).Select(row => new RecallClass(row[0], row[1], row[2], row[3], row.Length > 4 ? row[4] : null)));

    /// <summary>Reads <c>age,recalled</c>, or only the age for "not yet", for each person.</summary>
    public static RecallAnswer[] People(string text) => [.. Rows(text).Select(row => new RecallAnswer(row[0], row.Length > 1 ? row[1] : null))];

    /// <summary>Draws ages from probabilities spread evenly over unit classes.</summary>
    public static Func<Random, double> Histogram(double firstMidpoint, double[] probabilities) =>
        random => firstMidpoint + Categorical.Sample(random, probabilities) + random.NextDouble() - 0.5;

    /// <summary>Interviews the quotas of unit classes.</summary>
    public static IEnumerable<RecallAnswer> Interview(Random random, IEnumerable<Quota> quotas, Func<Random, double> milestone, InterviewAges interviews)
    {
        foreach (var quota in quotas)
        {
            for (var person = 0; person < quota.People; person++)
            {
                var (age, reachedAt) = (quota.Age + (interviews == InterviewAges.Uniform ? random.NextDouble() - 0.5 : 0), milestone(random));
                yield return new(age, reachedAt <= age ? reachedAt : null);
            }
        }
    }

    /// <summary>Counts answers in the unit classes that start at a midpoint, independently of the library's own counting.</summary>
    public static RecallClass[] Count(IEnumerable<RecallAnswer> answers, double firstMidpoint, int classes)
    {
        var counts = new double[classes, 4];
        int ClassOf(double age) => Math.Max(0, (int)Math.Floor(age - firstMidpoint + 0.5));
        foreach (var (age, reachedAt) in answers)
        {
            counts[ClassOf(age), 0]++;
            counts[ClassOf(reachedAt ?? age), reachedAt is null ? 1 : 2]++;
            counts[ClassOf(age), 3] += reachedAt is { } recalled && ClassOf(recalled) == ClassOf(age) ? 1 : 0;
        }

        return [.. Enumerable.Range(0, classes).Select(index => new RecallClass(firstMidpoint + index, counts[index, 0], counts[index, 1], counts[index, 2], counts[index, 3]))];
    }

    private static IEnumerable<double[]> Rows(string text) => text.Split(' ').Select(row => row.Split(',').Select(Samples.Number).ToArray());
}
