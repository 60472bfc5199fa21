using System.Text;

namespace Survival.Functional;

/// <summary>A line cut to a frame and thinned to a fine grid, so that its size follows the frame's and not the data's.</summary>
/// <remarks>Each column of the grid keeps its first, highest, lowest and last point, so no spike is lost.</remarks>
internal sealed class Trace(Frame frame, Join join, bool isEdgeOfArea)
{
    private const double CellsPerPixel = 5;

    private readonly List<List<(int X, int Y)>> runs = [];
    private bool isDrawing;
    private (double X, double Y)? previous;
    private (int X, int First, int Least, int Greatest, int Last)? column;

    /// <summary>Goes on to a point of the data. Without a height, a step runs up to it and the pen lifts.</summary>
    public void Add(double x, double? y)
    {
        var across = frame.X(x);
        if (join == Join.Steps && previous is { } level)
        {
            LineTo(across, level.Y);
        }

        if (y is { } height && double.IsFinite(height))
        {
            LineTo(across, frame.Y(height));
        }
        else
        {
            previous = null;
            Lift();
        }
    }

    public string Line() => string.Concat(Finished().Select(PathOf));

    /// <summary>The region between this edge and another that has its gaps in the same places.</summary>
    public string AreaTo(Trace other) => string.Concat(Finished().Zip(other.Finished(), (forth, back) =>
        forth[0].X < forth[^1].X ? PathOf([.. forth, .. Enumerable.Reverse(back)]) + "z" : ""));

    private static string PathOf(List<(int X, int Y)> run)
    {
        static string Pixels(int cells) => Invariant($"{cells / CellsPerPixel:#.#;-#.#;0}");

        var path = new StringBuilder($"M{Pixels(run[0].X)} {Pixels(run[0].Y)}");
        foreach (var (across, down) in run.Zip(run.Skip(1), (from, to) => (to.X - from.X, to.Y - from.Y)))
        {
            path.Append(down == 0 ? (across == 0 ? "" : "h" + Pixels(across)) : across == 0 ? "v" + Pixels(down) : $"l{Pixels(across)} {Pixels(down)}");
        }

        return path.ToString();
    }

    private List<List<(int X, int Y)>> Finished()
    {
        Lift();
        return runs;
    }

    // With a point added wherever it crosses a side of the frame, each piece of a segment is wholly inside or outside.
    private void LineTo(double x, double y)
    {
        if (previous is var (fromX, fromY) && !(frame.Contains(fromX, fromY) && frame.Contains(x, y)))
        {
            Span<double> crossings =
                [(frame.Left - fromX) / (x - fromX), (frame.Right - fromX) / (x - fromX), (frame.Top - fromY) / (y - fromY), (frame.Bottom - fromY) / (y - fromY)];
            crossings.Sort();
            foreach (var share in crossings)
            {
                if (share is > 0 and < 1)
                {
                    Visit(fromX + (share * (x - fromX)), fromY + (share * (y - fromY)));
                }
            }
        }

        Visit(x, y);
        previous = (x, y);
    }

    private void Visit(double x, double y)
    {
        if (!isEdgeOfArea && !frame.Contains(x, y))
        {
            Lift();
            return;
        }

        var across = (int)Math.Round(Math.Clamp(x, frame.Left, frame.Right) * CellsPerPixel);
        var down = (int)Math.Round(Math.Clamp(y, frame.Top, frame.Bottom) * CellsPerPixel);
        if (column is { } open && open.X == across)
        {
            column = (across, open.First, Math.Min(open.Least, down), Math.Max(open.Greatest, down), down);
            return;
        }

        CloseColumn();
        column = (across, down, down, down, down);
    }

    private void Lift()
    {
        CloseColumn();
        isDrawing = false;
    }

    private void CloseColumn()
    {
        if (column is var (x, first, least, greatest, last))
        {
            foreach (var y in (ReadOnlySpan<int>)[first, first <= last ? least : greatest, first <= last ? greatest : least, last])
            {
                Keep(x, y);
            }
        }

        column = null;
    }

    private void Keep(int x, int y)
    {
        if (!isDrawing)
        {
            runs.Add([]);
            isDrawing = true;
        }

        var run = runs[^1];
        if (run is [.., var before, var last] && before.Y == y && last.Y == y)
        {
            run[^1] = (x, y);
        }
        else if (run.Count == 0 || run[^1] != (x, y))
        {
            run.Add((x, y));
        }
    }
}
