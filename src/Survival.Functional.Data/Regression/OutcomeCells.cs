namespace Survival.Functional.Data;

/// <summary>
/// Gathers a regression's outcomes, of whichever kind. The reader stays on each one's row, so that its covariates can be read.
/// </summary>
internal sealed class OutcomeCells
{
    private readonly RowReader reader;
    private readonly ObservationColumns columns;
    private readonly Func<int[], IEnumerable<Sighted>> all;
    private readonly int? weight;
    private readonly bool isInterval;
    private readonly List<Sighted> rows = [];
    private readonly List<(long Line, long Count)> places = [];
    private HashSet<string>? censoredLabels;
    private SubjectOutcomes? subjects;

    public OutcomeCells(RowReader reader, ObservationColumns columns, CovariateColumns covariates)
    {
        this.reader = reader;
        this.columns = columns;
        isInterval = (covariates.Left ?? covariates.Right) is not null;
        SubjectOutcomes.RequireTransition(reader, covariates);
        (Groups, all) = isInterval ? Intervals(covariates) : covariates.Cause is null ? Plain(covariates) : WithCauses(covariates);

        // Weights stay among the keys of a database's GROUP BY, since Efron's rule needs the number of rows beside their weight.
        weight = reader.ColumnIfNamed(columns.Weight);
        reader.TakeTotals(null);
    }

    public RowGroups Groups { get; }

    /// <summary>Reads the rows that have a value in the further columns, and gives each one's group and cluster.</summary>
    public IEnumerable<(string Group, string? Cluster)> Read(int[] further)
    {
        foreach (var row in all(further).Where(row => subjects?.Add(row.Observation, row.Cause) != false))
        {
            var each = weight is { } column ? reader.NonNegative(column) : row.Observation.Weight / reader.Row.Repeats;
            rows.Add(row with { Observation = row.Observation with { Weight = each } });
            places.Add((reader.Line, reader.Row.Repeats));
            yield return (row.Group, row.Cluster);
        }
    }

    /// <summary>The sample of the rows that were read, as histories if their subjects are named.</summary>
    public RegressionSample Followed(RegressionSample sample) => subjects?.Finish(sample) ?? sample;

    public Outcomes Finish(bool hasCauses)
    {
        var outcomes = Outcomes.Of(rows.Select(row => row.Observation)) with
        {
            Weighting = columns.Weighting,
            Rights = isInterval ? [.. rows.Select(row => row.Right)] : null,
            Causes = hasCauses ? Categories.Of(rows.Select(row => row.Cause ?? "0")) : null,
            CensoredLabels = censoredLabels is null ? null : ValueList.From(censoredLabels),
            Counts = places.Exists(place => place.Count != 1) ? [.. places.Select(place => (double)place.Count)] : null,
            Lines = reader.Row.IsCounted ? null : [.. places.Select(place => place.Line)],
        };
        if (columns.NearTies == NearTieRule.Keep)
        {
            return outcomes;
        }

        double[] times = [.. outcomes.Times.Concat(outcomes.Entries ?? []).Select(time => time + 0.0).Distinct().Order()];
        var targets = NearTies.Targets(times);
        double[]? Moved(double[]? some) =>
            some is null ? null : Array.ConvertAll(some, time => targets[Array.BinarySearch(times, time + 0.0)]);
        return outcomes with { Times = Moved(outcomes.Times)!, Entries = Moved(outcomes.Entries) };
    }

    private (RowGroups, Func<int[], IEnumerable<Sighted>>) Plain(CovariateColumns covariates)
    {
        var observations = new ObservationRows(reader, columns);
        subjects = new(reader, observations, columns, covariates);
        IEnumerable<Sighted> All(int[] further)
        {
            subjects.Start(further);
            return observations.All().Select(row => new Sighted(row.Observation, row.Group, observations.Cluster));
        }

        return (observations.Groups, All);
    }

    private (RowGroups, Func<int[], IEnumerable<Sighted>>) WithCauses(CovariateColumns covariates)
    {
        var causes = new CauseRows(reader, columns, strata: null) { AreStates = covariates.FromState is not null };
        subjects = new(reader, causes.Rows, columns, covariates);
        censoredLabels = causes.CensoredLabels;
        IEnumerable<Sighted> All(int[] further)
        {
            subjects.Start(further);
            return causes.All()
                .Select(row =>
                    new Sighted(
                        causes.Rows.Current with { IsEvent = row.Item.Cause is not null },
                        causes.Rows.Group,
                        row.Item.Cluster)
                    { Cause = row.Item.Cause });
        }

        return (causes.Rows.Groups, All);
    }

    private (RowGroups, Func<int[], IEnumerable<Sighted>>) Intervals(CovariateColumns covariates)
    {
        var settings = reader.Source.Settings;
        var usual = IntervalColumns.Default;
        var own = usual with
        {
            Left = covariates.Left ?? usual.Left,
            Right = covariates.Right ?? usual.Right,
            Start = columns.Dates?.Start,
            Unit = columns.Dates?.Unit ?? columns.Unit,
        };
        own = own with { Weight = columns.Weight, Group = columns.Group, Cut = columns.Cut, GroupOrder = columns.GroupOrder };
        var used = ObservationColumns.Default with
        {
            Weight = own.Weight,
            Group = own.Group,
            Cut = own.Cut,
            GroupOrder = own.GroupOrder,
            Unit = columns.Unit,
            Weighting = columns.Weighting,
            Cluster = columns.Cluster,
        };
        if (covariates.Cause is not null
            || columns != (own.Start is null
                ? used with { Entry = columns.Entry }
                : used with { Dates = new(own.Start, own.Right) { Unit = columns.Dates!.Unit } }))
        {
            throw Require.Refusal(
                $"{settings["CovariateColumns.Left"]} and {settings["CovariateColumns.Right"]} stand in for the time and the status, and take no cause, no merging of near ties and no entry by date; leave those out.");
        }

        var ends = new IntervalEnds(reader, own, strata: null);
        var clusters = RowGroups.Clusters(reader, columns.Cluster);
        var entry = columns.Entry is null ? null : new TimeColumn(reader, reader.Column(columns.Entry), columns.Unit);
        Sighted? Of(GroupedIntervalObservation row)
        {
            // An item that was never seen free of the event was still free of it when it entered.
            var interval = row.Observation;
            var entered = entry?.Read() ?? 0;
            var left = interval.Left is null or 0 && entered < interval.Right ? entered : interval.Left ?? 0;
            if (entered > left)
            {
                reader.Dropped.AddInvalid(entry!.Column, "is after the left end");
                return null;
            }

            return new(new(left, interval.Right is not null, entered, interval.Weight), row.Group, clusters?.Read())
            {
                Right = interval.Right ?? double.PositiveInfinity,
            };
        }

        return (ends.Groups, further =>
            ends.All([.. further, .. clusters?.Columns ?? [], .. entry is null ? [] : new[] { entry.Column }])
                .Select(Of)
                .OfType<Sighted>());
    }

    private readonly record struct Sighted(Observation Observation, string Group, string? Cluster)
    {
        public string? Cause { get; init; }

        public double Right { get; init; }
    }
}
