using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>One group at an event time, as Gray's test sees it.</summary>
/// <param name="AtRisk">Items at risk.</param>
/// <param name="Events">Events of the cause under test.</param>
/// <param name="Rivals">Events of the other causes.</param>
/// <param name="Followed">Gray's h = n/S(t−): how many would still be under observation if nobody had had an event.</param>
/// <param name="Exposed">Gray's R = h(1 − F(t−)): how many of those have not had the cause under test.</param>
/// <param name="Survival">The share free of every cause, after this time.</param>
/// <param name="Incidence">The incidence of the cause under test, after this time.</param>
internal readonly record struct GrayGroup(double AtRisk, double Events, double Rivals, double Followed, double Exposed, double Survival, double Incidence)
{
    public static GrayGroup Start => default(GrayGroup) with { Survival = 1 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GrayGroup Step(double atRisk, double events, double anyEvents) => atRisk == 0 || Survival == 0 ? default : new(
        atRisk,
        events,
        Math.Max(0, anyEvents - events),
        atRisk / Survival,
        atRisk / Survival * Math.Max(Survival, 1 - Incidence),
        Survival * ((atRisk - anyEvents) / atRisk),
        Incidence + (Survival * (events / atRisk)));
}

/// <summary>Walks one stratum's event times, keeping each group's curves and the incidence pooled under the null hypothesis.</summary>
internal sealed class GrayWalk(CauseTable[] tables, string cause, double rho)
{
    private const double Negligible = 1e-12;

    private readonly PooledWalk walk = new(tables.Select(table => table.AnyCause));
    private readonly (Tally Own, int Next)[] events = [.. tables.Select(table => (table.EventsOf(cause).Tally, 0))];

    public GrayGroup[] Groups { get; } = [.. tables.Select(_ => GrayGroup.Start)];

    public double Time => walk.Time;

    public double Events { get; private set; }

    public double Followed { get; private set; }

    public double Exposed { get; private set; }

    public double Weight { get; private set; }

    /// <summary>1 − F for the pooled incidence F, after this time. It can fall below 0 once a group has ended.</summary>
    public double Spared { get; private set; } = 1;

    /// <summary>dF/(1 − F(t−)), the pooled subdistribution hazard.</summary>
    public double Hazard { get; private set; }

    public bool PassedOne { get; private set; }

    public Bounds? NearTie => walk.NearTie;

    /// <summary>Moves to the next event time at which at least two groups are at risk. Without late entry there is none after the first that has not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (!walk.MoveNext())
        {
            return false;
        }

        (Events, Followed, Exposed) = (0, 0, 0);
        var present = 0;
        for (var index = 0; index < Groups.Length; index++)
        {
            var group = Groups[index] = Groups[index].Step(walk.AtRiskIn(index), TakeEvents(index), walk.EventsIn(index));
            (Events, Followed, Exposed) = (Events + group.Events, Followed + group.Followed, Exposed + group.Exposed);
            present += group.AtRisk > 0 ? 1 : 0;
        }

        if (present < 2)
        {
            return false;
        }

        PassedOne |= Spared <= Negligible && Events > 0;
        Weight = rho == 0 ? 1 : Math.Pow(Math.Max(0, Spared), rho);
        Hazard = Math.Abs(Spared) > Negligible ? Events / Followed / Spared : 0;
        Spared -= Events / Followed;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TakeEvents(int group)
    {
        ref var cursor = ref events[group];
        if (cursor.Next == cursor.Own.Count)
        {
            return 0;
        }

        // A product, not a branch: whose event is next is unpredictable.
        int isNow = Unsafe.BitCast<bool, byte>(cursor.Own.Times[cursor.Next] == walk.Time);
        var count = isNow * cursor.Own.Events[cursor.Next];
        cursor.Next += isNow;
        return count;
    }
}
