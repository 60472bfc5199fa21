namespace Survival.Functional.Tests;

internal static class Refused
{
    /// <summary>Asserts that the call refuses its input with a message that has the given part.</summary>
    public static void With(string part, Func<object?> call) =>
        Assert.Contains(part, Assert.Throws<InvalidInputException>(call).Message, StringComparison.Ordinal);
}
