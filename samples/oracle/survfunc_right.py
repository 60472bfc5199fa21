"""Fits statsmodels' SurvfuncRight to each case from `survival cases`, and prints the table that `survival verify` reads.

    python3 survfunc_right.py CASES.csv
"""
import sys

import pandas
from statsmodels.duration.survfunc import SurvfuncRight

print("case,time,at_risk,events,survival,std_err")
for case, rows in pandas.read_csv(sys.argv[1], float_precision="round_trip").groupby("case"):
    # An item at risk from 0 inclusive must enter before 0.
    entry = rows["entry"].mask(rows["entry"] == 0, -1) if "entry" in rows else None
    fit = SurvfuncRight(rows["time"], rows["event"], entry=entry, freq_weights=rows.get("weight"))
    for row in zip(fit.surv_times, fit.n_risk, fit.n_events, fit.surv_prob, fit.surv_prob_se):
        print(case, *map(float, row), sep=",")
