using System.Reflection;

namespace Survival.Functional;

/// <summary>Says what was done for this very report, in words that can go into a paper.</summary>
internal static class ReportMethods
{
    public static IEnumerable<string> Paragraphs(Analysis analysis)
    {
        var isSampled = analysis.Tables.Any(table => table.Weighting == Weighting.Sampling);
        yield return "Survival was estimated by the product-limit method of Kaplan and Meier, which assumes that censoring is independent of the time to the event. "
            + "At a tied time, events were counted before censorings. Past a censored last time a curve is undefined."
            + (analysis.Tables.Any(table => table.HasLateEntry) ? " Items that entered late were at risk only after their entry." : "");

        yield return (isSampled ? "Weights were sampling weights, and standard errors are robust (infinitesimal jackknife). " : "Standard errors are Greenwood's. ")
            + $"Pointwise confidence limits are {analysis.Confidence} limits."
            + (analysis.Bands?.Groups[0].Value.Method is { } method
                ? $" The chart shows {(method == BandMethod.HallWellner ? "Hall–Wellner" : "equal-precision (Nair)")} bands, which hold a whole curve at once."
                : "");

        yield return "The median is the time at which the curve falls to one half, or the middle of a stretch on which it equals one half; its limits are Brookmeyer and Crowley's. "
            + Invariant($"The restricted mean is the area under the curve up to {analysis.Limit}, with normal limits.");

        if (analysis.Test is not null)
        {
            yield return "Groups were compared by the log-rank test, which has little power when hazards cross."
                + (analysis.Pairs is null ? "" : " The p-values of the pairs were adjusted by Holm's method.");
        }

        if (analysis.MeanContrasts is { } contrasts)
        {
            yield return $"Restricted means were compared with that of the group {contrasts.Reference.Name} by two-sided Wald tests, ratios on the log scale"
                + (contrasts.Groups.Count > 1 ? ", without adjustment for their number." : ".");
        }

        var version = typeof(KaplanMeier).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0];
        yield return $"Computed with Survival.Functional {version}.";
    }
}
