using FsCheck;
using FsCheck.Fluent;

namespace Survival.Functional.Tests;

/// <summary>A small survey of recalled ages in the unit classes 1 to <paramref name="Classes"/>, often with empty and degenerate ones.</summary>
public sealed record SurveySample(int Classes, ValueList<RecallAnswer> People)
{
    /// <summary>The survey as class counts, so without exact ages.</summary>
    public RecallSurvey Counted => RecallSurvey.From(Surveys.Count(People, 1, Classes));

    public static Arbitrary<SurveySample> Generator() => (
        from classes in Gen.Choose(2, 8)
        from latest in Gen.Choose(1, classes + 1)
        from oldest in Gen.Choose(Math.Max(1, classes - 2), classes)
        from size in Gen.Elements(3, 8, 30, 100)
        from people in Person(latest, oldest).ArrayOf(size)
        where people.Any(person => person.ReachedAt is not null)
        select new SurveySample(classes, [.. people])).ToArbitrary();

    // Sixteenths of a class, which shift and scale without rounding.
    private static Gen<RecallAnswer> Person(int latest, int oldest) =>
        from age in Gen.Choose(8, (16 * oldest) + 7)
        from reachedAt in Gen.Choose(8, (16 * latest) + 7)
        select new RecallAnswer(age / 16.0, reachedAt < age ? reachedAt / 16.0 : null);
}
