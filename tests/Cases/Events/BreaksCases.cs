namespace Survival.Functional.Tests;

public class BreaksCases
{
    [Theory]
    [InlineData(1.0 / 3)]
    [InlineData(1e-40)]
    [InlineData(1e40)]
    public void A_width_that_is_no_short_decimal_is_multiplied_as_it_is(double width)
    {
        var table = LifeTable.Fit(EventTable.From([2.5 * width], [true]), Breaks.Every(width));
        Assert.Equal([0, width, 2 * width], table.Intervals.Select(interval => interval.Start));
    }

    [Fact]
    public void Breaks_show_their_times_and_closed_side()
    {
        Assert.Equal("Breaks every 0.5, [a, b)", Breaks.Every(0.5).ToString());
        Assert.Equal("Breaks at [1, 2.5], (a, b]", Breaks.At([1, 2.5]).WithClosure(IntervalClosure.Right).ToString());
    }

    [Fact]
    public void A_refusal_says_whether_the_break_or_the_width_is_wrong()
    {
        Refused.With("break is -1", () => Breaks.At([-1]));
        Refused.With("width is 0", () => Breaks.Every(0));
    }
}
