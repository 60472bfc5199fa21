namespace Survival.Functional;

/// <summary>What a curve is past the last time, when that time is censored and the data do not say.</summary>
public enum Tail
{
    /// <summary>Undefined: anything from 0 to the last value. The default.</summary>
    Undefined,

    /// <summary>0 after the last time (Efron), so the mean exists but is too small.</summary>
    DropToZero,

    /// <summary>The last value for ever (Gill), so any restricted mean exists but is too large.</summary>
    CarryForward,
}
