namespace Survival.Functional;

/// <summary>An operator or a function, applied to one or two formulas.</summary>
internal sealed record Operation : Formula
{
    public const int OfSum = 1;
    public const int OfProduct = 2;
    public const int OfNegation = 3;
    public const int OfPower = 4;

    private static readonly Dictionary<string, Func<double, double>> OfOne = new()
    {
        ["-"] = x => -x,
        ["log"] = Math.Log,
        ["log2"] = Math.Log2,
        ["log10"] = Math.Log10,
        ["exp"] = Math.Exp,
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
    };

    private static readonly Dictionary<string, Func<double, double, double>> OfTwo = new()
    {
        ["+"] = (x, y) => x + y,
        ["-"] = (x, y) => x - y,
        ["*"] = (x, y) => x * y,
        ["/"] = (x, y) => x / y,
        ["^"] = (x, y) => double.IsNaN(x) || double.IsNaN(y) ? double.NaN : y == 2 ? x * x : Math.Pow(x, y),
        ["min"] = Math.Min,
        ["max"] = Math.Max,
    };

    private readonly string symbol;

    private Operation(string symbol, ValueList<Formula> arguments)
    {
        this.symbol = symbol;
        Arguments = arguments;
        Size = 1 + arguments.Sum(argument => argument.Size);
    }

    public static IEnumerable<string> Functions => OfOne.Keys.Concat(OfTwo.Keys).Where(name => name.Length > 1);

    internal override int Size { get; }

    internal override IEnumerable<ColumnValue> Inputs => Arguments.SelectMany(argument => argument.Inputs);

    internal override int Precedence => symbol switch
    {
        "-" when Arguments.Count == 1 => OfNegation,
        "+" or "-" => OfSum,
        "*" or "/" => OfProduct,
        "^" => OfPower,
        _ => base.Precedence,
    };

    private ValueList<Formula> Arguments { get; init; }

    private bool JoinsColumns => Arguments is [var left, var right] && left.Inputs.Any() && right.Inputs.Any();

    public static int ArityOf(string function) => OfOne.ContainsKey(function) ? 1 : 2;

    public static Formula Call(string symbol, params Formula[] arguments)
    {
        Array.ForEach(arguments, argument => ArgumentNullException.ThrowIfNull(argument));
        var made = new Operation(symbol, [.. arguments]);
        return made.Size <= RegressionLimits.FormulaParts
            ? made
            : throw Require.Refusal(
                $"A formula has more than the limit of {RegressionLimits.FormulaParts} columns, numbers and operations.");
    }

    internal override string Spell(Spelling spelling)
    {
        var inner = spelling with { IsInside = true };
        string Part(int index, int least) =>
            Arguments[index].Precedence >= least ? Arguments[index].Spell(inner) : $"({Arguments[index].Spell(inner)})";
        var text = Precedence switch
        {
            OfNegation => "-" + Part(0, OfPower),
            OfPower => Part(0, OfPower + 1) + symbol + Part(1, OfPower),
            OfSum or OfProduct => Part(0, Precedence) + symbol + Part(1, Precedence + 1),
            _ => $"{symbol}({string.Join(',', Arguments.Select(argument => argument.Spell(inner)))})",
        };

        // Outside parentheses, a*b would cross the two.
        return !spelling.IsInside && Precedence <= OfProduct && (spelling.IsExact || (symbol == "*" && JoinsColumns)) ? $"({text})" : text;
    }

    // An infinite step must not come back as a number, as exp(log(0)) would.
    internal override RowFunction Bind(Func<ColumnValue, int> placeOf)
    {
        static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;
        var first = Arguments[0].Bind(placeOf);
        if (Arguments.Count == 1)
        {
            var function = OfOne[symbol];
            return inputs => Finite(function(first(inputs)));
        }

        var second = Arguments[1].Bind(placeOf);
        var operation = OfTwo[symbol];
        return inputs => Finite(operation(first(inputs), second(inputs)));
    }

    internal override Formula WithInputs(Func<ColumnValue, ColumnValue> change) =>
        this with { Arguments = [.. Arguments.Select(argument => argument.WithInputs(change))] };

    internal override Term Learn(TermData data, Variable values, List<Notice> notices)
    {
        // In R a plus sign parts two covariates.
        if (Typed is not null && Precedence == OfSum && JoinsColumns && Typed is not ['(', .., ')'])
        {
            notices.Add(new(
                "sum-of-columns",
                $"\"{Name}\" is one covariate, the result of that arithmetic; for several, put commas between them."));
        }

        return Learnt(data);
    }
}
