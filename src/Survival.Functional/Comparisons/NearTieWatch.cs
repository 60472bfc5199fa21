using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>
/// Finds the first two times of a stream that differ by no more than rounding. No one group's table can see those between groups.
/// </summary>
internal struct NearTieWatch()
{
    private double previous = double.NegativeInfinity;

    public Bounds? Found { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(double time)
    {
        if (NearTies.Are(previous, time))
        {
            Found ??= new(previous, time);
        }

        previous = time;
    }
}
