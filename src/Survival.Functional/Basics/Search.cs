namespace Survival.Functional;

/// <summary>Bisection over indices.</summary>
internal static class Search
{
    /// <summary>The first index at which a condition holds that, once true, stays true; <paramref name="count"/> if there is none.</summary>
    public static int First(int count, Func<int, bool> holds)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (int)((uint)(low + high) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
