"""Tests lifelines against the curves of `survival cases --suite FOLDER`, with no .NET. Prints the tests that fail.

    python suite_test.py FOLDER
"""
import json
import sys
import warnings
from pathlib import Path

import numpy
import pandas
from lifelines import KaplanMeierFitter
from lifelines.exceptions import StatError

warnings.simplefilter("ignore")
folder = Path(sys.argv[1])
tests = [test for test in json.loads((folder / "manifest.json").read_text())["tests"] if test["table"] == "km"]
failed = []
for test in tests:
    data, expected = (pandas.read_csv(folder / test[name], float_precision="round_trip") for name in ("input", "expected"))
    keys = [key for key in ("case", "group") if key in data]
    samples = dict(list(data.groupby(keys)))
    for key, right in expected.groupby(keys):
        rows = samples[key]
        try:
            fit = KaplanMeierFitter().fit(rows["time"], rows["event"], entry=rows.get("entry"), weights=rows.get("weight"))
        except StatError:
            failed.append(test["name"] + " (refused)")
            continue
        if not numpy.allclose(fit.survival_function_at_times(right["time"]), right["survival"], rtol=0, atol=1e-9):
            failed.append(test["name"])
print(f"{len(tests)} tests; failed:", ", ".join(sorted(set(failed))) or "none")
