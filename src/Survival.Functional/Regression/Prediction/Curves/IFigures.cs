namespace Survival.Functional;

/// <summary>How a kind of family computes the figures of a <see cref="ParametricCurve"/>, from checked arguments. Equal by value.</summary>
internal interface IFigures
{
    ValueList<string> ParameterNames { get; }

    /// <summary>A value that is equal for the family's equal distributions.</summary>
    object Distribution { get; }

    Estimate? Parameter(string name);

    Estimate? Quantile(double probability);

    Estimate? Mean();

    Estimate? RestrictedMean(double limit);

    Estimate? HazardAt(double time);

    PredictedPoint PointAt(double time);

    /// <summary>The curve's height on probability paper.</summary>
    double Score(double time);

    /// <summary>The time at which survival falls to a level; infinite if it never does.</summary>
    double TimeAt(double survival);
}
