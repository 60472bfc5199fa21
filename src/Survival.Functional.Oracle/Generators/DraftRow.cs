namespace Survival.Functional.Oracle;

/// <summary>A row while it is generated or shrunk. The limit is 0 unless the sample has observation limits.</summary>
internal readonly record struct DraftRow(Observation Item, double Limit = 0)
{
    public double ObservationLimit => Item.IsEvent ? Limit : Item.Time;

    public bool IsEverAtRisk => ExactSample.IsEverAtRisk(Item);

    public IEnumerable<double> Times => [Item.Time, Item.Entry, Limit];

    public DraftRow MapTimes(Func<double, double> map) => new(Item with { Time = map(Item.Time), Entry = map(Item.Entry) }, map(Limit));
}
