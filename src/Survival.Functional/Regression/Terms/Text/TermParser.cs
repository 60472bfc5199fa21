namespace Survival.Functional;

/// <summary>Reads the text of docs/guides/terms.md by recursive descent. Each method is a rule of the grammar.</summary>
internal sealed class TermParser(TermScanner text)
{
    // The terms that are more than arithmetic. Each reads what stands between its parentheses.
    private static readonly Dictionary<string, Func<TermParser, Func<Term>>> Shapes = new()
    {
        ["spline"] = parser => parser.WithPoints((argument, knots) =>
            knots is [var count] && double.IsInteger(count) ? Term.Spline(argument, (int)count) : Term.SplineAt(argument, knots)),
        ["cut"] = parser => parser.WithPoints(Term.Cut),
        ["levels"] = parser => parser.Levels(),
    };

    private static readonly string[] Functions = [.. Operation.Functions, "number", .. Shapes.Keys];

    private int depth;

    public static ValueList<Term> Parse(string text, ColumnNames columns)
    {
        if (text.Length > RegressionLimits.TermText)
        {
            throw Require.Refusal($"The covariates have {text.Length} characters, more than the limit of {RegressionLimits.TermText}.");
        }

        return columns.Longest > 0 && columns.Find(text) is { } whole ? [Term.Column(whole)] : new TermParser(new(text, columns)).Items();
    }

    private ValueList<Term> Items()
    {
        var items = Several(',', Item);
        return text.Next is { } stray
            ? throw text.Refusal($"\"{stray}\" is not expected; put backticks around a name that has it")
            : [.. items];
    }

    private Term Item() => Several('*', Product) is var terms && terms is [var only] ? only : Term.Crossed(terms);

    private Term Product() => Several(':', Factor) is var terms && terms is [var only] ? only : Term.Product(terms);

    private Term Factor()
    {
        var start = text.Position;
        var mark = text.Mark;
        var term = text.TakeCall(Shapes.Keys) is { } shape ? Shape(start, shape) : text.TakeOthers() ? Term.Others : Sum(isInside: false);
        return term is OtherColumns || ColumnValue.IsPlain(term) ? term
            : term.Inputs.Any() ? term with { Typed = text.Since(mark) }
            : throw text.Constant(start, text.Since(mark));
    }

    private Term Shape(int start, string name)
    {
        var make = Shapes[name](this);
        text.Expect(')');
        return Placed(start, make);
    }

    private Func<Term> WithPoints(Func<Formula, double[], Term> make)
    {
        var argument = Sum(isInside: true);
        text.Expect(',');
        var points = Several('|', () => (text.Take('-') ? -1 : 1) * (text.TakeNumber() ?? throw text.Refusal($"a number is needed")));
        return () => make(argument, points);
    }

    private Func<Term> Levels()
    {
        var columns = Several(',', Column);
        return () => new JoinedLevels([.. columns]);
    }

    private Formula Sum(bool isInside)
    {
        var sum = Multiple(isInside);
        while (text.Next is '+' or '-')
        {
            sum = Applied(sum, () => Multiple(isInside));
        }

        return sum;
    }

    // Outside parentheses a star crosses terms, unless it is beside a number.
    private Formula Multiple(bool isInside)
    {
        var product = Signed();
        while (text.Next == '/' || (text.Next == '*' && (isInside || text.WasNumber || text.IsNumberAfterNext)))
        {
            product = Applied(product, Signed);
        }

        return product;
    }

    private Formula Signed()
    {
        if (++depth > RegressionLimits.FormulaParts)
        {
            throw text.Refusal($"the formula is nested deeper than the limit of {RegressionLimits.FormulaParts}");
        }

        var start = text.Position;
        var column = text.TakeColumn();
        Formula value;
        if (column is null && text.Take('-'))
        {
            var argument = Signed();
            value = argument is ConstantValue { Value: > 0 } number ? Term.Constant(-number.Value) : Placed(start, () => -argument);
        }
        else
        {
            var atom = column is null ? Atom() : Term.Column(column);
            value = text.Next == '^' ? Applied(atom, Signed) : atom;
        }

        depth--;
        return value;
    }

    private Formula Atom()
    {
        var start = text.Position;
        if (text.TakeNumber() is { } number)
        {
            return number;
        }

        var value = text.Take('(') ? Sum(isInside: true) : text.TakeCall(Functions) switch
        {
            null => throw text.Unknown(Functions),
            "number" => new NumberInText(Column(), text.Take(',') ? text.TakeQuoted() : null),
            var name when Shapes.ContainsKey(name) => throw text.RefusalAt(
                start,
                $"{name} makes a whole term, so it cannot be part of a formula"),
            var name => Called(start, name),
        };
        text.Expect(')');
        return value;
    }

    private Formula Called(int start, string function)
    {
        var arguments = Several(',', () => Sum(isInside: true));
        var arity = Operation.ArityOf(function);
        return arguments.Length == arity
            ? Placed(start, () => Operation.Call(function, arguments))
            : throw text.RefusalAt(start, $"{function} takes {(arity == 1 ? "one value" : "two values")}");
    }

    private string Column() => text.TakeColumn() ?? throw text.Unknown(Functions);

    private Formula Applied(Formula left, Func<Formula> readRight)
    {
        var start = text.Position;
        var sign = text.Next!.Value;
        text.Take(sign);
        var right = readRight();
        return Placed(start, () => Operation.Call(sign.ToString(), left, right));
    }

    private T[] Several<T>(char separator, Func<T> read)
    {
        List<T> items = [read()];
        while (text.Take(separator))
        {
            items.Add(read());
        }

        return [.. items];
    }

    // A term refuses its own arguments, but does not know where they stand.
    private T Placed<T>(int start, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InvalidInputException refusal)
        {
            throw text.RefusalAt(start, char.ToLowerInvariant(refusal.Message[0]) + refusal.Message[1..]);
        }
    }
}
