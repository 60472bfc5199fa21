namespace Survival.Functional.Cli;

/// <summary>The two examples that lead each command's help. A test runs them on the files in <c>samples</c>.</summary>
internal static class Examples
{
    public static string[] Of(string command) => command switch
    {
        "km" => ["leukemia.csv --group arm --at 10,20", "leukemia.csv --group arm --plot curves.png --p-value --hazard-ratio"],
        "summary" => ["leukemia.csv --group arm", "leukemia.csv --where arm=6-MP --tau 30 --format markdown"],
        "lifetable" => ["angina.csv", "leukemia.csv --group arm --width 5"],
        "milestone" => ["menarche.csv --plot menarche.svg", "menarche.csv --method probit --quantiles 0.1,0.5,0.9"],
        "compare" => ["leukemia.csv --group arm", "leukemia.csv --group arm --test rmst --reference placebo"],
        "incidence" => ["simulated-relapse.csv --group arm --at 12,24", "simulated-relapse.csv --group arm --test gray"],
        "states" =>
        [
            "colon-states.csv --id id --entry start --group arm --at 730",
            "colon-states.csv --id id --entry start --tau 730 --plot states.svg",
        ],
        "recurrent" => ["valve-seats.csv --id engine --time days --at 400,600", "cgd.csv --id id --entry start --group arm --test"],
        "interval" => ["simulated-visits.csv --group arm --plot visits.svg", "simulated-visits.csv --group arm --test log-rank"],
        "hazard" => ["leukemia.csv", "leukemia.csv --group arm --plot hazard.svg"],
        "pseudo" => ["leukemia.csv --at 10", "leukemia.csv --where arm=placebo --at 5 --format csv"],
        "reduced-sample" => ["leukemia.csv --limit time", "leukemia.csv --limit time --group arm --format csv"],
        "design" => ["--hazard-ratio 0.5", "--hazard-ratio 0.7 --power 0.9"],
        "cox" => ["veteran.csv --covariates arm,karno,cell --plot forest.svg --save model.json", "veteran.csv --covariates arm,karno --show proportionality"],
        "parametric" => ["fans.csv --distribution weibull", "fans.csv --distribution all"],
        "fine-gray" => ["melanoma.csv --cause melanoma --covariates sex,thickness", "melanoma.csv --cause melanoma --covariates sex,ulcer --format csv"],
        "validate" => ["model.json veteran.csv --at 180", "veteran.csv --score age --at 180"],
        "predict" => ["model.json veteran.csv --at 100,200", "model.json veteran.csv --given 30 --ahead 90 --show total"],
        "tally" => ["leukemia.csv --group arm --out site-1.json", "site-1.json --group-order placebo --out all.json"],
        "report" => ["leukemia.csv --group arm --subjects patients --time-unit weeks --out report.html", "simulated-relapse.csv --group arm --causes --out report.html"],
        "cases" => ["--count 20", "--late-entry --weights --seed 2"],
        "verify" => ["leukemia.csv --group arm --against theirs.csv", "leukemia.csv --group arm --against theirs.csv --tolerance printed --record record.html"],
        "completion" => ["bash", "fish"],
        _ => [],
    };
}
