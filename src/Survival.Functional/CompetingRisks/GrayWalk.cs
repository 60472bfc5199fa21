using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>One group at an event time, as Gray's test sees it. It is changed in place, since copying it cost more than its arithmetic.</summary>
internal struct GrayGroup()
{
    public double AtRisk { get; private set; }

    /// <summary>Events of the cause under test.</summary>
    public double Events { get; private set; }

    /// <summary>Events of the other causes.</summary>
    public double Rivals { get; private set; }

    /// <summary>Gray's h = n/S(t−): how many would still be under observation if nobody had had an event.</summary>
    public double Followed { get; private set; }

    /// <summary>Gray's R = h(1 − F(t−)): how many of those have not had the cause under test.</summary>
    public double Exposed { get; private set; }

    /// <summary>The share free of every cause, after this time.</summary>
    public double Survival { get; private set; } = 1;

    /// <summary>The incidence of the cause under test, after this time.</summary>
    public double Incidence { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double atRisk, double events, double anyEvents)
    {
        if (atRisk == 0 || Survival == 0)
        {
            this = default;
            return;
        }

        (AtRisk, Events, Rivals, Followed) = (atRisk, events, double.MaxNative(0, anyEvents - events), atRisk / Survival);
        Exposed = Followed * double.MaxNative(Survival, 1 - Incidence);
        Incidence += Survival * (events / atRisk);
        Survival *= (atRisk - anyEvents) / atRisk;
    }
}

/// <summary>Walks one stratum's event times, keeping each group's curves and the incidence pooled under the null hypothesis.</summary>
internal sealed class GrayWalk(CauseTable[] tables, string cause, double rho)
{
    private const double Negligible = 1e-12;

    private readonly PooledWalk walk = new(tables.Select(table => table.AnyCause));
    private readonly (Tally Own, int Next)[] events = [.. tables.Select(table => (table.EventsOf(cause).Tally, 0))];

    public GrayGroup[] Groups { get; } = [.. tables.Select(_ => new GrayGroup())];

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

        var (all, followed, exposed, present) = (0.0, 0.0, 0.0, 0);
        for (var index = 0; index < Groups.Length; index++)
        {
            ref var group = ref Groups[index];
            group.Step(walk.AtRiskIn(index), TakeEvents(index), walk.EventsIn(index));
            (all, followed, exposed) = (all + group.Events, followed + group.Followed, exposed + group.Exposed);
            present += group.AtRisk > 0 ? 1 : 0;
        }

        (Events, Followed, Exposed) = (all, followed, exposed);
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
