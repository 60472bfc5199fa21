namespace Survival.Functional.Oracle;

/// <summary>Writes a regression sample out as rows. The core says only which terms there are; their values are formed here.</summary>
internal static class RegressionRows
{
    public static (IEnumerable<SampleRow> Rows, ValueList<string> Terms) Of(RegressionSample sample, bool hasCases)
    {
        var (outcomes, roles) = (sample.Outcomes, sample.Roles);
        if (outcomes.Rights is not null || outcomes.Weighting == Weighting.Sampling || roles.Cluster is not null || roles.Offset is not null)
        {
            throw new InvalidInputException("The table cannot be compared: the oracle has no Cox model with intervals, sampling weights, clusters or an offset.");
        }

        var coding = Coding.Of(sample);
        var variables = coding.Factors.Select(factor => sample[factor.Name]).ToArray();
        double Part(TermPart part, int row) => variables[part.Factor][row] is var cell && part.Level is { } level
            ? (cell.Text == coding.Factors[part.Factor].Levels![level] ? 1 : 0)
            : cell.Number.GetValueOrDefault();
        var (cases, strata) = (hasCases ? sample["case"] : null, roles.Strata.Select(name => sample[name]).ToArray());
        return (
            Enumerable.Range(0, sample.Count).Select(row =>
                new SampleRow(new(outcomes.Times[row], outcomes.Events[row], outcomes.Entries?[row] ?? 0, (outcomes.Weights?[row] ?? 1) * (outcomes.Counts?[row] ?? 1)))
                {
                    Case = cases?[row].ToString(),
                    Stratum = strata.Length == 0 ? null : GroupNames.Joined(Array.ConvertAll(strata, column => column[row].ToString())),
                    Covariates = [.. coding.Terms.Select(term => term.Parts.Aggregate(1.0, (product, part) => product * Part(part, row)))],
                }),
            [.. coding.Terms.Select(term => term.Name)]);
    }
}
