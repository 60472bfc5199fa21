namespace Survival.Functional.Tests;

/// <summary>Groups to compare, named A, B, C and so on.</summary>
internal static class Arms
{
    /// <summary>Each sample in the notation of <see cref="Samples.Parse"/>.</summary>
    public static Grouped<EventTable> Of(params string[] samples) => Of(samples.Select(Samples.Table));

    public static Grouped<T> Of<T>(IEnumerable<T> tables)
        where T : SurvivalResult => Grouped.From(tables.Select((table, index) => new Group<T>(((char)('A' + index)).ToString(), table)));
}
