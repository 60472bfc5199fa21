namespace Survival.Functional;

/// <summary>
/// A covariate of a regression: a column, a formula, a spline, a cut or a product of these. Immutable and equal by value.
/// </summary>
/// <remarks>
/// A term learns what it needs from the fitted data once, and then turns any row into columns, to fit and to predict alike.
/// </remarks>
public abstract record Term
{
    private protected Term()
    {
    }

    /// <summary>Every column that has no other role, written <c>.</c></summary>
    public static Term Others { get; } = new OtherColumns();

    /// <summary>The name in tables, such as <c>spline(karno,4)</c>.</summary>
    public string Name => Typed ?? Spell(Spelling.ForPeople);

    /// <summary>The columns that the term is made from.</summary>
    public ValueList<string> Columns => [.. Inputs.Select(input => input.Source).Distinct()];

    /// <summary>The name as a person typed it.</summary>
    internal string? Typed { get; init; }

    /// <summary>The text from which <see cref="TermParser"/> makes the same term, whatever the columns are called.</summary>
    internal string Definition => Spell(Spelling.Exact);

    /// <summary>Whether a column under the term's name may stand in for it, as <c>group</c> does for the cut that made it.</summary>
    internal bool IsAlias { get; init; }

    internal abstract IEnumerable<ColumnValue> Inputs { get; }

    /// <summary>What the term's columns, or levels, are named after.</summary>
    internal virtual string Stem => Name;

    /// <summary>The number that the term is a function of, if there is one.</summary>
    internal virtual Formula? Argument => null;

    /// <summary>The columns that one number becomes; <c>null</c> if it stays as it is.</summary>
    internal virtual IBasis? Basis => null;

    /// <summary>A column as it is: a number or a category. In arithmetic it must be a number.</summary>
    public static Formula Column(string name) => new ColumnValue(name);

    /// <summary>A number, for use in a formula.</summary>
    public static Formula Constant(double value) => new ConstantValue(value);

    /// <summary>
    /// The number in a text such as <c>30%</c>, <c>$9.99</c> or <c>5 mg</c>, or a date's days since 1970. All must have one unit.
    /// </summary>
    public static Formula Number(string column) => new NumberInText(column, Unit: null);

    /// <summary>The natural logarithm.</summary>
    public static Formula Log(Formula argument) => Operation.Call("log", argument);

    /// <summary>The logarithm to base 2, whose ratio is for a doubling.</summary>
    public static Formula Log2(Formula argument) => Operation.Call("log2", argument);

    /// <summary>The logarithm to base 10.</summary>
    public static Formula Log10(Formula argument) => Operation.Call("log10", argument);

    /// <summary>The exponential.</summary>
    public static Formula Exp(Formula argument) => Operation.Call("exp", argument);

    /// <summary>The square root.</summary>
    public static Formula Sqrt(Formula argument) => Operation.Call("sqrt", argument);

    /// <summary>The absolute value.</summary>
    public static Formula Abs(Formula argument) => Operation.Call("abs", argument);

    /// <summary>The lesser of two values.</summary>
    public static Formula Min(Formula first, Formula second) => Operation.Call("min", first, second);

    /// <summary>The greater of two values.</summary>
    public static Formula Max(Formula first, Formula second) => Operation.Call("max", first, second);

    /// <summary>A power.</summary>
    public static Formula Power(Formula argument, Formula exponent) => Operation.Call("^", argument, exponent);

    /// <summary>A restricted cubic spline with 3 or more knots, at Harrell's quantiles of the fitted data.</summary>
    public static Term Spline(Formula argument, int knots) => SplineTerm.Of(argument, knots);

    /// <summary>A restricted cubic spline with these knots.</summary>
    public static Term SplineAt(Formula argument, IEnumerable<double> knots) => SplineTerm.At(argument, knots);

    /// <summary>A category of the classes that the points make. A value at a point belongs to the class above it.</summary>
    public static Term Cut(Formula argument, IEnumerable<double> points) => CutTerm.At(argument, points);

    /// <summary>The product of some terms, written <c>a:b</c>.</summary>
    public static Term Product(params Term[] terms) => new ProductTerm(Listed(terms));

    /// <summary>Some terms and all their products, written <c>a*b</c>.</summary>
    public static Term Crossed(params Term[] terms) => new CrossedTerms(Listed(terms));

    /// <summary>The terms in a text such as <c>arm,log(bili),spline(age,4)</c>, among these columns.</summary>
    public static ValueList<Term> Parse(string text, IEnumerable<string> columns)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(columns);
        return TermParser.Parse(text, ColumnNames.Exactly([.. columns]));
    }

    /// <summary>The name.</summary>
    public sealed override string ToString() => Name;

    internal abstract string Spell(Spelling spelling);

    /// <summary>The covariates that the term stands for, each as the factors of a product.</summary>
    internal virtual IEnumerable<Term[]> Expand(ValueList<string> others) => [[this]];

    /// <summary>The term's number or level in every row.</summary>
    internal virtual Variable Over(TermData data) => throw new InvalidOperationException("Only a product's factors have values.");

    /// <summary>The term's number or level for one subject.</summary>
    internal virtual Cell At(Subject subject) => throw new InvalidOperationException("Only a product's factors have values.");

    /// <summary>The term with all that it takes from the data written into it.</summary>
    internal virtual Term Learn(TermData data, Variable values, List<Notice> notices) => this;

    private static ValueList<Term> Listed(Term[] terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return terms.Length > 0
            ? [.. terms.Select(term => term ?? throw new ArgumentNullException(nameof(terms)))]
            : throw new InvalidInputException("A product needs at least one column.");
    }
}

/// <summary>The rows that a term is computed over.</summary>
internal sealed record TermData(Outcomes Rows, Func<string, Variable> Column);

/// <summary>Several columns that are functions of one number. The first is the number itself.</summary>
internal interface IBasis
{
    int Count { get; }

    /// <summary>What the basis has learnt.</summary>
    ValueList<double> Knots { get; }

    string NameOf(int index);

    double At(int index, double value);

    void Fill(int index, ReadOnlySpan<double> values, Span<double> column);
}
