using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Times from start and end dates.</summary>
public class DateTests
{
    private const string Dates = "--start-date from --end-date to ";

    [Theory]
    [InlineData("2024-02-01", "2024-03-13", "41")]
    [InlineData("2024/2/1", "20240313", "41")]
    [InlineData("01/02/2024", "13/03/2024", "41")]
    [InlineData("2/1/2024", "3/13/2024", "41")]
    [InlineData("1.2.2024", "13.3.2024", "41")]
    [InlineData("01FEB2024", "13-Mar-2024", "41")]
    [InlineData("Feb 1, 2024", "13 March 2024", "41")]
    [InlineData("1-Feb-99", "1-Feb-00", "365")]
    [InlineData("05/05/2023", "05/05/2024", "366")]
    [InlineData("2024-02-01 06:00", "2024-02-02T18:00:00.000", "1.5")]
    [InlineData("2/1/2024 6:00 AM", "2/13/2024 6:00:00 PM", "12.5")]
    [InlineData("2024-03-30T12:00:00+01:00", "2024-03-31T13:00:00+02", "1")]
    [InlineData("2024-03-30T12:00:00Z", "2024-03-31 07:00:00 -0500", "1")]
    public void Dates_as_people_write_them_give_the_days_between(string from, string to, string days) =>
        Assert.Equal(Samples.Table(days), Tallied($"from;to;event\n{from};{to};1\n", Dates));

    [Theory]
    [InlineData("weeks", 1461 / 7.0)]
    [InlineData("months", 48)]
    [InlineData("years", 4)]
    [InlineData("hours", 1461 * 24)]
    [InlineData("minutes", 1461 * 1440)]
    [InlineData("seconds", 1461 * 86400)]
    public void The_unit_scales_the_time(string unit, double time) =>
        Assert.Equal(time, Tallied("from,to,event\n2020-01-01,2024-01-01,1\n", Dates + "--unit " + unit).LastTime);

    [Fact]
    public void A_later_row_settles_the_order_of_the_earlier_ones()
    {
        const string Open = "from,to,event\n01/02/2024,01/03/2024,1\n";
        Assert.Equal(Samples.Table("29 0+"), Tallied(Open + "13/01/2024,13/01/2024,0\n", Dates));
        Assert.Equal(Samples.Table("1 0+"), Tallied(Open + "01/13/2024,01/13/2024,0\n", Dates));
        Assert.Equal(Samples.Table("29"), Tallied(Open, Dates + "--date-order dmy"));
        Assert.Equal(Samples.Table("1"), Tallied(Open, Dates + "--date-order mdy"));
        Km(Open, Dates).IsRefused("line 2", "\"01/02/2024\"", "--date-order");
    }

    [Theory]
    [InlineData("13/01/2024,01/14/2024,1", "", "the other way round from \"13/01/2024\"")]
    [InlineData("13/01/2024,14/01/2024,1", "--date-order mdy", "--date-order")]
    [InlineData("20-01-15,21-01-15,1", "", "which number is the year; set --date-order")]
    [InlineData("2023-02-29,2024-01-01,1", "", "not a day in the calendar")]
    [InlineData("45000,45010,1", "", "is not a date")]
    [InlineData("2024-02-01,2024-01-01,1", "", "before the start")]
    [InlineData("2024-02-01T10:00Z,2024-03-01T10:00,1", "", "no offset from UTC")]
    [InlineData("2024-02-01,,0", "", "--study-end")]
    [InlineData("2024-02-01,,1", "--study-end 2024-12-31", "has the event")]
    [InlineData("2025-02-01,,0", "--study-end 2024-12-31", "after the study's end")]
    [InlineData("2024-02-01,,0", "--study-end 01/02/2025", "--study-end")]
    [InlineData("2024-02-01,2024-02-02,0", "--time t", "one or the other")]
    public void A_doubtful_date_is_refused(string row, string options, string cause) => Km($"from,to,event\n{row}\n", Dates + options).IsRefused(cause);

    [Fact]
    public void Two_digit_years_follow_the_chosen_order() =>
        Assert.Equal(Samples.Table("366"), Tallied("from,to,event\n20-01-15,21-01-15,1\n", Dates + "--date-order ymd"));

    [Fact]
    public void The_studys_end_censors_open_and_later_rows()
    {
        const string Text = "from,to\n2024-01-01,2024-01-05\n2024-01-02,\n2024-01-03,2024-02-01\n2024-01-04,2024-01-11\n";
        var reading = Read(Text, new() { Dates = new("from", "to") { StudyEnd = new(2024, 1, 11) } });
        Assert.Equal(Samples.Table("4 9+ 8+ 7"), reading.Pooled);
        Assert.Equal(["status-from-dates", "after-study-end"], reading.Codes());
    }

    [Fact]
    public void An_entry_is_a_date_too() => Assert.Equal(
        Samples.Table("(2,9] 9+"),
        Tallied("from,to,event,seen\n2024-01-01,2024-01-10,1,2024-01-03\n2024-01-01,2024-01-10,0,2023-12-01\n", Dates + "--entry seen"));

    [Fact]
    public void A_unit_without_dates_is_refused() => Km("time,event\n1,1\n", "--unit years").IsRefused("--start-date", "--end-date");
}
