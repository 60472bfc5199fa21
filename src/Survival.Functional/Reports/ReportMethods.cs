using System.Reflection;

namespace Survival.Functional;

/// <summary>Says what was done for this very report, in words that can go into a paper.</summary>
internal static class ReportMethods
{
    public static string Paragraph(Analysis analysis) => string.Join(' ', [.. Estimates(analysis), .. Comparisons(analysis), .. Models(analysis), Closing(analysis)]);

    private static IEnumerable<string> Estimates(Analysis analysis)
    {
        var (choices, isSampled) = (analysis.Choices, analysis.Tables.Any(table => table.Weighting == Weighting.Sampling));
        yield return $"Survival{(choices.Incidences is null ? "" : " free of any event")} was estimated by the Kaplan–Meier method, with {analysis.Confidence} pointwise confidence limits from "
            + (isSampled ? "a robust (infinitesimal jackknife) variance that allowed for the sampling weights and any clusters." : "Greenwood's variance.");
        if (analysis.Tables.Any(table => table.HasLateEntry))
        {
            yield return $"Those {choices.Subjects} who entered late were counted as at risk only after their entry.";
        }

        if (choices.Bands?.Groups[0].Value.Method is { } method)
        {
            yield return $"Simultaneous confidence bands were {(method == BandMethod.HallWellner ? "Hall–Wellner bands" : "Nair's equal-precision bands")}.";
        }

        yield return "Confidence limits for the median were found by the method of Brookmeyer and Crowley, and median follow-up by the reverse Kaplan–Meier method.";
        yield return $"The restricted mean was the area under the curve up to {Rounded.Text(analysis.Limit)}{(choices.Unit.Length > 0 ? " " + choices.Unit : "")}, with normal limits, "
            + $"and event rates had {(isSampled ? "robust" : "exact Poisson")} limits.";
        if (choices.Incidences is not null)
        {
            yield return "The cumulative incidence of each cause was estimated by the Aalen–Johansen method, with the other causes as competing risks"
                + (analysis.Gray is null ? "." : ", and compared between groups by Gray's test.");
        }
    }

    private static IEnumerable<string> Comparisons(Analysis analysis)
    {
        if (analysis.Test is not null)
        {
            yield return "Groups were compared by the log-rank test" + (analysis.Pairs is null ? "." : ", and pairs of groups with p-values adjusted by Holm's method.");
        }

        if (analysis.MeanContrasts is { } contrasts)
        {
            yield return $"Restricted means were compared with that of the group {contrasts.Reference.Name} by Wald tests, ratios on the log scale"
                + (contrasts.Groups.Count > 1 ? ", without adjustment for their number." : ".");
        }
    }

    private static IEnumerable<string> Models(Analysis analysis)
    {
        if (analysis.Ratios is { } unadjusted)
        {
            yield return $"Unadjusted hazard ratios against the group {analysis.Curves.Groups[0].Name} came from a Cox model, {Fitting(unadjusted)}.";
        }

        if (analysis.Choices.Model is { } model)
        {
            var strata = model.Fitted.Sample.Roles.Strata;
            yield return $"A Cox model was fitted with the terms {string.Join(", ", model.Coefficients.Select(term => term.Term))}"
                + $"{(strata.Count > 0 ? ", stratified by " + string.Join(" and ", strata) : "")}, {Fitting(model)}; discrimination was measured by Harrell's concordance.";
        }

        if ((analysis.Proportionality ?? analysis.ModelProportionality) is not null)
        {
            yield return "Proportional hazards were checked by the score test of Grambsch and Therneau, on Kaplan–Meier-transformed time.";
        }
    }

    private static string Fitting(CoxModel model) =>
        $"with {model.Options.Ties switch { TieRule.Breslow => "Breslow's approximation", TieRule.Exact => "the exact partial likelihood", _ => "Efron's approximation" }} for ties and "
        + (model.Options.Penalty == Penalty.Firth ? "Firth's penalty with profile-likelihood limits" : model.IsRobust ? "Wald limits from a robust variance" : "Wald limits");

    private static string Closing(Analysis analysis) => (analysis.Curves.Groups.Count > 1 || analysis.Choices.Model is not null ? "All p-values are two-sided. " : "")
        + $"Analyses were done with Survival.Functional {typeof(KaplanMeier).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0]}.";
}
