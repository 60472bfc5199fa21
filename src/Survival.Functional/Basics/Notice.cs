namespace Survival.Functional;

/// <summary>A doubt about the data that did not stop the estimate.</summary>
/// <param name="Code">A name for programs to test, such as <c>near-ties</c>. It never changes.</param>
/// <param name="Message">The explanation for people. Its wording may change.</param>
public sealed record Notice(string Code, string Message)
{
    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
