"""Times scikit-survival's lasso path on the columns and the values of λ that the benchmark saved, and saves its coefficients."""
import statistics
import sys
import time
from pathlib import Path

import numpy as np
from sksurv.linear_model import CoxnetSurvivalAnalysis
from sksurv.util import Surv


def main(folder: Path) -> None:
    times, events = np.fromfile(folder / "time"), np.fromfile(folder / "event").astype(bool)
    x = np.fromfile(folder / "x").reshape(-1, len(times)).T
    outcomes = Surv.from_arrays(events, times)
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        fit = CoxnetSurvivalAnalysis(alphas=np.fromfile(folder / "lambda"), l1_ratio=1).fit(x, outcomes)
        seconds.append(time.perf_counter() - start)
    fit.coef_.T.tofile(folder / "path")
    print(statistics.median(seconds), len(fit.alphas_))


main(Path(sys.argv[2]))
