namespace Survival.Functional.Oracle;

/// <summary>A row while it is generated or shrunk. The limit is 0 unless the sample has observation limits.</summary>
internal readonly record struct DraftRow(Observation Item, double Limit = 0)
{
    /// <summary>Small whole numbers from which a study takes its group, cause and covariates. All are simplest at 0.</summary>
    public (int Group, int Cause, int First, int Second) Marks { get; init; }

    public double ObservationLimit => Item.IsEvent ? Limit : Item.Time;

    public bool IsEverAtRisk => ExactSample.IsEverAtRisk(Item);

    public IEnumerable<double> Times => [Item.Time, Item.Entry, Limit];

    public DraftRow MapTimes(Func<double, double> map) => this with { Item = Item with { Time = map(Item.Time), Entry = map(Item.Entry) }, Limit = map(Limit) };
}
