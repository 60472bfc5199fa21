using MathNet.Numerics.Integration;

namespace Survival.Functional;

/// <summary>The chances of the answers at one interview age.</summary>
/// <param name="Elapsed">The part of the class already lived.</param>
/// <param name="Weight">The share of the class's interviews that this age stands for.</param>
/// <param name="InClass">The probability of having reached the milestone in the present class (equation 2.1).</param>
/// <param name="NotYet">The probability of "not yet".</param>
internal readonly record struct AnswerChances(double Elapsed, double Weight, double InClass, double NotYet);

/// <summary>A true distribution over all the classes that it touches, and one more in which everyone is past the milestone.</summary>
internal sealed record Population(AgeGrid Grid, ValueList<double> Probabilities, ValueList<ValueList<AnswerChances>> Chances, double Mean)
{
    // Tails lighter than this are counted in the end classes.
    private const double Negligible = 1e-9;
    private const int Nodes = 32;

    public int Count => Probabilities.Count;

    /// <summary>The highest class with any probability.</summary>
    public int Top => Enumerable.Range(0, Count).Last(index => Probabilities[index] > 0);

    /// <summary>Tabulates a distribution function over at least the first <paramref name="classes"/> classes of a grid.</summary>
    public static Population Of(Func<double, double> distribution, AgeGrid grid, int classes, InterviewAges ages)
    {
        double Checked(double age) => distribution(age) is var share && share is >= 0 and <= 1
            ? share
            : throw Require.Refusal($"The distribution function is {share} at age {age}; it must be from 0 to 1.");

        var (first, end) = (0, classes);
        while (end - first <= AgeGrid.MostClasses && (Checked(grid.StartOf(first)) > Negligible, Checked(grid.StartOf(end)) < 1 - Negligible) is var (lower, higher) && (lower || higher))
        {
            (first, end) = (lower ? first - 1 : first, higher ? end + 1 : end);
        }

        if (end - first > AgeGrid.MostClasses)
        {
            throw Require.Refusal($"The distribution does not rise from 0 to 1 within {AgeGrid.MostClasses} classes of width {grid.Width} around age {grid.Midpoint}.");
        }

        double Below(double position) => position <= first ? 0 : position >= end ? 1 : Checked(grid.StartOf(position));
        double Between(double from, double to) => Below(to) - Below(from) is var share && share > -Negligible
            ? Math.Max(0, share)
            : throw Require.Refusal($"The distribution function falls between the ages {grid.StartOf(from)} and {grid.StartOf(to)}.");

        var rule = new GaussLegendreRule(0, 1, Nodes);
        (double Elapsed, double Weight)[] spread = [.. rule.Abscissas.Zip(rule.Weights)];
        var interviews = ages == InterviewAges.Midpoint ? [(0.5, 1)] : spread;
        var all = Enumerable.Range(first, end - first + 1).ToArray();
        return new(
            grid with { Midpoint = grid.MidpointOf(first) },
            [.. all.Select(index => Between(index, index + 1))],
            [.. all.Select(index => ValueList.From(interviews.Select(at => new AnswerChances(at.Elapsed, at.Weight, Between(index, index + at.Elapsed), 1 - Below(index + at.Elapsed)))))],
            grid.StartOf(first) + (grid.Width * all.Sum(index => spread.Sum(at => at.Weight * (1 - Below(index + at.Elapsed))))));
    }

    /// <summary>The probability of a class, which is 0 beyond the tabulated ones.</summary>
    public double ProbabilityOf(int index) => index >= 0 && index < Count ? Probabilities[index] : 0;

    /// <summary>The chances in a class. Below the tabulated ones all answer "not yet", and above them none do.</summary>
    public ValueList<AnswerChances> ChancesIn(int index) => index >= 0 && index < Count ? Chances[index] : [new(0.5, 1, 0, index < 0 ? 1 : 0)];

    /// <summary>The paper's p̄: the probability of "not yet" in a class.</summary>
    public double NotYetIn(int index) => ChancesIn(index) is var chances && chances.All(at => at.NotYet == 1) ? 1 : Math.Min(1, chances.Sum(at => at.Weight * at.NotYet));
}
