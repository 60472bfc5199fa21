namespace Survival.Functional.Tests;

public class SurveyCases
{
    [Theory]
    [InlineData("12,10,11,0 13,10,0,9", "Age 12: 11 answer \"not yet\", but only 10")]
    [InlineData("12,10,-1,0 13,10,0,9", "Age 12: the number who answer \"not yet\" is -1")]
    [InlineData("12,10.5,5,0 13,10,0,9", "Age 12: the number interviewed is 10.5")]
    [InlineData("12,10,5,NaN 13,10,0,9", "Age 12: the number who recall this age is NaN")]
    [InlineData("12,10,5,5 NaN,10,0,10", "Row 2: the age is NaN")]
    [InlineData("12,10,5,4 13,10,0,11", "Age 13: 11 recall reaching the milestone at this age, but the answers at this and older ages leave at most 10")]
    [InlineData("12,10,5,9 13,10,0,7", "Age 12: 9 recall")]
    [InlineData("12,10,5,7 13,10,0,7", "15 have reached the milestone, but only 14 recall an age")]
    [InlineData("12,10,5,8,6 13,10,0,7,7", "Age 12: 6 reached the milestone at their present age, but 5")]
    [InlineData("12,10,5,8,5 13,10,0,7,6", "Age 13: 7 recall")]
    [InlineData("12,10,5,8,4 13,10,0,7,7", "Age 12: 8 recall")]
    [InlineData("12,10,5,8 13,10,0,7 14.5,0,0,0", "equally wide")]
    [InlineData("12,10,5,5", "its width must be given")]
    [InlineData("12,0,0,0 13,0,0,0", "nobody was interviewed")]
    [InlineData("0,1,1,0 1,1,0,1 1e9,0,0,0", "more than 10000 classes")]
    public void Impossible_counts_are_refused_by_class(string counts, string part) => Refused.With(part, () => Surveys.Recall(counts));

    [Fact]
    public void Empty_surveys_are_refused()
    {
        Refused.With("empty", () => StatusQuoSurvey.From(Array.Empty<StatusAnswer>()));
        Refused.With("empty", () => StatusQuoSurvey.From([default(AgeGroup)]));
        Refused.With("empty", () => RecallSurvey.From(Array.Empty<RecallAnswer>()));
        Refused.With("empty", () => RecallSurvey.From(Array.Empty<RecallClass>()));
    }

    [Theory]
    [InlineData("13 12.2,12.3", "Row 2: the recalled age 12.3 is after")]
    [InlineData("12.4,13", "Row 1: the recalled age 13 is after")]
    [InlineData("13 13,NaN", "Row 2: the recalled age is NaN")]
    [InlineData("Infinity", "Row 1: the age is")]
    [InlineData("13,12 1e9", "more than 10000 classes")]
    public void Impossible_answers_are_refused_by_row(string people, string part) => Refused.With(part, () => RecallSurvey.From(Surveys.People(people)));

    [Fact]
    public void People_and_their_counts_make_the_same_survey()
    {
        var fromPeople = RecallSurvey.From(Surveys.People("14,12 12 13,13 14,13 12,11 13 14,14"));

        Assert.Equal(Surveys.Recall("11,0,0,1,0 12,2,1,1,0 13,2,1,2,1 14,3,0,1,1"), fromPeople);
        Assert.False(fromPeople.HasExactAges);
        Assert.Equal(Surveys.YesNo("12,2,1 13,2,1 14,3,0"), fromPeople.ToStatusQuo());
    }

    [Fact]
    public void Rows_may_come_in_any_order_and_repeat_an_age()
    {
        Assert.Equal(Surveys.Recall("12,10,5,8 13,10,0,7"), Surveys.Recall("13,4,0,7 12,10,5,8 13,6,0,0"));
        Assert.Equal(Surveys.YesNo("1,2,1 2,1,0"), StatusQuoSurvey.From([new StatusAnswer(2, true), new(1, false), new(1, true)]));
    }

    [Fact]
    public void A_recalled_age_rounded_to_its_midpoint_may_lie_ahead_of_the_exact_age()
    {
        var survey = RecallSurvey.From(Surveys.People("12.7,13 12.9"));

        Assert.Equal([new RecallClass(13, 2, 1, 1, 1)], survey.Classes);
        Assert.Equal(Surveys.YesNo("12.7,1,0 12.9,1,1"), survey.ToStatusQuo());
    }

    [Fact]
    public void Ages_in_completed_years_move_to_the_midpoints()
    {
        var survey = RecallSurvey.From(Surveys.People("12 13,12 13,13"), width: 1, midpoint: 0.5);

        Assert.Equal([new RecallClass(12.5, 1, 1, 1, 0), new(13.5, 2, 0, 1, 1)], survey.Classes);
        Assert.Equal(Surveys.YesNo("12.5,1,1 13.5,2,0"), survey.ToStatusQuo());
        Assert.Equal("completed-ages", Assert.Single(survey.Notices).Code);
    }

    [Fact]
    public void Decimal_ages_fall_in_the_class_that_they_start()
    {
        var people = Enumerable.Range(1, 30).Select(tenths => new RecallAnswer(tenths / 10.0, tenths / 10.0));

        Assert.All(RecallSurvey.From(people, width: 0.1, midpoint: 0.05).Classes, row => Assert.Equal((1, 1), (row.Interviewed, row.ReachedAtAge)));
        Assert.Equal([0.1, 0.2, 0.3, 0.4], Surveys.Recall("0.1,1,1,0 0.2,1,1,0 0.3,1,0,1 0.4,1,0,1").Classes.Select(row => row.Age));
    }

    [Fact]
    public void A_class_left_out_is_empty()
    {
        var survey = Surveys.Recall("11,5,5,0 12,5,3,4 14,5,0,3");

        Assert.Equal(new RecallClass(13, 0, 0, 0, 0), survey.Classes[2]);
        Assert.Contains("[13]", Assert.Single(survey.Notices, notice => notice.Code == "empty-classes").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Exact_yes_no_ages_can_be_put_in_classes() =>
        Assert.Equal(Surveys.YesNo("12.5,2,1 13.5,1,0"), Surveys.YesNo("12,1,1 12.99,1,0 13,1,0").InClasses(width: 1, midpoint: 0.5));

    [Fact]
    public void Single_answers_are_pooled_for_drawing()
    {
        var observed = StatusQuoSurvey.From(Enumerable.Range(0, 120).Select(age => new StatusAnswer(age, age % 10 < age / 12))).Observed;

        Assert.Equal((12, new AgeGroup(4.5, 10, 10)), (observed.Count, observed[0]));
        Assert.Equal(Surveys.Menarche.Groups, Surveys.Menarche.Observed);
    }

    [Fact]
    public void Results_are_equal_by_value()
    {
        var (one, other) = (Milestone.Compare(Surveys.Menarche), Milestone.Compare(Surveys.Menarche));

        Assert.Equal((one, one.GetHashCode()), (other, other.GetHashCode()));
        Assert.NotEqual(one, Milestone.Compare(Surveys.Menarche, new(0.9)));
        Assert.Equal(Surveys.Example1, Surveys.Example1);
        Assert.Equal(Surveys.Example1.Optimal(MilestoneMethod.Probit, 50), Surveys.Example1.Optimal(MilestoneMethod.Probit, 50));
    }
}
