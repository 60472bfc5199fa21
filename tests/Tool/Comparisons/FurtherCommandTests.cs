namespace Survival.Functional.Tests;

public class FurtherCommandTests
{
    private const string Weighted = "time,event,cause,arm,w\n1,1,1,1,.5\n2,1,2,1,1.5\n2,0,0,0,2\n3,1,1,1,1\n4,1,2,0,3\n5,0,0,1,.8\n6,1,1,0,1.2\n7,1,1,0,2\n";
    private const string Assay = "dose,n,dead\n0,40,6\n1,40,9\n2,40,15\n4,40,25\n8,40,34\n16,40,40\n";
    private const string Doses = "--age dose --interviewed n --reached dead";

    [Fact]
    public void Sampling_weights_reach_the_rank_test_and_the_incidence()
    {
        Close.To(2.2152791476, Cell(Run(Weighted, "compare --group arm --weight w --weighting sampling"), 0, "statistic"), 1e-10);
        Close.To(0.11352998581, Cell(Run(Weighted, "incidence --event cause --weight w --weighting sampling --at 3"), 0, "std_err"), 1e-10);
    }

    [Fact]
    public void A_row_and_its_copy_in_one_cluster_are_one_sampled_item()
    {
        var doubled = Weighted + Weighted[(Weighted.IndexOf('\n') + 1)..];

        Close.To(2.2152791476, Cell(Run(doubled, "compare --group arm --weight w --cluster time,arm"), 0, "statistic"), 1e-10);
        Close.To(0.11352998581, Cell(Run(doubled, "incidence --event cause --weight w --cluster time,arm --at 3"), 0, "std_err"), 1e-10);
        ToolRun.On(Weighted, "tally", "--cluster", "arm").IsRefused("no place for clusters");
    }

    [Fact]
    public void An_assay_takes_a_natural_response_and_a_logit()
    {
        var natural = Run(Assay, $"milestone {Doses} --natural-response");

        Assert.Equal("log-probit", natural.Csv()[0]["method"]);
        Close.To(3.523246, Cell(natural, 0, "median"), 2e-7);
        Close.To(0.166169, Cell(natural, 0, "natural_rate"), 5e-7);
        Close.To(3.52826833043119, Cell(Run(Assay, $"milestone {Doses} --natural-response --method log-logit --quantiles 0.5"), 0, "quantile"), 1e-8);
        Run(Assay, $"milestone {Doses} --method log-logit").IsRefused("natural response");
        Run(Assay, $"milestone {Doses} --natural-response --method mle").IsRefused("log-probit");
        Run(Assay, $"milestone {Doses} --weighting sampling").IsRefused("a row per person");
    }

    [Fact]
    public void Counts_per_litter_are_the_litters_animals()
    {
        int[][] litters = [[1, 5, 1], [1, 4, 0], [2, 5, 3], [2, 6, 1], [4, 5, 5], [4, 5, 2]];
        var counts = "dose,n,dead,litter\n" + string.Concat(litters.Select((row, litter) => $"{row[0]},{row[1]},{row[2]},{litter}\n"));
        var animals = "age,reached,litter\n" + string.Concat(litters.SelectMany((row, litter) => Enumerable.Range(0, row[1]).Select(animal => $"{row[0]},{(animal < row[2] ? 1 : 0)},{litter}\n")));

        Close.To(Cell(Run(animals, "milestone --method logit --cluster litter"), 0, "std_err"), Cell(Run(counts, $"milestone {Doses} --method logit --cluster litter"), 0, "std_err"));
    }

    [Fact]
    public void Pseudo_values_name_their_lines()
    {
        var rows = Run("time,event,arm\n3,1,b\n,1,a\n1,1,a\n5,1,a\n9,1,b\n", "pseudo --tau 4 --group arm --drop-missing").Csv();

        Assert.Equal(["a 1 4 1", "a 2 5 4", "b 1 2 3", "b 2 6 4"], rows.Select(row => $"{row["group"]} {row["row"]} {row["line"]} {row["pseudo_value"]}"));
        Run(Weighted, "pseudo").IsRefused("--at", "--tau");
    }

    [Fact]
    public void The_reduced_sample_of_Kaplan_and_Meiers_table_460() => Close.To(
        0.15, Cell(Run("time,event,limit,n\n1,1,2,70\n2,1,2,15\n2,0,2,15\n1,1,1,750\n1,0,1,250\n", "reduced-sample --weight n --at 2"), 0, "survival"));

    // One event among two, at the kernel's centre: ¾ × ½ over the bandwidth.
    [Fact]
    public void The_hazard_takes_a_bandwidth() => Close.To(0.75 / 2 / 2, Cell(Run("time,event\n5,1\n10,0\n", "hazard --bandwidth 2 --at 5"), 0, "hazard"));

    [Fact]
    public void A_seed_fixes_a_band_and_a_bootstrap()
    {
        var visits = File.ReadAllText(Samples.Path("samples/simulated-visits.csv"));
        foreach (var (text, command) in new[] { (Weighted, "km --weight w --weighting sampling --band equal-precision --replicates 50"), (visits, "interval --bootstrap 50") })
        {
            Assert.Equal(Run(text, command).Csv(), Run(text, command + " --seed 1").Csv());
            Assert.NotEqual(Run(text, command).Output, Run(text, command + " --seed 2").Output);
        }

        Run(visits, "interval --seed 2").IsRefused("--bootstrap");
        Run(visits, "interval --test log-rank").IsRefused("--group");
        Run(Weighted, "km --seed 2").IsRefused("--band");
    }

    [Fact]
    public void A_design_plans_a_trial_or_a_survey()
    {
        const string Survey = "--ages -3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5 --mean 0 --sd 1 --interviews midpoint";

        Assert.Equal(66, Cell(Design("--hazard-ratio 0.5"), 0, "events"));
        Close.To(0.8, Cell(Design("--hazard-ratio 0.5 --median 12 --accrual 24 --follow-up 6 --simulate 300"), 0, "simulated_power"), 0.07);

        // Atwood and Taube (1976), table 1, example 2.
        Close.To(1.72, Cell(Design(Survey), 0, "scaled_variance"), 0.003);
        Close.To(4.43, Cell(Design(Survey + " --people 1,1,1,1,1,1,1,1"), 0, "scaled_variance"), 0.002);
        Assert.InRange(Cell(Design(Survey + " --margin 0.1"), 0, "n"), 1.715 * 384, 1.725 * 385);
        Assert.Equal(100, Cell(Design(Survey + " --size 100 --method spearman-karber"), 0, "n"));
    }

    [Theory]
    [InlineData("", "--hazard-ratio")]
    [InlineData("--hazard-ratio 2 --size 5", "--size does not go")]
    [InlineData("--ages 1,2 --power 0.9", "--power does not go")]
    [InlineData("--ages 1,2 --mean 1", "--sd")]
    [InlineData("--ages 1,2 --mean 1 --sd 1 --people 3", "one for each")]
    public void A_design_refuses_what_it_would_ignore(string options, string reason) => Design(options).IsRefused(reason);

    private static ToolRun Design(string options) => ToolRun.Of(["design", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--format", "csv"]);

    private static ToolRun Run(string text, string command) => ToolRun.On(text, command.Split(' ')[0], [.. command.Split(' ')[1..], "--format", "csv"]);

    private static double Cell(ToolRun run, int row, string column) => Samples.Number(run.Csv()[row][column]);
}
