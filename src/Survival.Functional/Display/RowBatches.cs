using System.Text;

namespace Survival.Functional;

/// <summary>Works through a table's rows in batches. Computing and formatting a long table's cells is shared among threads, and the order is kept.</summary>
internal static class RowBatches
{
    private const int BatchRows = 1 << 11;
    private const int BatchesAtOnce = 16;

    /// <summary>Writes what the action appends for each row, which it is given by index, with a buffer for its cells.</summary>
    public static void Write(int rows, int columns, TextWriter writer, Action<StringBuilder, int, Cell[]> append) => Run(
        rows,
        (StringBuilder? spare, int first, int end) =>
        {
            var (text, buffer) = (spare?.Clear() ?? new(), new Cell[columns]);
            for (var row = first; row < end; row++)
            {
                append(text, row, buffer);
            }

            return text;
        },
        writer.Write);

    /// <summary>Makes a result from each batch, perhaps in the place of one already used, and hands them over in order.</summary>
    public static void Run<T>(int rows, Func<T?, int, int, T> make, Action<T> use)
        where T : class
    {
        if (rows <= 4 * BatchRows)
        {
            use(make(null, 0, rows));
            return;
        }

        var (pending, spares) = (new Queue<Task<T>>(), new Stack<T>());
        for (var next = 0L; next < rows || pending.Count > 0;)
        {
            for (; next < rows && pending.Count < BatchesAtOnce; next += BatchRows)
            {
                var (spare, first, end) = (spares.Count > 0 ? spares.Pop() : null, (int)next, (int)Math.Min(rows, next + BatchRows));
                pending.Enqueue(Task.Run(() => make(spare, first, end)));
            }

            spares.Push(pending.Dequeue().GetAwaiter().GetResult());
            use(spares.Peek());
        }
    }
}
