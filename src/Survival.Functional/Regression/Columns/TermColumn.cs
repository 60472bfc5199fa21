namespace Survival.Functional;

/// <summary>A term's value in each row of a sample, computed when it is read.</summary>
internal sealed class TermColumn
{
    private const int RowsForCentre = 15;

    private readonly (Variable Variable, int Code)[] parts;

    public TermColumn(string name, (Variable Variable, int Code)[] parts)
    {
        this.parts = parts;
        var ranges = Array.ConvertAll(parts, part => part.Variable.Range);
        Range = ranges is [var only]
            ? only.Upper - only.Lower
            : ranges.Aggregate(1.0, (product, range) => product * Math.Max(-range.Lower, range.Upper));
        if (Range is > 2 * RegressionLimits.LargestValue or (> 0 and < 1 / RegressionLimits.LargestValue))
        {
            throw Require.Refusal(
                $"The values of \"{name}\" differ by {Range}; rescale them to differ by {1 / RegressionLimits.LargestValue:0e0} to {RegressionLimits.LargestValue:0e0}.");
        }
    }

    /// <summary>About how far apart the values are.</summary>
    public double Range { get; }

    /// <summary>The values themselves, if the term is a plain number.</summary>
    public double[]? Numbers => parts is [var only] ? only.Variable.Numbers : null;

    public double this[int row]
    {
        get
        {
            var product = 1.0;
            foreach (var (variable, code) in parts)
            {
                product *= variable.Numbers?[row] ?? (variable.Categories!.Codes[row] == code ? 1 : 0);
            }

            return product;
        }
    }

    public static TermColumn Of(string name, double[] numbers) => new(name, [(Variable.Owning(name, numbers), 0)]);

    /// <summary>The median of a few of the values. Unlike a mean it ignores an outlier, and turns a constant into exactly 0.</summary>
    public static double CentreOf<TValues>(int count, TValues values)
        where TValues : IValues
    {
        if (count <= 2)
        {
            return count > 0 ? values[0] : 0;
        }

        Span<double> some = stackalloc double[Math.Min(count, RowsForCentre)];
        for (var index = 0; index < some.Length; index++)
        {
            some[index] = values[Segment.Part(count, index, some.Length).Start];
        }

        some.Sort();
        return some[some.Length / 2];
    }

    /// <summary>Fills the span with the values from a row on.</summary>
    public Span<double> Read(int firstRow, Span<double> into)
    {
        for (var index = 0; index < into.Length; index++)
        {
            into[index] = this[firstRow + index];
        }

        return into;
    }

    public double CentreOf(int[] rows, Segment among) => CentreOf(among.Length, new Chosen(this, rows, among.Start));

    private readonly record struct Chosen(TermColumn Term, int[] Rows, int First) : IValues
    {
        public double this[int index] => Term[Rows[First + index]];
    }
}

/// <summary>Numbers by index, from a struct, so that reading them allocates nothing.</summary>
internal interface IValues
{
    double this[int index] { get; }
}
