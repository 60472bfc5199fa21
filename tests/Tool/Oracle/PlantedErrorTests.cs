using FsCheck;

namespace Survival.Functional.Tests;

/// <summary>An error of twice the tolerance, in any cell of any kind of table, fails.</summary>
public class PlantedErrorTests
{
    private const double Tolerance = 1e-7;
    private const string Model = " --covariates arm,age";
    private const string Competing = "fine-gray --event cause --cause 1" + Model;

    private static readonly string[] Calls =
    [
        "km --group arm", "km --at 1,2.5", "summary --group arm --tau 5", "lifetable --width 3", "lifetable --breaks 1,3", "lifetable --width 3 --diagnostics",
        "compare --group arm", "compare --group arm --counts", "compare --group arm --pairwise", "compare --group arm --scores 0,1,3",
        "compare --group arm --tau 5", "compare --group arm --at 3", "incidence --event cause", "incidence --event cause --group arm --test gray",
        "cox" + Model, "cox --show fit" + Model, "cox --show terms" + Model, "cox --show baseline --strata site" + Model,
        "cox --show adjusted --strata site" + Model, "cox --show terms --test score" + Model,
        "cox --covariates spline(age,3),cut(age,1),log(site):arm", "cox --show terms --covariates spline(age,-1|0|1),arm*site",
        Competing, Competing + " --show fit", Competing + " --show terms", Competing + " --show baseline",
        "parametric" + Model, "parametric --group site", "parametric --show fit --distribution log-normal" + Model,
        "parametric --show terms" + Model, "parametric --show hazard-ratios" + Model, "parametric --show summary",
        "parametric --at 1,30 --distribution log-logistic", "parametric --distribution all",
    ];

    public static TheoryData<string> EveryCall => [.. Calls];

    [Theory]
    [MemberData(nameof(EveryCall))]
    public void Our_table_passes_whole_and_an_error_in_any_column_fails(string call)
    {
        var study = DrawnStudy.Of(1);
        var table = Provable(DrawnStudy.Own(study, call));
        var passed = Check(study, table, call);

        Assert.True(passed.ExitCode == 0, passed.Output + passed.Error);
        Assert.All(table.Lines[0].Index(), column => Assert.True(Fails(study, table, call, (1, column.Index), sign: 1), column.Item));
    }

    [Theorem(120)]
    public bool An_error_in_any_cell_fails(DoNotSize<ushort> seed, DoNotSize<ushort> kind, DoNotSize<ushort> place, bool isAbove)
    {
        var call = Calls[kind.Item % Calls.Length];
        var study = DrawnStudy.Of(seed.Item);
        var table = Provable(DrawnStudy.Own(study, call));
        var cells = table.Cells().ToArray();
        return Check(study, table, call).ExitCode == 0 && Fails(study, table, call, cells[place.Item % cells.Length], isAbove ? 1 : -1);
    }

    [Theory]
    [MemberData(nameof(EveryCall))]
    public void A_row_given_twice_fails(string call)
    {
        var study = DrawnStudy.Of(2);
        var lines = Provable(DrawnStudy.Own(study, call)).Lines;
        Assert.Contains("repeated row", Check(study, new([.. lines, lines[1]]), call).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cox")]
    [InlineData("cox --covariates spline(age^2,3)")]
    [InlineData("parametric")]
    [InlineData("fine-gray --event cause --cause 1")]
    public void Predictions_are_checked_by_row_or_by_their_values(string command)
    {
        using var folder = new ScratchFolder();
        var study = DrawnStudy.Of(3);
        var patients = folder.With("new.csv", "arm,age\nsurgery,0.5\nplacebo,-1\n");
        DrawnStudy.Own(study, $"{command}{Model} --save {folder["model.json"]}");
        (string File, string Shown, string Asked)[] ways =
            [(folder.With("data.csv", study), "--format=csv", ""), (patients, "--with-values", ""), (patients, "--format=csv", $" --subjects {patients}")];
        foreach (var (file, shown, asked) in ways)
        {
            string[] options = [.. new[] { shown, "--format=csv" }.Distinct()];
            var printed = SavedTable.Parse(ToolRun.Of(["predict", folder["model.json"], file, "--at", "2,5", .. options]).Output);
            var table = Provable(printed);
            var call = $"{command}{Model} --at 2,5{asked}";
            var passed = Check(study, table, call);

            Assert.True(passed.ExitCode == 0, passed.Output + passed.Error);
            var figures = table.Lines[0].Index().Where(column => column.Item is not ("row" or "line" or "id" or "given" or "arm" or "age"));
            Assert.All(figures, column => Assert.True(Fails(study, table, call, (2, column.Index), sign: 1), column.Item));
            Assert.Equal(printed.Lines[0].Length == table.Lines[0].Length ? 0 : 2, Check(study, printed, call).ExitCode);
            Assert.Equal(2, Check(study, table.With(2, Array.IndexOf(table.Lines[0], "given"), "1"), call).ExitCode);
        }
    }

    // The oracle leaves the errors of a Fine–Gray curve unchecked, which --strict forbids.
    private static SavedTable Provable(SavedTable table)
    {
        var isFineGrayCurve = table.Lines[0].Contains("incidence") && !table.Lines[0].Contains("at_risk");
        bool IsKept(string cell, int column) => !isFineGrayCurve || table.Heading(column) is not ("std_err" or "lower" or "upper");
        return new([.. table.Lines.Select(line => line.Where(IsKept).ToArray())]);
    }

    // A label is misspelt, and an undefined cell given a value. A negative time cannot be compared, so a time is only raised.
    private static bool Fails(string study, SavedTable table, string call, (int Row, int Column) cell, int sign)
    {
        var text = table.Lines[cell.Row][cell.Column];
        var changed = table.Number(cell.Row, cell.Column) is { } number ? SavedTable.Text(number + (2 * Tolerance * (number == 0 ? 1 : sign)))
            : text == "" ? "0.5"
            : text.Insert(1, "x");
        var planted = table.With(cell.Row, cell.Column, changed);

        // A false term or group may name a column that the data lack, which does not pass either.
        var mayBeRefused = table.Heading(cell.Column) == "term" || text == Grouped.Everyone;
        return Check(study, planted, call).ExitCode is var code && (code == 1 || (code == 2 && mayBeRefused));
    }

    private static ToolRun Check(string study, SavedTable table, string call) =>
        VerifyCommandTests.Check(study, table.ToString(), ["--strict", "--tolerance", SavedTable.Text(Tolerance), "--of", .. call.Split(' ')]);
}
