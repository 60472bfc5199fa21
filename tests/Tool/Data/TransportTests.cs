using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>SAS transport files and other programs' own formats, which Files/sas/make.R wrote with R's haven.</summary>
public class TransportTests
{
    private const int LibraryHeader = 240;

    private static readonly ObservationColumns Trial = new() { Time = "AVAL", Censored = "CNSR", Group = "PARAMCD,ARM" };
    private static readonly ReadOptions Dropping = new() { Missing = MissingValues.Drop };

    [Theory]
    [InlineData("adtte-5.xpt", "AVAL")]
    [InlineData("adtte-8.xpt", "a_name_longer_than_eight_letters")]
    public void Numbers_labels_dates_and_special_missing_values_read_as_from_CSV(string name, string time) => Assert.All([Trial with { Time = time }, Trial with { Dates = new("STARTDT", "ADTM") }], columns =>
    {
        var reading = Read(Binary("sas/" + name), columns, Dropping);
        Assert.Equal(Read(Binary("sas/adtte.csv"), columns, Dropping).Tables, reading.Tables);
        Assert.Equal((5, 1), (reading.Pooled.Size, reading.DroppedRows));
    });

    [Fact]
    public void One_of_several_data_sets_is_read_and_the_others_are_pointed_to()
    {
        var one = Binary("sas/adtte-5.xpt");
        byte[] two = [.. one, .. one[LibraryHeader..]];
        Assert.Equal(5, Read(two, Trial, Dropping).Pooled.Size);
        Assert.Contains("several-sheets", Read(two, Trial, Dropping).Codes());
        Assert.Equal(5, Read(two, Trial, Dropping with { Sheet = "2" }).Pooled.Size);
        Refused(() => Read(two, Trial, Dropping with { Sheet = "ADSL" }), "the data sets are ADTTE, ADTTE");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(80)]
    [InlineData(800)]
    public void A_file_cut_short_is_refused(int lost) => Refused(() => Read(Binary("sas/adtte-5.xpt")[..^lost], Trial, Dropping), "transport file is damaged or cut short");

    [Theory]
    [InlineData("trial.dta", "Stata", "export delimited")]
    [InlineData("trial-12.dta", "Stata", "export delimited")]
    [InlineData("trial.sav", "SPSS", "SAVE TRANSLATE")]
    [InlineData("trial.sas7bdat", "SAS", "proc export")]
    [InlineData("trial.sas7bdat", "R", "haven::read_sas")]
    [InlineData("trial.dta", "R", "haven::read_dta")]
    [InlineData("trial.sav", "R", "haven::read_sav")]
    [InlineData("trial.rds", "R", "write.csv(readRDS")]
    [InlineData("trial.RData", "R", "write.csv(get(load")]
    public void Another_programs_file_is_refused_with_its_command_for_CSV(string name, string program, string command) => Refused(() => Read(Binary("sas/" + name)), $"in {program} with", command);
}
