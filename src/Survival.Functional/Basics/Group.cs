namespace Survival.Functional;

/// <summary>One group's result.</summary>
/// <typeparam name="T">The type of the result.</typeparam>
/// <param name="Name">The group's name.</param>
/// <param name="Value">The result.</param>
public sealed record Group<T>(string Name, T Value);
