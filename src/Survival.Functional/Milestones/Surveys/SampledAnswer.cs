namespace Survival.Functional;

/// <summary>One sampled person's answer, which stands for others. Standard errors are then robust (the infinitesimal jackknife).</summary>
/// <typeparam name="T"><see cref="StatusAnswer"/> or <see cref="RecallAnswer"/>.</typeparam>
/// <param name="Answer">The answer.</param>
/// <param name="Weight">The sampling weight.</param>
public readonly record struct SampledAnswer<T>(T Answer, double Weight)
{
    /// <summary>The person's cluster, such as a school or a litter. Either every answer has one or none has.</summary>
    public string? Cluster { get; init; }
}

/// <summary>The people who gave one answer at one age, in one cluster if there are clusters.</summary>
internal readonly record struct Reply(double Age, bool Reached, double? ReachedAt, double Weight, double SquaredWeight, string? Cluster)
{
    /// <summary>As <see cref="SampledItem.Scale"/>.</summary>
    public double Scale => Cluster is null ? Math.Sqrt(SquaredWeight) : Weight;

    /// <summary>Checks the rows, and gives those with weight in one order, whatever theirs was.</summary>
    public static ValueList<Reply> Checked(IEnumerable<Reply> replies)
    {
        var rows = replies.Select((reply, row) => reply with { Age = SurveyChecks.Age(reply.Age, "age", row), Weight = Require.NonNegative(reply.Weight, "weight", row) }).ToArray();
        if (Array.FindIndex(rows, reply => reply.Cluster is null != rows[0].Cluster is null) is >= 0 and var odd)
        {
            throw Require.Refusal($"Row {odd + 1}: either every answer has a cluster or none has, and this differs from the first.");
        }

        return double.IsFinite(rows.Sum(reply => reply.SquaredWeight))
            ? [.. rows.Where(reply => reply.Weight > 0).OrderBy(reply => (reply.Age, reply.Reached, reply.ReachedAt, reply.Weight)).ThenBy(reply => reply.Cluster, StringComparer.Ordinal)]
            : throw new InvalidInputException("The squared weights add up to more than a floating-point number can hold; scale the weights down.");
    }
}
