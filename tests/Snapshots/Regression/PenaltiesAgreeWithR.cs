using static Survival.Functional.Tests.Regressions;

namespace Survival.Functional.Tests;

/// <summary>Penalties and frailties on published data, against <c>R/penalties.R</c>.</summary>
public class PenaltiesAgreeWithR
{
    [Theory]
    [InlineData("veteran-0", "karno,age,prior,cell", 0, 0.1)]
    [InlineData("veteran-0.5", "karno,age,prior,cell", 0.5, 0.1)]
    [InlineData("veteran-1", "karno,age,prior,cell", 1, 0.1)]
    [InlineData("lung", "age,sex,ecog,loss", 1, 0.04)]
    public void The_elastic_net_is_that_of_glmnet(string name, string covariates, double alpha, double lambda)
    {
        var fit = PenalisedCox.Fit(Read(name.Split('-')[0]).WithCovariates(covariates), new ElasticNet(alpha).WithLambda(lambda), Breslow);
        new Pinned("penalties", name, 1e-6).Agrees("estimate", fit.Coefficients.Select(coefficient => (double?)coefficient.Estimate));
    }

    [Theory]
    [InlineData("kidney", "age,sex", "id", TieRule.Efron)]
    [InlineData("veteran", "karno", "cell", TieRule.Breslow)]
    public void Gamma_frailty_is_that_of_coxph(string name, string covariates, string cluster, TieRule ties)
    {
        var fit = FrailtyCox.Fit(Read(name).WithCovariates(covariates), cluster, RegressionOptions.Default.WithTies(ties));

        // A maximum found from values alone has half their digits.
        var r = new Pinned("penalties", name, 1e-5);
        r.Agrees("variance", fit.Variance);
        r.Agrees("estimate", fit.Coefficients.Select(coefficient => (double?)coefficient.Estimate));
        r.Agrees("std_err", fit.Coefficients.Select(coefficient => coefficient.StandardError));
        r.Agrees("frailties", fit.Frailties.Take(4).Select(frailty => (double?)frailty.Value));
        new Pinned("penalties", name, 1e-10).Agrees("log_likelihood", fit.LogLikelihood);
    }
}
