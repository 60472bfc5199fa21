using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Survival.Functional.Tests;

public sealed class PublishedBiases
{
    private static readonly int[] Sizes = [1, 5, 10, 20, 40, 80];

    [Fact]
    public Task Breslow_and_Crowley_table_1()
    {
        var figures = new PrintedFigures("Breslow and Crowley (1974), Table 1: asymptotic bias of the actuarial estimate");
        foreach (var (lifetime, printed) in new[] { ("uniform", ".20401 .01945 .00543 .00141 .00036 .00009"), ("exponential", ".11189 .00626 .00160 .00040 .00010 .00002") })
        {
            foreach (var (intervals, figure) in Sizes.Zip(printed.Split(' ')))
            {
                // In 50-digit arithmetic from closed-form cells, the last figure is 0.0000252555.
                var (what, bias) = (string.Create(CultureInfo.InvariantCulture, $"{lifetime}, K = {intervals}"), Bias(lifetime, intervals, IntervalRule.Actuarial));
                _ = what == "exponential, K = 80" ? figures.Misprint(what, figure, ".0000252555", bias) : figures.Agrees(what, figure, bias);
            }
        }

        return Verify(figures.ToString());
    }

    [Theory]
    [InlineData("uniform", false, 5e-7, new[] { .204015, .019447, .005432, .001410, .000356, .000089 })]
    [InlineData("exponential", false, 5e-7, new[] { .111895, .006261, .001602, .000403, .000101, .000025 })]
    [InlineData("uniform", true, 5e-6, new[] { -.07192, .00773, .01589, .01209, .00711, .00381 })]
    [InlineData("exponential", true, 5e-6, new[] { -.07960, .00808, .01332, .00941, .00540, .00287 })]
    public void The_biases_agree_with_an_independent_computation(string lifetime, bool adjusted, double halfUnit, double[] expected) =>
        Assert.All(Sizes.Zip(expected), pair => Close.To(pair.Second, Bias(lifetime, pair.First, adjusted ? IntervalRule.AdjustedProductLimit : IntervalRule.Actuarial), halfUnit));

    [Fact]
    public void A_last_cut_at_five_eighths_does_not_give_the_table() => Close.To(0.07955, Bias("exponential", 1, IntervalRule.Actuarial, last: 5.0 / 8), 5e-6);

    private static double? Bias(string lifetime, int intervals, IntervalRule rule, double last = 5.0 / 6)
    {
        IContinuousDistribution life = lifetime == "uniform" ? new ContinuousUniform(0, last / (1 - Math.Exp(-2))) : new Exponential(2 / last);
        var model = new RandomCensorship(TimeDistribution.From(life), TimeDistribution.From(new ContinuousUniform(0, 1)));
        return model.LifeTableLimit(Breaks.At(Enumerable.Range(1, intervals).Select(cut => last * cut / intervals)), rule).Rows[^1].Bias;
    }
}
