"""Fits each case from `survival cases --of KIND` with statsmodels, and prints the table that `survival verify --of KIND` reads.

    python3 tables.py FUNCTION CASES.csv

A case on which the function raises gets no rows, and its message goes to standard error.
"""
import sys
import warnings

import numpy
import pandas
from statsmodels.duration.hazard_regression import PHReg
from statsmodels.duration.survfunc import CumIncidenceRight, SurvfuncRight, survdiff


def entry(rows):
    """An item at risk from 0 inclusive must enter before 0."""
    return rows["entry"].mask(rows["entry"] == 0, -1).values if "entry" in rows else None


def quantile(rows):
    yield dict(median=SurvfuncRight(rows["time"], rows["event"], entry=entry(rows)).quantile(0.5))


def grouped(rows):
    """The product-limit curve of times rounded down to a multiple of 5 is the life table whose deaths come first."""
    fit = SurvfuncRight(rows["time"] // 5 * 5, rows["event"])
    for row in zip(fit.surv_times, fit.n_risk, fit.n_events, fit.surv_prob, fit.surv_prob_se):
        yield dict(zip(["start", "at_risk", "events", "survival", "std_err"], row))


def log_rank(rows):
    """A singular covariance is taken as the answer that there is no test."""
    try:
        statistic, p_value = survdiff(rows["time"].values, rows["event"].values, rows["group"].values, entry=entry(rows))
    except numpy.linalg.LinAlgError:
        statistic = p_value = None
    yield dict(statistic=statistic, p_value=p_value)


def incidence(rows):
    for group, arm in rows.groupby("group"):
        if arm["event"].any():
            fit = CumIncidenceRight(arm["time"], arm["event"])
            for cause in sorted(set(arm["event"]) - {0}):
                for time, value, error in zip(fit.times, fit.cinc[cause - 1], fit.cinc_se[cause - 1]):
                    yield dict(group=group, cause=cause, time=time, incidence=value, std_err=error)


def cox(rows, ties):
    # PHReg refuses a negative entry, and takes 0 as at risk from 0 inclusive.
    fit = PHReg(rows["time"].values, rows[["x1", "x2"]].values.astype(float), rows["event"].values, entry=rows.get("entry"), ties=ties).fit(tol=1e-13)
    for term, estimate, error in zip(["x1", "x2"], fit.params, fit.bse):
        yield dict(term=term, estimate=estimate, std_err=error)


TABLES = dict(quantile=quantile, grouped=grouped, survdiff=log_rank, incidence=incidence, efron=lambda rows: cox(rows, "efron"), breslow=lambda rows: cox(rows, "breslow"))

warnings.simplefilter("ignore")
found = []
for case, rows in pandas.read_csv(sys.argv[2], float_precision="round_trip").groupby("case"):
    try:
        found += [dict(case=case, **row) for row in TABLES[sys.argv[1]](rows)]
    except (ValueError, IndexError, numpy.linalg.LinAlgError) as error:
        print(f"case {case}: {error}", file=sys.stderr)
pandas.DataFrame(found).to_csv(sys.stdout, index=False, na_rep="NA")
