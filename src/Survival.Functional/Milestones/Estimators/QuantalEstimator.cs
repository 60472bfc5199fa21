namespace Survival.Functional;

/// <summary>Fits yes/no answers with either link, with or without a natural response, and with the variance that the survey's weights call for.</summary>
internal static class QuantalEstimator
{
    private const double NoBetter = 1e-9;

    public static (NormalModel Model, Estimate? NaturalRate) Fit(StatusQuoSurvey survey, AssayModel model, Confidence confidence, ICollection<Notice> notices)
    {
        var (axis, hasRate) = (new AgeAxis(model.Scale == DoseScale.Log), model.NaturalResponse == NaturalResponse.Estimated);
        var controls = survey.Sampled.Where(group => hasRate && axis.IsLog && group.Age == 0).ToArray();
        var treated = survey.Sampled.Except(controls).ToArray() is { Length: > 0 } rest ? axis.Place(rest, notices) : [];

        // The plain probit fit refuses what has no maximum, gives the start, and sets the units in which steps are judged.
        var plain = NormalEstimators.ProbitMaximum(treated, axis);
        double Standard(double position) => (position - plain.Mu) / plain.Sigma;
        AgeGroup[] groups = [.. controls.Select(group => group with { Age = double.NegativeInfinity }), .. treated.Select(group => group with { Age = Standard(group.Age) })];
        var best = Maximum(groups, model.Link, hasRate);

        var (a, b, free) = (best.A, best.B, best.Free);
        var inverse = (survey.Replies is null ? best.ExpectedInformation() : best.ObservedInformation()).SubMatrix(0, free, 0, free).Inverse();
        var covariance = inverse.ToRowArrays();
        if (survey.Replies is { } replies)
        {
            var sums = new Jackknife(free);
            foreach (var reply in replies)
            {
                sums.Add(reply.Cluster, reply.Scale, (inverse * best.Score(Standard(axis.Position(reply.Age)), reply.Reached).SubVector(0, free)).ToArray());
            }

            covariance = sums.Covariance();
        }

        if (hasRate && best.C == 0)
        {
            notices.Add(new("no-natural-response", "The natural rate that fits best is 0, so the estimates and limits are those of the model without one."));
        }

        // In units of σ, μ moves by (a/b) db − da and σ by −db/b.
        var ofAB = new LocationScaleMatrix(covariance[0][0], covariance[0][1], covariance[1][1]);
        var ofMuSigma = new LocationScaleMatrix(ofAB.Along(-1, a / b), (ofAB.Mixed - (a / b * ofAB.Scale)) / b, ofAB.Scale / b / b);
        var test = survey.Replies is null ? GoodnessOfFit.Of([.. groups.Select(group => new BinomialCell(group.Interviewed, group.Reached, best.Response(group.Age)))], free) : null;
        return (
            new(plain.Mu - (plain.Sigma * a / b), plain.Sigma / b, ofMuSigma, axis, model.Link, confidence) { LogLikelihood = best.Log, Iterations = best.Iterations, GoodnessOfFit = test },
            !hasRate ? null : best.C == 0 ? new(0, null, null, null) : Limits.Survival(best.C, Math.Sqrt(covariance[2][2]), new(confidence.Level, LimitScale.Logit)));
    }

    // With a natural response the likelihood can have several peaks, so it is climbed from several rates.
    private static QuantalLikelihood Maximum(AgeGroup[] groups, Link link, bool hasRate)
    {
        if (hasRate && groups.Length < 3)
        {
            throw new InvalidInputException("A natural response makes three parameters, which need answers at three doses or more, counting the controls.");
        }

        var share = groups.Sum(group => group.Reached) / groups.Sum(group => group.Interviewed);
        double[] rates = hasRate ? [0, Math.Min(groups[0].Reached / groups[0].Interviewed, share), share / 4, share / 2, share * 0.9] : [0];
        var best = rates.Select(rate => new QuantalLikelihood(groups, link, -rate, 1 + rate, rate).Climb()).OfType<QuantalLikelihood>().MaxBy(point => point.Log);
        return best is not null && !(hasRate && best.Log <= StepLog(groups) * (1 - NoBetter)) ? best : throw new InvalidInputException(hasRate
            ? "Beyond the natural response the answers do not rise gradually with the dose: a step or a level line fits as well, so σ cannot be estimated."
            : "The fit did not converge, so there is no estimate.");
    }

    // What the likelihood tends to as σ falls to 0: the natural rate below the last dose that anyone withstands, and any higher share at it.
    private static double StepLog(AgeGroup[] groups)
    {
        static double Saturated(AgeGroup[] pooled) => (pooled.Sum(group => group.Reached), pooled.Sum(group => group.NotYet)) is var (yes, no)
            ? QuantalLikelihood.Term(yes, yes / (yes + no)) + QuantalLikelihood.Term(no, no / (yes + no))
            : 0;

        var last = Array.FindLastIndex(groups, group => group.NotYet > 0);
        var below = groups[..last];
        return groups[last].Reached * below.Sum(group => group.Interviewed) >= below.Sum(group => group.Reached) * groups[last].Interviewed
            ? Saturated(below) + Saturated([groups[last]])
            : Saturated(groups[..(last + 1)]);
    }
}
