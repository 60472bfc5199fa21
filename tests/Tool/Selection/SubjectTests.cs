using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class SubjectTests
{
    private const string Copies = "case_id,time,event\na,1,1\na,1.0,1\nb,2,0\n";

    [Fact]
    public void A_usual_name_that_repeats_gets_a_notice() => Km(Copies).Notes("\"case_id\" repeat in 1 row (line 3)", "--id case_id with --distinct");

    [Fact]
    public void A_named_subject_on_two_rows_is_refused() => Km(Copies, "--id case_id").IsRefused("line 3", "also the subject at line 2", "--distinct");

    [Fact]
    public void Copies_may_count_once() => Assert.Equal(Samples.Table("1 2+"), Tallied(Copies, "--id case_id --distinct"));

    [Fact]
    public void Repeats_that_disagree_in_a_column_in_use_are_refused()
    {
        const string Text = "who,time,event,arm\na,1,1,A\na,1,1,B\n";
        Assert.Equal(Samples.Table("1"), Tallied(Text, "--id who --distinct"));
        Km(Text, "--id who --distinct --group arm").IsRefused("disagree in column \"arm\" (\"A\" and \"B\")");
        Km(Text, "--distinct").IsRefused("--distinct needs --id");
    }

    [Fact]
    public void Spells_that_do_not_overlap_are_one_subject_followed_on()
    {
        const string Spells = "id,entry,time,event\na,5,9,1\na,0,2,0\na,2,5,0\n";
        Assert.Equal(Samples.Table("9"), Tallied(Spells, "--id id --entry entry"));
        Assert.DoesNotContain("repeat", Km(Spells, "--entry entry").Error, StringComparison.Ordinal);
        Km(Spells + "a,4,6,0\n", "--id id --entry entry").IsRefused("line 5", "overlap");
        Km("id,time,event\na,0,1\na,3,0\n", "--id id").IsRefused("overlap");
    }

    [Fact]
    public void Spells_between_dates_overlap_by_the_calendar()
    {
        const string Options = "--id id --start-date a --end-date b";
        Assert.Equal(Samples.Table("9 9"), Tallied("id,a,b,event\nx,2020-01-01,2020-01-10,1\nx,2020-02-01,2020-02-10,1\n", Options));
        Km("id,a,b,event\nx,2020-01-01,2020-01-10,1\nx,2020-01-05,2020-02-10,1\n", Options).IsRefused("overlap");
    }

    [Fact]
    public void A_subject_in_two_groups_gets_a_milder_notice() => Km("id,time,event,eye\n1,1,1,L\n1,2,1,R\n", "--group eye").Notes("more than one group");

    [Fact]
    public void The_search_is_bounded_but_a_named_subject_is_checked_to_the_end()
    {
        var text = "id,time,event\n" + string.Concat(Enumerable.Range(0, Data.SubjectWatch.RowsWatched).Append(0).Select(id => FormattableString.Invariant($"{id},1,1\n")));
        Assert.Empty(Km(text).Error);
        Km(text, "--id id").IsRefused("also the subject at line 2");
    }
}
