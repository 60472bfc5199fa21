namespace Survival.Functional;

/// <summary>An estimator's state, advanced over an <see cref="EventStream"/> one time after another.</summary>
/// <remarks>If the state is a struct, the fold compiles to a plain loop.</remarks>
/// <typeparam name="TSelf">The state's own type.</typeparam>
public interface IStreamFold<TSelf>
    where TSelf : IStreamFold<TSelf>
{
    /// <summary>The state after one more time.</summary>
    TSelf Step(Moment at);
}

/// <summary>A fold's step as a function: the state after one more time.</summary>
/// <typeparam name="TState">The type of the state.</typeparam>
public delegate TState StreamStep<TState>(TState state, Moment at);
