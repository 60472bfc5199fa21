namespace Survival.Functional.Tests;

public sealed class UnknownCommandTests
{
    [Theory]
    [InlineData("kn")]
    [InlineData("trial.csv")]
    public void AnUnknownCommandIsNamedBesideTheKnownOnes(string word) =>
        ToolRun.Of(word, "data.csv").IsRefused($"no command \"{word}\"", "km, summary, lifetable");
}
