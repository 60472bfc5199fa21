"""Times statsmodels on the columns that the benchmark saved. Prints the median seconds and one figure to compare."""
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

import numpy as np
import statsmodels
from statsmodels.duration.survfunc import SurvfuncRight


def report(fit: Callable[[], SurvfuncRight]) -> None:
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        curve = fit()
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds), curve.surv_prob_se[np.searchsorted(curve.surv_times, 500, side="right") - 1])


def main(job: str, folder: Path) -> None:
    if job == "versions":
        print(f"statsmodels {statsmodels.__version__}, NumPy {np.__version__}")
        return

    times, events = np.fromfile(folder / "time"), np.fromfile(folder / "event").astype(bool)

    def small_fits() -> SurvfuncRight:
        for some_times, some_events in zip(times.reshape(-1, 100), events.reshape(-1, 100)):
            curve = SurvfuncRight(some_times, some_events)
        return curve

    report(small_fits if job == "small" else lambda: SurvfuncRight(times, events))


main(sys.argv[1], Path(sys.argv[2]))
