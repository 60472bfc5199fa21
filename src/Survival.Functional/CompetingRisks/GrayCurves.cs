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

        AtRisk = atRisk;
        Events = events;
        Rivals = double.MaxNative(0, anyEvents - events);
        Followed = atRisk / Survival;
        Exposed = Followed * double.MaxNative(Survival, 1 - Incidence);
        Incidence += Survival * (events / atRisk);
        Survival *= (atRisk - anyEvents) / atRisk;
    }
}

/// <summary>
/// Each group's curves in one stratum, and the incidence pooled under the null hypothesis. The folds of Gray's test carry these.
/// </summary>
internal sealed class GrayCurves(int groups, int cause, double rho)
{
    private const double Negligible = 1e-12;

    private NearTieWatch nearTies = new();
    private bool hasEnded;

    public GrayGroup[] Groups { get; } = [.. Enumerable.Repeat(new GrayGroup(), groups)];

    public double Events { get; private set; }

    public double Followed { get; private set; }

    public double Exposed { get; private set; }

    public double Weight { get; private set; }

    /// <summary>1 − F for the pooled incidence F, after this time. It can fall below 0 once a group has ended.</summary>
    public double Spared { get; private set; } = 1;

    /// <summary>dF/(1 − F(t−)), the pooled subdistribution hazard.</summary>
    public double Hazard { get; private set; }

    public bool PassedOne { get; private set; }

    public Bounds? NearTie => nearTies.Found;

    /// <summary>Takes one more time, and says whether it counts: it has an event, and at least two groups are at risk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Advance(Moment at)
    {
        if (hasEnded)
        {
            return false;
        }

        nearTies.See(at.Time);
        return at.Pooled.Events > 0 && AdvanceToEvents(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AdvanceToEvents(Moment at)
    {
        var events = 0.0;
        var followed = 0.0;
        var exposed = 0.0;
        var present = 0;
        for (var index = 0; index < Groups.Length; index++)
        {
            ref var group = ref Groups[index];
            var own = at[index];
            group.Step(own.AtRisk, at.Count(index, cause), own.Events);
            events += group.Events;
            followed += group.Followed;
            exposed += group.Exposed;
            present += group.AtRisk > 0 ? 1 : 0;
        }

        // Without late entry no group comes back.
        hasEnded = present < 2;
        if (hasEnded)
        {
            return false;
        }

        Events = events;
        Followed = followed;
        Exposed = exposed;
        PassedOne |= Spared <= Negligible && Events > 0;
        Weight = rho == 0 ? 1 : Math.Pow(Math.Max(0, Spared), rho);
        Hazard = Math.Abs(Spared) > Negligible ? Events / Followed / Spared : 0;
        Spared -= Events / Followed;
        return true;
    }
}

/// <summary>One stratum of Gray's test: its groups' tables, and their stream, whose destinations are the causes under test.</summary>
internal sealed record GrayStratum(CauseTable[] Tables, EventStream Stream);
