namespace Survival.Functional.Oracle;

/// <summary>A kind of table that can be verified, with the columns that are understood in it. They are named as in our own tables.</summary>
public sealed partial record TableKind
{
    private readonly Func<Question, Form> formOf;

    private TableKind(string name, ValueList<string> labels, IEnumerable<string> numbers, Func<Question, Form> formOf)
    {
        Name = name;
        Labels = ["case", .. labels];
        Numbers = [.. numbers.Distinct()];
        this.formOf = formOf;
    }

    private TableKind(string name, ModelKind model)
        : this(name, ModelKey.AllLabels, ModelKey.AllNumbers, question => ModelKey.Form(question, model)) => Model = model;

    /// <summary>A product-limit curve with its cumulative hazard.</summary>
    public static TableKind Curve { get; } = new("km", ["group"], ["time", .. CurveKey.Columns], CurveKey.Form);

    /// <summary>Each group's median, restricted mean, follow-up and event rate.</summary>
    public static TableKind Summary { get; } = new("summary", ["group"], ["tau", .. SummaryKey.Columns], SummaryKey.Form);

    /// <summary>A rank test or a contrast, as <see cref="VerifySettings.Comparison"/> chooses.</summary>
    public static TableKind Comparison { get; } = new(
        "compare",
        ["group", "test", "first", "second", "reference"],
        [.. RankKey.AllColumns, .. ContrastKey.Columns],
        question => question.Settings.Comparison is ComparisonTable.RestrictedMean or ComparisonTable.Survival
            ? ContrastKey.Form(question)
            : RankKey.Form(question))
    { HasGroups = true };

    /// <summary>A life table by <see cref="VerifySettings.Breaks"/> and <see cref="VerifySettings.Rule"/>.</summary>
    public static TableKind LifeTable { get; } = new("lifetable", ["group"], ["start", .. LifeTableKey.Columns], LifeTableKey.Form);

    /// <summary>The incidence of competing causes or, with <see cref="VerifySettings.Rho"/>, Gray's test.</summary>
    public static TableKind Incidence { get; } = new(
        "incidence",
        ["group", "cause", "test"],
        ["time", .. IncidenceKey.Columns, .. GrayKey.Columns],
        question => question.Settings.Rho is null ? IncidenceKey.Form(question) : GrayKey.Form(question))
    { HasGroups = true, HasCauses = true };

    /// <summary>Any <see cref="ModelTable"/> of a Cox model.</summary>
    public static TableKind Cox { get; } = new("cox", ProvedCox.Kind);

    /// <summary>Any <see cref="ModelTable"/> of a model of the <see cref="VerifySettings.Family"/>.</summary>
    public static TableKind Parametric { get; } = new("parametric", ProvedParametric.Kind);

    /// <summary>Any <see cref="ModelTable"/> of a Fine–Gray model. Among rows with several causes, that modelled is 1.</summary>
    public static TableKind FineGray { get; } = new("fine-gray", ProvedFineGray.Kind) { HasCauses = true };

    /// <summary>Every kind.</summary>
    public static ValueList<TableKind> All => [Curve, Summary, Comparison, LifeTable, Incidence, Cox, Parametric, FineGray];

    /// <summary>The command that prints such a table.</summary>
    public string Name { get; }

    /// <summary>The columns of text, which say what a row is about.</summary>
    public ValueList<string> Labels { get; }

    /// <summary>The columns of numbers.</summary>
    public ValueList<string> Numbers { get; }

    /// <summary>Whether it is a table of a regression.</summary>
    public bool IsModel => Model is not null;

    internal ModelKind? Model { get; }

    /// <summary>Whether its data are rows of the sort that are drawn as cases.</summary>
    internal bool CanBeDrawn { get; private init; } = true;

    /// <summary>Whether drawn cases have groups.</summary>
    internal bool HasGroups { get; private init; }

    /// <summary>Whether drawn cases have causes.</summary>
    internal bool HasCauses { get; private init; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal Form FormOf(Question question) => formOf(question);
}
