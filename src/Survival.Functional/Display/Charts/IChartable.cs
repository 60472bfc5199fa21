namespace Survival.Functional;

/// <summary>A result that can be drawn.</summary>
public interface IChartable
{
    /// <summary>The result's usual chart.</summary>
    Chart ToChart();
}
