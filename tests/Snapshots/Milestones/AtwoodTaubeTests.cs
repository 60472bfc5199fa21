using MathNet.Numerics.Distributions;
using static Survival.Functional.MilestoneMethod;

namespace Survival.Functional.Tests;

/// <summary>Atwood and Taube (1976). The corrections were computed from the paper's formulas by a separate program.</summary>
public class AtwoodTaubeTests
{
    private static readonly double[] NineCells = Surveys.Steps(9, 9);
    private static readonly double[] FiveCells = Surveys.Steps(12, 5);
    private static readonly double[] EightCells = Surveys.Steps(-3.5, 8);

    [Fact]
    public Task Table_1_example_1()
    {
        var design = Surveys.Example1;
        double Even(MilestoneMethod method, double[] ages) => design.Evaluate(method, Surveys.Even(ages, 1)).ScaledVariance;
        double AtBestOrigin(double[] ages)
        {
            var origin = design.Evaluate(UncorrectedRetrospective, Surveys.Even(ages, 1)).BestOrigin!.Value;
            return SurveyDesign.FromProbabilities(FiveCells.Select(age => age - origin), Surveys.PrintedProbabilities, InterviewAges.Uniform)
                .Evaluate(UncorrectedRetrospective, Surveys.Even(ages.Select(age => age - origin), 1)).ScaledVariance;
        }

        return Verify(new PrintedFigures("Atwood and Taube (1976), Table 1, Example 1: n Var")
            .Misprint("Spearman-Karber, 9 cells", "5.65", "5.2523", Even(SpearmanKarber, NineCells))
            .Misprint("Spearman-Karber, 5 cells", "3.14", "2.9179", Even(SpearmanKarber, FiveCells))
            .Misprint("Spearman-Karber, optimal", "2.80", "2.5052", design.Optimal(SpearmanKarber).ScaledVariance)
            .Agrees("Uncorrected, best origin, 9 cells", "2.14", AtBestOrigin(NineCells))
            .Agrees("Uncorrected, best origin, 5 cells", "1.79", AtBestOrigin(FiveCells))
            .Agrees("Uncorrected, optimal", ".90", design.Optimal(UncorrectedRetrospective).ScaledVariance)
            .Agrees("Corrected, 9 cells", "2.80", Even(CorrectedRetrospective, NineCells))
            .Agrees("Corrected, 5 cells", "3.37", Even(CorrectedRetrospective, FiveCells))
            .Agrees("Corrected, optimal", ".90", design.Optimal(CorrectedRetrospective).ScaledVariance)
            .Agrees("Maximum likelihood, 9 cells", "1.93", Even(MaximumLikelihood, NineCells))
            .Agrees("Maximum likelihood, 5 cells", "1.45", Even(MaximumLikelihood, FiveCells))
            .Agrees("Maximum likelihood, optimal", ".90", design.Optimal(MaximumLikelihood).ScaledVariance)
            .ToString());
    }

    [Fact]
    public Task Table_1_example_2()
    {
        // The paper's three readings of (2.1): at the midpoint, exactly, and as half the class's probability.
        var (midpoint, exact) = (Surveys.Example2(InterviewAges.Midpoint), Surveys.Example2(InterviewAges.Uniform));
        var half = SurveyDesign.FromProbabilities(EightCells, EightCells.Select(age => Normal.CDF(0, 1, age + 0.5) - Normal.CDF(0, 1, age - 0.5)), InterviewAges.Uniform);
        static double MeasuredFrom(double origin) =>
            SurveyDesign.FromNormal(EightCells.Select(age => age - origin), -origin, 1, InterviewAges.Uniform).Evaluate(UncorrectedRetrospective).ScaledVariance;

        return Verify(new PrintedFigures("Atwood and Taube (1976), Table 1, Example 2: n Var")
            .Agrees("Probit, 8 cells", "4.43", midpoint.Evaluate(Probit).ScaledVariance)
            .Agrees("Probit, optimal", "1.72", midpoint.Optimal(Probit).ScaledVariance)
            .Agrees("Spearman-Karber, 8 cells", "4.70", exact.Evaluate(SpearmanKarber).ScaledVariance)
            .Agrees("Spearman-Karber, optimal", "2.80", exact.Optimal(SpearmanKarber).ScaledVariance)
            .Misprint("Normal, recalled ages, 8 cells", "1.69", "1.807", midpoint.Evaluate(NormalRecall).ScaledVariance)
            .Agrees("Normal, recalled ages, optimal", "1.08", midpoint.Optimal(NormalRecall).ScaledVariance)
            .Misprint("Uncorrected, best origin, 8 cells", "2.14", "2.15", MeasuredFrom(exact.Evaluate(UncorrectedRetrospective).BestOrigin!.Value))
            .Agrees("Uncorrected, optimal", "1.08", exact.Optimal(UncorrectedRetrospective).ScaledVariance)
            .Misprint("Corrected, 8 cells: (2.7) about the true mean", "2.97", "3.00", MeasuredFrom(0))
            .Agrees("Corrected, 8 cells: (2.7) about the estimator's limit", "2.97", MeasuredFrom(exact.Evaluate(CorrectedRetrospective).Bias))
            .Misprint("Corrected, 8 cells: the delta method in full", "2.97", "2.93", exact.Evaluate(CorrectedRetrospective).ScaledVariance)
            .Agrees("Corrected, optimal", "1.08", exact.Optimal(CorrectedRetrospective).ScaledVariance)
            .Agrees("Maximum likelihood, 8 cells", "1.89", half.Evaluate(MaximumLikelihood).ScaledVariance)
            .Agrees("Maximum likelihood, optimal", "1.08", half.Optimal(MaximumLikelihood).ScaledVariance)
            .ToString());
    }

