namespace Survival.Functional.Oracle;

/// <summary>The layouts of other programs. Of those that read a table alike, the first is named.</summary>
internal static class KnownLayouts
{
    private const string BroomTerms = "{row} → nothing; term → term; std.error → std_err; statistic → z; p.value → p_value";

    private static readonly ValueList<TableKind> Models = [TableKind.Cox, TableKind.FineGray, TableKind.Parametric];

    public static ValueList<Layout> All { get; } =
    [
        new("r", [TableKind.Curve], """
            {row} → nothing; strata → group; time → time; n.risk → at_risk; n.event → events; n.censor → censored; surv → survival;
            std.err → std_err; lower → lower; upper → upper; cumhaz → cum_hazard; std.chaz → cum_hazard_std_err
            """) { Scale = LimitScale.Log, NamesGroups = true, Conventions = [CurveKey.SinceRowBefore] },
        new("broom", [TableKind.Curve], """
            {row} → nothing; strata → group; time → time; n.risk → at_risk; n.event → events; n.censor → censored;
            estimate → survival; std.error → std_err; conf.low → lower; conf.high → upper
            """) { Scale = LimitScale.Log, NamesGroups = true, Conventions = [CurveKey.ErrorOfLog, CurveKey.ObservedOnly] },
        new("lifelines", [TableKind.Curve], """
            timeline → time; {label} → survival; {label}_lower_{level} → lower; {label}_upper_{level} → upper
            """) { Conventions = [CurveKey.ObservedOnly] },
        new("statsmodels", [TableKind.Curve], """
            Time → time; Surv prob → survival; Surv prob SE → std_err; num at risk → at_risk; num events → events
            """),
        new("r", [TableKind.Summary], """
            {row} → group; records → records; n.max → most_at_risk; n.start → first_at_risk; events → events;
            rmean → rmst; *rmean → rmst; se(rmean) → rmst_std_err; *se(rmean) → rmst_std_err;
            median → median; {level}LCL → median_lower; {level}UCL → median_upper
            """) { Scale = LimitScale.Log, NamesGroups = true, Conventions = [SummaryKey.ToLongest, Conventions.Carried] },
        new("r", [TableKind.Cox, TableKind.FineGray], """
            {row} → term; coef → estimate; exp(coef) → ratio; exp(-coef) → inverse_ratio; se(coef) → std_err; z → z;
            Pr(>|z|) → p_value; p → p_value; p-value → p_value; lower {level} → lower; upper {level} → upper
            """),
        new("r", [TableKind.Parametric], "{row} → term; Value → estimate; Std. Error → std_err; z → z; p → p_value"),
        new("broom", Models, BroomTerms + "; estimate → estimate; conf.low → estimate_lower; conf.high → estimate_upper")
        {
            Evidence = table => BroomEvidence.For(table, isRatio: false),
        },
        new("broom-ratios", Models, BroomTerms + "; estimate → ratio; conf.low → lower; conf.high → upper")
        {
            Evidence = table => BroomEvidence.For(table, isRatio: true),
        },
        new("broom-glance", [TableKind.Cox], """
            {row} → nothing; n → n; nevent → events; logLik → log_likelihood; AIC → aic; BIC → bic;
            statistic.log → likelihood_ratio; p.value.log → likelihood_ratio_p_value; statistic.sc → score; p.value.sc → score_p_value;
            statistic.wald → wald; p.value.wald → wald_p_value; concordance → concordance; std.error.concordance → concordance_std_err
            """),
        new("lifelines", [TableKind.Cox], """
            covariate → term; coef → estimate; exp(coef) → ratio; se(coef) → std_err; cmp to → null_value; z → z; p → p_value;
            -log2(p) → surprisal; coef lower {percent}% → estimate_lower; coef upper {percent}% → estimate_upper;
            exp(coef) lower {percent}% → lower; exp(coef) upper {percent}% → upper
            """),
        new("statsmodels", [TableKind.Cox], """
            {row} → term; log HR → estimate; log HR SE → std_err; HR → ratio; t → z; P>|t| → p_value; [{tail} → lower; {tail}] → upper
            """),
    ];
}
