namespace Survival.Functional;

/// <summary>A function of a row's inputs, each of which has been given a place.</summary>
internal delegate double RowFunction(ReadOnlySpan<double> inputs);

/// <summary>A term that is one column, or arithmetic on columns. Start from <see cref="Term.Column"/>.</summary>
public abstract record Formula : Term
{
    private protected Formula()
    {
    }

    /// <summary>The number of columns, numbers and operations.</summary>
    internal virtual int Size => 1;

    internal override Formula Argument => this;

    /// <summary>How tightly it binds, when it is written out.</summary>
    internal virtual int Precedence => int.MaxValue;

    /// <summary>A constant.</summary>
    public static implicit operator Formula(double value) => Constant(value);

    /// <summary>The sum.</summary>
    public static Formula operator +(Formula left, Formula right) => Operation.Call("+", left, right);

    /// <summary>The difference.</summary>
    public static Formula operator -(Formula left, Formula right) => Operation.Call("-", left, right);

    /// <summary>The product of two numbers.</summary>
    public static Formula operator *(Formula left, Formula right) => Operation.Call("*", left, right);

    /// <summary>The quotient.</summary>
    public static Formula operator /(Formula left, Formula right) => Operation.Call("/", left, right);

    /// <summary>The negative.</summary>
    public static Formula operator -(Formula argument) => Operation.Call("-", argument);

    /// <summary>The formula as a function of its inputs' numbers. It gives NaN where it has no finite value.</summary>
    internal abstract RowFunction Bind(Func<ColumnValue, int> placeOf);

    internal virtual Formula WithInputs(Func<ColumnValue, ColumnValue> change) => this;

    internal override Variable Over(TermData data)
    {
        var inputs = Inputs.Distinct().ToArray();
        var columns = Array.ConvertAll(inputs, input => input.NumbersIn(data));
        var function = Bind(input => Array.IndexOf(inputs, input));
        var values = LargeArray.Of<double>(data.Rows.Count);
        new Blocks(values.Length, 0, Workers.All).Run(block =>
        {
            Span<double> own = stackalloc double[columns.Length];
            for (var row = block.Start; row < block.End; row++)
            {
                for (var place = 0; place < own.Length; place++)
                {
                    own[place] = columns[place][row];
                }

                values[row] = function(own);
            }
        });

        var undefined = Array.FindIndex(values, value => !IsUsable(value));
        return undefined < 0
            ? Variable.Owning(Name, values)
            : throw Require.Refusal($"{data.Rows.Where(undefined)}: {Undefined(inputs, [.. columns.Select(column => column[undefined])])}");
    }

    internal override Cell At(Subject subject)
    {
        var inputs = Inputs.Distinct().ToArray();
        var numbers = Array.ConvertAll(inputs, input => input.NumberOf(subject));
        var value = Bind(input => Array.IndexOf(inputs, input))(numbers);
        return IsUsable(value) ? value : throw new InvalidInputException(Undefined(inputs, numbers));
    }

    internal override Term Learn(TermData data, Variable values, List<Notice> notices) => Learnt(data);

    internal Formula Learnt(TermData data) => WithInputs(input => input.LearnUnit(data));

    internal static bool IsUsable(double value) => Math.Abs(value) <= RegressionLimits.LargestValue;

    private string Undefined(ColumnValue[] inputs, double[] numbers)
    {
        var given = string.Join(" and ", inputs.Zip(numbers, (input, number) => Invariant($"{input.Source} is {number}")));
        return Invariant(
            $"{Name} has no value within ±{RegressionLimits.LargestValue:0e0} where {given}; change the formula, or leave the row out.");
    }
}

/// <summary>A number in a formula.</summary>
internal sealed record ConstantValue : Formula
{
    public ConstantValue(double value) =>
        Value = double.IsFinite(value) ? value + 0.0 : throw Require.Refusal($"A formula has the number {value}; it must be finite.");

    public double Value { get; }

    internal override IEnumerable<ColumnValue> Inputs => [];

    internal override int Precedence => Value < 0 ? Operation.OfNegation : base.Precedence;

    internal override string Spell(Spelling spelling) => Invariant($"{Value}");

    internal override RowFunction Bind(Func<ColumnValue, int> placeOf) => _ => Value;
}
