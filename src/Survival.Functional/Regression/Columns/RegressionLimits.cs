namespace Survival.Functional;

/// <summary>Sizes above real use, past which a regression is refused before it starts.</summary>
internal static class RegressionLimits
{
    /// <summary>Of a category among the covariates. Strata and clusters may have any number.</summary>
    public const int Levels = 500;

    public const int Terms = 1000;

    /// <summary>Under a ridge, lasso or elastic net, which makes no matrix of terms by terms if they are many.</summary>
    public const int PenalisedTerms = 25_000;

    public const int Knots = 50;

    /// <summary>With an effect in each. The work grows as the cube of their number.</summary>
    public const int Periods = 100;

    /// <summary>The columns, numbers and operations of one formula, and so also the depth of its nesting.</summary>
    public const int FormulaParts = 200;

    /// <summary>The characters of one text of terms.</summary>
    public const int TermText = 50_000;

    /// <summary>Rows times terms, which one array must hold.</summary>
    public const long Cells = 2_000_000_000;

    /// <summary>Of a covariate or a weight, so that sums of weighted squares stay finite.</summary>
    public const double LargestValue = 1e50;

    /// <summary>Rows at risk, times tied events, times (terms + 3)², in one pass of the exact rule for ties.</summary>
    public const long ExactTieWork = 2_000_000_000;

    /// <summary>Events at one time under Efron's rule, which must count them one by one.</summary>
    public const double TiedEvents = 1e15;

    public static void CheckTerms(double terms, string covariate, int most = Terms)
    {
        if (terms > most)
        {
            throw Require.Refusal(
                $"With \"{covariate}\" the model has {terms} terms, more than the limit of {most}; use fewer covariates or levels.");
        }
    }

    public static void CheckAdjusted(string category, int levels, int rows)
    {
        const int Few = 10;
        const long MostCurves = 1_000_000;
        if (levels > Few && (long)levels * rows > MostCurves)
        {
            throw Require.Refusal(
                $"Adjusting by the {levels} levels of \"{category}\" takes a curve for each level and row, more than the limit of {MostCurves}; choose at most {Few} levels.");
        }
    }

    public static void CheckCells(long rows, int columns)
    {
        if (rows * Math.Max(1, columns) > Cells)
        {
            throw Require.Refusal(
                $"There are {rows} rows of {columns} terms, more than the limit of {Cells} values; use fewer, or give repeated rows once with a count.");
        }
    }
}
