namespace Survival.Functional;

/// <summary>Input was refused. The message is one line that names the cause and the place.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Refuses input for the given reason.</summary>
    public InvalidInputException(string message)
        : base(message)
    {
    }

    /// <summary>Refuses input because reading it failed.</summary>
    public InvalidInputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
