namespace Survival.Functional;

/// <summary>The yes/no answers at one age, or the responses to one dose. The values are checked when a survey is built.</summary>
/// <param name="Age">The age, the midpoint of an age class, or the dose.</param>
/// <param name="Interviewed">How many were asked: a whole number.</param>
/// <param name="NotYet">How many of them had not reached the milestone.</param>
public readonly record struct AgeGroup(double Age, double Interviewed, double NotYet)
{
    /// <summary>How many had reached the milestone.</summary>
    public double Reached => Interviewed - NotYet;

    /// <summary>The share that had reached it; <c>null</c> if nobody was asked.</summary>
    public double? ShareReached => Interviewed > 0 ? Reached / Interviewed : null;
}

/// <summary>The counts of one age class in a survey of recalled ages. The values are checked when a survey is built.</summary>
/// <param name="Age">The midpoint of the class.</param>
/// <param name="Interviewed">How many were interviewed at this age.</param>
/// <param name="NotYet">How many of them had not reached the milestone.</param>
/// <param name="ReachedAtAge">How many people, of any present age, recall reaching it in this class.</param>
/// <param name="ReachedAtPresentAge">How many of those were also interviewed in this class; <c>null</c> if that is not known.</param>
public readonly record struct RecallClass(double Age, double Interviewed, double NotYet, double ReachedAtAge, double? ReachedAtPresentAge)
{
    /// <summary>A class for which it is not known how many reached the milestone at their present age.</summary>
    public RecallClass(double age, double interviewed, double notYet, double reachedAtAge)
        : this(age, interviewed, notYet, reachedAtAge, null)
    {
    }

    internal AgeGroup Group => new(Age, Interviewed, NotYet);
}

/// <summary>One person's yes or no.</summary>
/// <param name="Age">The age at the interview, or the dose.</param>
/// <param name="Reached">Whether the milestone had been reached.</param>
public readonly record struct StatusAnswer(double Age, bool Reached);

/// <summary>One person's recalled age.</summary>
/// <param name="Age">The age at the interview.</param>
/// <param name="ReachedAt">The recalled age at the milestone; <c>null</c> for "not yet".</param>
public readonly record struct RecallAnswer(double Age, double? ReachedAt);

/// <summary>The answers at one interview age in a survey of recalled ages.</summary>
/// <param name="Class">The index of the age's class.</param>
/// <param name="Elapsed">The part of that class already lived, from 0 to 1.</param>
/// <param name="Group">The age and its yes/no answers.</param>
/// <param name="ReachedInClass">How many reached the milestone in that class; <c>null</c> if that is not known.</param>
internal readonly record struct InterviewCount(int Class, double Elapsed, AgeGroup Group, double? ReachedInClass);
