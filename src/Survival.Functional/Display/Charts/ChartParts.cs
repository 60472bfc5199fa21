namespace Survival.Functional;

/// <summary>The parts that <see cref="Chart.Without"/> can leave out. A chart starts with all that its result can supply.</summary>
[Flags]
public enum ChartParts
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The shaded limits or band.</summary>
    Shading = 1,

    /// <summary>The ticks on a curve at censored times.</summary>
    CensorMarks = 2,

    /// <summary>The dotted lines that lead to the medians.</summary>
    MedianGuides = 4,

    /// <summary>The row of numbers at risk.</summary>
    AtRiskRow = 8,

    /// <summary>The row of numbers censored so far.</summary>
    CensoredRow = 16,

    /// <summary>The row of events so far.</summary>
    EventsRow = 32,

    /// <summary>All three rows under the axis.</summary>
    Counts = AtRiskRow | CensoredRow | EventsRow,

    /// <summary>The names of the curves above the plot.</summary>
    Legend = 64,

    /// <summary>The line at the foot that explains the shading and the marks.</summary>
    Caption = 128,

    /// <summary>Everything but the curves and the axes.</summary>
    All = Shading | CensorMarks | MedianGuides | Counts | Legend | Caption,
}
