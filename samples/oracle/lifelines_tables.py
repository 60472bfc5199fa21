"""Fits each case from `survival cases --of KIND` with lifelines, and prints its tables as lifelines lays them out.

    python lifelines_tables.py km|survival|median|logrank|cox CASES.csv
"""
import sys
import warnings

import pandas
from lifelines import CoxPHFitter, KaplanMeierFitter
from lifelines.statistics import multivariate_logrank_test


def curve(rows):
    return KaplanMeierFitter().fit(rows["time"], rows["event"], weights=rows.get("weight"))


def km(rows):
    fit = curve(rows)
    return fit.survival_function_.join(fit.confidence_interval_).reset_index()


def survival(rows):
    return curve(rows).survival_function_.reset_index()


def median(rows):
    return pandas.DataFrame({"median": [curve(rows).median_survival_time_]})


def logrank(rows):
    test = multivariate_logrank_test(rows["time"], rows["group"], rows["event"])
    return pandas.DataFrame({"statistic": [test.test_statistic], "df": test.degrees_of_freedom, "p_value": test.p_value})


def cox(rows):
    fit = CoxPHFitter().fit(rows[["time", "event", "x1", "x2"]], "time", "event", fit_options={"precision": 1e-13, "r_precision": 1e-20})
    return fit.summary[["coef", "se(coef)", "z", "p"]].reset_index()


warnings.simplefilter("ignore")
table_of = {"km": km, "survival": survival, "median": median, "logrank": logrank, "cox": cox}[sys.argv[1]]
cases = pandas.read_csv(sys.argv[2], float_precision="round_trip").groupby("case")
pandas.concat(table_of(rows).assign(case=case) for case, rows in cases).to_csv(sys.stdout, index=False)
