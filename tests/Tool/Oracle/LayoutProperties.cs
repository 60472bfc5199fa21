using FsCheck;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Survival.Functional.Tests;

/// <summary>A right table of any data passes in any layout. The layouts are written out afresh here, from our own results.</summary>
public class LayoutProperties
{
    private const string Model = " --covariates arm,age,site,arm:age --categorical site --reference arm=placebo";

    private static readonly Writer[] Writers =
    [
        new("r", "km --group arm --ci log", ",strata,time,n.risk,n.event,surv,std.err,lower,upper", row =>
            ["1", "arm=" + row["group"], .. Of(row, "time at_risk events survival std_err lower upper")]),
        new("broom", "km --group arm --ci log", "time,n.risk,n.event,n.censor,estimate,std.error,conf.high,conf.low,strata", row =>
            [
                .. Of(row, "time at_risk events censored survival"),
                Figure(Number(row, "std_err") / Number(row, "survival")),
                .. Of(row, "upper lower"),
                "arm=" + row["group"],
            ]),
        new("lifelines", "km --level 0.9", "timeline,All,All_lower_0.9,All_upper_0.9", row => Of(row, "time survival lower upper")),
        new("statsmodels", "km", "Time,Surv prob,Surv prob SE,num at risk,num events", row =>
            Of(row, "time survival std_err at_risk events")),
        new("r", "summary --group site --ci log --level 0.8", ",records,events,median,0.8LCL,0.8UCL", row =>
            ["factor(site)=" + row["group"], .. Of(row, "n events median median_lower median_upper")]),
        new("r", "cox" + Model, ",coef,exp(coef),se(coef),z,Pr(>|z|)", row => [InR(row), .. Of(row, "estimate ratio std_err z p_value")]),
        new("r", "cox --level 0.9" + Model, ",exp(coef),exp(-coef),lower .90,upper .90", row =>
            [InR(row), row["ratio"], Figure(1 / Number(row, "ratio")), .. Of(row, "lower upper")]),
        new("r", "fine-gray --event cause --cause 1" + Model, ",coef,exp(coef),se(coef),z,p-value", row =>
            [InR(row), .. Of(row, "estimate ratio std_err z p_value")]) { Options = "--event cause --cause 1" },
        new("r", "parametric" + Model, ",Value,Std. Error,z,p", row => [InR(row), .. Of(row, "estimate std_err z p_value")]),
        new("broom", "cox" + Model, "term,estimate,std.error,statistic,p.value,conf.low,conf.high", row =>
            [InR(row), .. Of(row, "estimate std_err z p_value"), Log(row, "lower"), Log(row, "upper")]),
        new("broom-ratios", "cox" + Model, "term,estimate,std.error,statistic,p.value", row =>
            [InR(row), .. Of(row, "ratio std_err z p_value")]),
        new("broom-glance", "cox --show fit --covariates arm,age", "n,nevent,statistic.log,p.value.sc,statistic.wald,concordance,logLik,AIC,BIC", row =>
            Of(row, "n events likelihood_ratio score_p_value wald concordance log_likelihood aic bic")) { Options = "--covariates arm,age" },
        new("lifelines", "cox --level 0.99" + Model, "covariate,coef,exp(coef),se(coef),coef lower 99%,exp(coef) upper 99%,cmp to,z,p,-log2(p)", row =>
            [
                InPython(row),
                .. Of(row, "estimate ratio std_err"),
                Log(row, "lower"),
                row["upper"],
                "0",
                .. Of(row, "z p_value"),
                Figure(-Math.Log2(Number(row, "p_value"))),
            ]),
        new("statsmodels", "cox --level 0.9" + Model, ",log HR,log HR SE,HR,t,P>|t|,[0.05,0.95]", row =>
            [InPython(row), .. Of(row, "estimate std_err ratio z p_value lower upper")]),
    ];

    [Fact]
    public void Every_layout_has_a_writer_here() => Assert.Empty(Oracle.KnownLayouts.All
        .Where(layout => !Writers.Any(writer => writer.Layout == layout.Name && layout.Kinds.Any(kind => kind.Name == writer.Kind)))
        .Select(layout => layout.Name)
        .ToArray());

    [Theorem(4)]
    public void A_right_table_passes_in_every_layout(DoNotSize<ushort> seed) => Assert.All(Writers, writer =>
    {
        var study = DrawnStudy.Of(seed.Item, rows: 72);
        var ours = DrawnStudy.Own(study, writer.Call).Lines;
        var rows = ours.Skip(1).Select(cells => string.Join(',', writer.Cells(ours[0].Zip(cells).ToDictionary())));
        string[] options =
        [
            "--of",
            writer.Kind,
            "--strict",
            "--tolerance",
            "1e-7",
            .. writer.Options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];

        VerifyCommandTests.Check(study, string.Join('\n', [writer.Header, .. rows]), options).Notes($"Layout: {writer.Layout}");
    });

    private static string[] Of(Row row, string columns) => [.. columns.Split(' ').Select(column => row[column] is "" ? "NA" : row[column])];

    private static double Number(Row row, string column) => Samples.Optional(row[column]) ?? double.NaN;

    private static string Figure(double number) => SavedTable.Text(number);

    private static string Log(Row row, string column) => Figure(Math.Log(Number(row, column)));

    private static string InR(Row row) => row["term"].Replace("site=", "factor(site)", StringComparison.Ordinal)
        .Replace("=", "", StringComparison.Ordinal)
        .Replace("(intercept)", "(Intercept)", StringComparison.Ordinal).Replace("log(", "Log(", StringComparison.Ordinal);

    // The factors of a product may come in another order.
    private static string InPython(Row row) => string.Join(':', Enumerable.Reverse(row["term"].Split(':'))
        .Select(factor => factor.Split('=') switch
    {
        ["site", var level] => $"C(site)[T.{level}]",
        [var column, var level] => $"{column}[T.{level}]",
        _ => factor,
    }));

    private sealed record Writer(string Layout, string Call, string Header, Func<Row, string[]> Cells)
    {
        public string Kind => Call.Split(' ')[0];

        public string Options { get; init; } = "";
    }
}
