namespace Survival.Functional.Tests;

/// <summary>Assertions on refusals.</summary>
internal static class Refused
{
    /// <summary>The call is refused, and the message has this part.</summary>
    public static void With(string part, Func<object?> call) =>
        Assert.Contains(part, Assert.Throws<InvalidInputException>(call).Message, StringComparison.Ordinal);
}
