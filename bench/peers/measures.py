"""Times a measure of scikit-survival on the columns that the benchmark saved. Prints the median seconds and the figure."""
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np
from sksurv import metrics
from sksurv.util import Surv

HORIZON = 500.0


def main(job: str, folder: Path) -> None:
    times, risks = np.fromfile(folder / "time"), np.fromfile(folder / "risk")
    events = np.fromfile(folder / "event").astype(bool)
    outcomes = Surv.from_arrays(events, times)
    measures: dict[str, Callable[[], float]] = {
        "harrell-c": lambda: metrics.concordance_index_censored(events & (times <= HORIZON), times, risks, tied_tol=0)[0],
        "uno-c": lambda: metrics.concordance_index_ipcw(outcomes, outcomes, risks, HORIZON, tied_tol=0)[0],
        "auc": lambda: metrics.cumulative_dynamic_auc(outcomes, outcomes, risks, [HORIZON], tied_tol=0)[0][0],
        "brier": lambda: metrics.brier_score(outcomes, outcomes, 1 - risks, [HORIZON])[1][0],
    }
    seconds: list[float] = []
    while len(seconds) < 3 and sum(seconds) < 10:
        start = time.perf_counter()
        figure = measures[job]()
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds), figure)


main(sys.argv[1], Path(sys.argv[2]))
