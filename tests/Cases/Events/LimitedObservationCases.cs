namespace Survival.Functional.Tests;

public class LimitedObservationCases
{
    [Fact]
    public void A_negative_weight_is_refused_at_its_row() =>
        Refused.With("Row 2: the weight is -1", () => ReducedSample.Fit([new(1, true, 5), new(2, true, 5, -1)]));
}
