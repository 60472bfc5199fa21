using MathNet.Numerics.Integration;

namespace Survival.Functional;

/// <summary>An integral by Gauss–Legendre panels, always halving the worst one.</summary>
/// <remarks>MathNet's adaptive rule limits the depth, not the work, so it either stops short of a singularity or chases rounding noise everywhere.</remarks>
internal readonly record struct AdaptiveIntegral(double Value, double Error)
{
    private const int Nodes = 10;
    private const int MostSplits = 300;
    private const double Wanted = 1e-12;

    /// <summary>The relative error up to which a value is still reported.</summary>
    public const double Acceptable = 1e-6;

    /// <summary>The value, or <c>null</c> if it diverges or did not settle.</summary>
    public double? Settled => double.IsFinite(Value) && Error <= Acceptable * Math.Abs(Value) ? Value : null;

    /// <summary>The integral of a function that is smooth between the cuts. Cuts outside the range are ignored, and so are errors below the noise.</summary>
    public static AdaptiveIntegral Of(Func<double, double> function, double from, double to, IEnumerable<double> cuts, double noise = 0)
    {
        var panels = new PriorityQueue<Panel, double>();
        var (value, error) = (0.0, 0.0);
        double Gauss(double left, double right) => right > left ? GaussLegendreRule.Integrate(function, left, right, Nodes) : 0;
        void Add(double left, double right, double whole)
        {
            var middle = left + ((right - left) / 2);
            var panel = new Panel(left, middle, right, Gauss(left, middle), Gauss(middle, right), whole);
            panels.Enqueue(panel, -panel.Error);
            (value, error) = (value + panel.Value, error + panel.Error);
        }

        double[] edges = [from, .. cuts.Where(cut => cut > from && cut < to).Distinct().Order(), to];
        foreach (var (left, right) in edges.Zip(edges.Skip(1)))
        {
            Add(left, right, Gauss(left, right));
        }

        for (var split = 0; split < MostSplits && error > noise + (Wanted * Math.Abs(value)); split++)
        {
            var worst = panels.Dequeue();
            (value, error) = (value - worst.Value, error - worst.Error);
            Add(worst.Left, worst.Middle, worst.First);
            Add(worst.Middle, worst.Right, worst.Second);
        }

        return new(value, error);
    }

    private readonly record struct Panel(double Left, double Middle, double Right, double First, double Second, double Whole)
    {
        public double Value => First + Second;

        public double Error => Math.Abs(Value - Whole);
    }
}
