using Fractions;

namespace Survival.Functional.Oracle;

/// <summary>One group's exact table under one rule for who is at risk, readable at any time.</summary>
internal sealed class ReferenceCurve(ExactSample sample, Func<double, Fraction> atRisk, Confidence confidence)
{
    private readonly ExactEstimates estimates = new(sample, atRisk);
    private ReferenceCurve? censoringsFirst;
    private ReferenceCurve? entriesFirst;

    public ExactSample Sample => sample;

    public ReferenceCurve CensoringsFirst => censoringsFirst ??=
        new(sample, time => sample.AtRisk(time) - (sample.Deaths(time).IsZero ? 0 : sample.Losses(time)), confidence);

    public ReferenceCurve EntriesFirst => entriesFirst ??= new(sample, time => sample.AtRisk(time) + sample.Entries(time), confidence);

    public ExactRow RowAt(double time) => estimates.LastRowUpTo(time) with { Time = time, AtRisk = atRisk(time), Deaths = sample.Deaths(time), Losses = sample.Losses(time) };

    public Figures At(double time)
    {
        var row = RowAt(time);
        var figures = new Figures(row.AtRisk.Nearest(), row.Deaths.Nearest(), row.Losses.Nearest(), null, null, null, null, confidence);
        return time <= sample.Times[^1] ? figures.WithEstimates(row)
            : row.Survival.IsZero ? figures with { Survival = 0, StandardError = 0 }
            : figures;
    }

    /// <summary>The observed time that a printed time stands for: itself, or one that it names to 15 digits.</summary>
    public double Recognise(double time) => NearestTime(time) is var nearest && Math.Abs(nearest - time) <= 1e-14 * nearest ? nearest : time;

    private double NearestTime(double time)
    {
        var next = Search.First(sample.Times.Length - 1, index => sample.Times[index] >= time);
        return next > 0 && time - sample.Times[next - 1] < sample.Times[next] - time ? sample.Times[next - 1] : sample.Times[next];
    }
}
