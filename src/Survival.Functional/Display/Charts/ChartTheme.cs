namespace Survival.Functional;

/// <summary>The colours of a chart's text and background. Those of the curves suit all three.</summary>
public enum ChartTheme
{
    /// <summary>Dark text on white, for files and print.</summary>
    Light,

    /// <summary>Light text on near black.</summary>
    Dark,

    /// <summary>No background, and the text colour of the HTML page that the SVG is pasted into.</summary>
    Page,
}
