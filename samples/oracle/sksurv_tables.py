"""Fits each case from `survival cases --of KIND` with scikit-survival, and prints the table that `survival verify` reads.

    python sksurv_tables.py km|incidence|cox CASES.csv
"""
import sys

import pandas
from sksurv.linear_model import CoxPHSurvivalAnalysis
from sksurv.nonparametric import cumulative_incidence_competing_risks, kaplan_meier_estimator
from sksurv.util import Surv


def km(rows):
    time, survival, limits = kaplan_meier_estimator(rows["event"] == 1, rows["time"], conf_type="log-log")
    yield pandas.DataFrame({"time": time, "survival": survival, "lower": limits[0], "upper": limits[1]})


def incidence(rows):
    for group, arm in rows.groupby("group"):
        # The causes must be numbered from 1 without a gap.
        causes = sorted(set(arm["event"]) - {0})
        if causes:
            time, curves = cumulative_incidence_competing_risks(arm["event"].map([0, *causes].index).values, arm["time"].values)
            for cause, curve in zip(causes, curves[1:]):
                yield pandas.DataFrame({"group": group, "cause": cause, "time": time, "incidence": curve})


def cox(rows):
    fit = CoxPHSurvivalAnalysis(ties="efron", tol=1e-15).fit(rows[["x1", "x2"]], Surv.from_arrays(rows["event"] == 1, rows["time"]))
    yield pandas.DataFrame({"term": ["x1", "x2"], "estimate": fit.coef_})


tables_of = {"km": km, "incidence": incidence, "cox": cox}[sys.argv[1]]
cases = pandas.read_csv(sys.argv[2], float_precision="round_trip").groupby("case")
tables = [table.assign(case=case) for case, rows in cases for table in tables_of(rows)]
(pandas.concat(tables) if tables else pandas.DataFrame(columns=["case", "group", "cause", "time", "incidence"])).to_csv(sys.stdout, index=False)
