namespace Survival.Functional;

/// <summary>What all results share: notices, a table, and a short form for the console. Results are immutable and equal by value.</summary>
public abstract record SurvivalResult
{
    private protected SurvivalResult()
    {
    }

    /// <summary>Doubts about the data. The library never prints them.</summary>
    public abstract ValueList<Notice> Notices { get; }

    /// <summary>One line that says what this is and gives its main figures.</summary>
    internal abstract string Headline { get; }

    /// <summary>The result as rows and columns, for CSV, JSON or text.</summary>
    public abstract Table ToTable();

    /// <summary>A headline, a shortened table and the notices.</summary>
    public sealed override string ToString() =>
        string.Join('\n', [Headline, ToTable().ToString(), .. Notices.Select(notice => "Notice: " + TextRenderer.Printable(notice.Message))]);
}