    [Fact]
    public Task Table_2()
    {
        var all = Milestone.Compare(Surveys.Menarche);
        var (probit, logProbit, karber, likelihood) = (all[Probit].Mean, all[LogProbit].Median!, all[SpearmanKarber].Mean, all[MaximumLikelihood].Mean);
        var printed = Surveys.Example1.Evaluate(MaximumLikelihood, Surveys.Even(NineCells, 40));

        return Verify(new PrintedFigures("Atwood and Taube (1976), Table 2: estimates and 95% limits")
            .Misprint("Probit on age, mean", "13.58", "13.6297", probit.Value)
            .Agrees("Probit on log age, median", "13.58", logProbit.Value)
            .Agrees("  lower", "13.34", logProbit.Lower)
            .Agrees("  upper", "13.82", logProbit.Upper)
            .Agrees("Spearman-Karber", "13.60", karber.Value)
            .Agrees("  lower", "13.36", karber.Lower)
            .Agrees("  upper", "13.84", karber.Upper)
            .Misprint("Maximum likelihood", "13.71", "13.7027", likelihood.Value)
            .Misprint("  lower", "13.57", "13.559", likelihood.Lower)
            .Agrees("  upper", "13.85", likelihood.Upper)
            .Agrees("The same from the printed probabilities", "13.71", Surveys.Example1.Mean)
            .Agrees("  lower", "13.57", Surveys.Example1.Mean - (Confidence.Default.Z * printed.StandardError))
            .Misprint("  upper", "13.85", "13.858", Surveys.Example1.Mean + (Confidence.Default.Z * printed.StandardError))
            .ToString());
    }

    [Fact]
    public Task Class_probabilities()
    {
        var fit = Milestone.Fit(Surveys.Menarche, MaximumLikelihood).Classes!;
        var figures = new PrintedFigures("Atwood and Taube (1976), section 3.1: class probabilities");
        string[] printed = [".0940", ".3094", ".4280", ".1255", ".0431"], corrected = [".095434", ".315474", ".422612", ".123875", ".042605"];
        for (var index = 0; index < printed.Length; index++)
        {
            figures.Misprint(FormattableString.Invariant($"Age {FiveCells[index]}"), printed[index], corrected[index], fit.Probabilities[index + 3].Value);
        }

        Assert.Equal(-241.8082, fit.LogLikelihood!.Value, 5e-5);
        Assert.Equal(-241.8295, AtwoodTaube.LogLikelihood(Surveys.Menarche.Classes, [0, 0, 0, .. Surveys.PrintedProbabilities, 0]), 5e-5);
        return Verify(figures.ToString());
    }

    [Fact]
    public void One_slip_in_the_back_substitution_gives_the_printed_probabilities()
    {
        // At age 14, the share of "not yet" is taken as p/2 plus the same share at 15, which leaves out half of class 15.
        const int Age14 = 2;
        var slipped = AtwoodTaube.BackSubstitution(
            [.. Surveys.Menarche.Classes.Skip(3).Take(5)],
            (p, index) => index == Age14 ? (p[index] / 2) + AtwoodTaube.NotYet(p, index + 1) : AtwoodTaube.NotYet(p, index));

        Assert.All(Surveys.PrintedProbabilities.Zip(slipped), pair => Assert.Equal(pair.First, pair.Second, 7e-5));
    }
}
