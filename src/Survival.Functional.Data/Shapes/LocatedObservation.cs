namespace Survival.Functional.Data;

/// <summary>An observation with its place in the source, by which a result for each row can be joined back to the data.</summary>
/// <param name="Line">The line or row, counted from 1 as in messages; <c>null</c> from a database, whose rows have no order.</param>
/// <param name="Observation">The observation.</param>
public readonly record struct LocatedObservation(long? Line, Observation Observation);
