namespace Survival.Functional;

/// <summary>The doubts about a fit's terms and rows.</summary>
internal static class FitNotices
{
    /// <param name="fit">The fit.</param>
    /// <param name="remedy">What to try if an estimate is infinite.</param>
    public static IEnumerable<Notice> Of(Fitted fit, string remedy) =>
    [
        .. fit.Coding.Notices,
        .. fit.Coding.Terms.Select((_, term) => OfTerm(fit, term, remedy)).OfType<Notice>().Distinct(),
        .. OfClusters(fit) is { } few ? [few] : Array.Empty<Notice>(),
        .. OfRows(fit.Sample.Outcomes, fit.Layout.HasOnlyTerms),
        .. fit.Sample.Notices,
        .. OfRepeats(fit) is { } repeats ? [repeats] : Array.Empty<Notice>(),
    ];

    private static Notice? OfRepeats(Fitted fit) =>
        fit.Sample.Roles.Cluster is null ? fit.Sample.Outcomes.Histories?.AboutRepeats(fit.Sample.Outcomes, fit.IsRobust) : null;

    /// <summary>Those that do not depend on the fit.</summary>
    public static IEnumerable<Notice> OfData(RegressionSample sample, Coding coding, bool hasRiskSets) =>
        [.. coding.Notices, .. sample.Notices, .. OfRows(sample.Outcomes, hasRiskSets)];

    public static IEnumerable<Notice> OfOtherCauses(RegressionSample sample) =>
        sample.Outcomes is { Cause: { } cause, Causes: { } causes } && causes.Levels.Any(level => level != "0" && level != cause)
            ? [new(
                "cause-specific",
                $"Other causes were taken as censoring, so 1 − survival overstates the incidence of \"{cause}\"; "
                + $"a Fine–Gray model predicts that.")]
            : [];

    public static void RequireLastingEffects(RegressionSample sample, Coding coding)
    {
        if (sample.Roles.Period is { } period
            && (sample.Roles.Strata.Contains(period) || coding.Factors.Any(factor => factor.Name == period)))
        {
            throw Require.Refusal($"The model cannot predict, because its effects change with \"{period}\", in which no subject stays.");
        }
    }

    private static Notice? OfTerm(Fitted fit, int index, string remedy)
    {
        var term = fit.Coding.Terms[index];
        var parameter = fit.Layout.Terms.Start + index;
        if (!fit.Maximum.Structure.Kept[parameter])
        {
            return Repeating(fit, index);
        }

        if (!fit.Maximum.IsUnbounded(parameter))
        {
            return null;
        }

        var levels = LevelCount.Of(fit.Sample, fit.Coding).Where(level => level.Covariate == term.Covariate).ToArray();
        var message = levels switch
        {
            [{ Events: 0 } reference, _, _, ..] =>
                $"The levels of \"{term.Covariate}\" have no estimates, because they are compared with \"{reference.Level}\", "
                + $"which has no events; "
                + "choose another reference level.",
            [{ Events: 0 } reference, _] =>
                $"\"{term.Name}\" has no estimate: the likelihood rises for ever, because the other level, \"{reference.Level}\", "
                + $"has no events. {remedy}",
            _ => $"\"{term.Name}\" has no estimate: the likelihood rises for ever, as when a level has no events. {remedy}",
        };
        return new("no-finite-maximum", message);
    }

    private static Notice Repeating(Fitted fit, int index)
    {
        var name = fit.Coding.Terms[index].Name;
        var flat = fit.Layout.Terms.Of(fit.Maximum.Structure.FlatDirection(fit.Layout.Terms.Start + index)).ToArray();
        ValueList<string> others = [.. fit.Coding.Terms.Take(index)
            .Where((_, earlier) => flat[earlier] != 0)
            .Select(other => $"\"{other.Name}\"")];
        var among = !fit.Layout.HasOnlyTerms ? ""
            : fit.Sample.Roles.Strata.Count > 0 ? " among those at risk together in a stratum"
            : " among those at risk together";
        return others.Count > 0
            ? new("collinear", $"\"{name}\" has no estimate, because it is a linear combination of {others.ToString()[1..^1]}{among}; the others are as without it.")
            : new("constant", $"\"{name}\" has no estimate, because it does not vary{among}; the others are as without it.");
    }

    private static Notice? OfClusters(Fitted fit)
    {
        if (fit.Sample.Roles.Cluster is not { } name)
        {
            return null;
        }

        var column = fit.Sample[name];
        var clusters = Enumerable.Range(0, column.Count).Where(fit.Sample.Outcomes.IsUsed).Select(row => column[row].ToString());
        var rank = fit.Maximum.Factor.Rank;
        return TableNotices.FewClusters(clusters) ?? (clusters.Distinct().Skip(rank).Any()
            ? null
            : new("few-clusters", $"\"{name}\" makes no more clusters than there are terms, so robust standard errors are too small."));
    }

    private static IEnumerable<Notice> OfRows(Outcomes rows, bool hasRiskSets)
    {
        var ends = rows.Rights is { } rights
            ? [.. rows.Times.Zip(rights, (left, right) => double.IsFinite(right) ? right : left)]
            : rows.Times;
        var given = rows.Unscaled ?? rows;
        var weights = rows.Weights is null && rows.Counts is null ? null : Vectors.Of(rows.Count, given.WeightOf);
        foreach (var notice in EventTable.From(ends, rows.Events, rows.Entries, weights).Notices)
        {
            if (notice.Code == "never-at-risk" || (notice.Code == "near-ties" && hasRiskSets))
            {
                yield return notice;
            }
        }

        if (rows.Weighting == Weighting.Frequency && !rows.HasWholeFrequencies)
        {
            yield return new(
                "fractional-weights",
                "Fractional weights were taken as frequencies; if they are sampling weights, "
                + "choose sampling weighting to get valid standard errors.");
        }
    }
}
