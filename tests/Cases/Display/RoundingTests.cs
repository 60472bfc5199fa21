using System.Globalization;

namespace Survival.Functional.Tests;

public class RoundingTests
{
    [Fact]
    public void One_small_value_does_not_widen_its_column() => Assert.Equal("     x\n0.8571\n0.0012\n3.2e-7\n0.0000", Column(0.857142, 0.001234, 3.21e-7, 0).ToString());

    [Fact]
    public void A_column_of_small_values_keeps_three_digits() => Assert.Equal("       x\n0.000812\n0.000079", Column(0.00081234, 0.0000789).ToString());

    [Fact]
    public void A_long_table_is_written_in_order_with_the_runtimes_own_digits()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 30_000).Select(index => Math.Round((random.NextDouble() * 2000) + 0.01, index % 7) * (index % 2 == 0 ? 1 : -1))];
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Column(values).WriteText(text);
        Assert.Equal(values.Select(value => (value + 0.0).ToString("F4", CultureInfo.InvariantCulture).PadLeft(10)), text.ToString().TrimEnd().Split('\n').Skip(1));
        Assert.Equal(values.Select(value => (value + 0.0).ToString(CultureInfo.InvariantCulture)), Column(values).ToCsv().TrimEnd().Split('\n').Skip(1));
    }

    [Fact]
    public void In_Markdown_a_label_stays_text() => Assert.Equal(
        "| at_risk | label |\n| --: | :-- |\n| 1.5 | a\\|b \\*c\\* \\[d\\](e) &lt;script&gt; \\_f\\_ |\n",
        Table.From(["at_risk", "label"], [[1.5, "a|b\n*c* [d](e) <script> _f_"]]).ToMarkdown());

    private static Table Column(params double[] values) => Table.From(["x"], values.Select(value => new Cell[] { value }));
}
