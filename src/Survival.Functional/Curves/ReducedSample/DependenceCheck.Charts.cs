namespace Survival.Functional;

public sealed partial record DependenceCheck : IChartable
{
    /// <summary>The groups' curves with their limits. Curves that part company point to dependence.</summary>
    public Chart ToChart() => Curves.ToChart().Without(ChartParts.MedianGuides | ChartParts.CensoredRow | ChartParts.EventsRow);
}
