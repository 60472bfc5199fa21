"""Runs a release's tool beside today's. Usage: outputs.py RELEASE_TREE REPOSITORY, both built for release.

Each call in the release's own list of output columns must still give those columns, rows and figures.
Each file that the release saves must give today what it gave then.
"""
import csv
import io
import math
import pathlib
import subprocess
import sys
import tempfile

RELEASE, TODAY = map(pathlib.Path, sys.argv[1:3])
SAMPLES = RELEASE / "samples"

# The call that saves FILE, and one that reads it.
SAVED = [
    ("tally leukemia.csv --group arm --out FILE", "km FILE"),
    ("tally heart.csv --entry start --out FILE", "km FILE"),
    ("cox veteran.csv --covariates arm,karno,karno:arm --strata cell --offset prior --save FILE", "predict FILE veteran.csv --at 20,100"),
    ("cox leukemia.csv --group arm --firth --save FILE", "predict FILE leukemia.csv --at 10"),
    ("fine-gray melanoma.csv --cause melanoma --covariates sex,age --save FILE", "predict FILE melanoma.csv --at 1000"),
    ("parametric veteran.csv --covariates cell,karno --save FILE", "predict FILE veteran.csv --at 20,2000"),
    ("parametric fans.csv --distribution exponential --save FILE", "predict FILE fans.csv --at 5000"),
]


def run(tree: pathlib.Path, call: str, saved: str = "", piped: str = "") -> str:
    def located(word: str) -> str:
        if word.endswith(".csv"):
            return str(SAMPLES / word)
        if word.endswith(".json"):
            return str(RELEASE / "tests/Cases/Regression/Files" / word)
        return saved if word == "FILE" else word

    tool = tree / "src/Survival.Functional.Cli/bin/Release/net10.0/Survival.Functional.Cli.dll"
    done = subprocess.run(["dotnet", str(tool), *map(located, call.split())], input=piped, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{call} failed in {tree}: {done.stderr}")
    return done.stdout


def is_kept(old: str, new: str) -> bool:
    """A figure that the release left undefined may have a value now."""
    try:
        return old in ("", new) or math.isclose(float(old), float(new), rel_tol=1e-7, abs_tol=1e-9)
    except ValueError:
        return False


def fault(released: str, today: str) -> str | None:
    old, new = (list(csv.reader(io.StringIO(text))) for text in (released, today))
    if new[0][: len(old[0])] != old[0]:
        return f"the columns {old[0]} are now {new[0]}"
    if len(old) != len(new):
        return f"{len(old)} lines are now {len(new)}"
    for before, after in zip(old, new):
        if not all(map(is_kept, before, after)):
            return f"the row {before} is now {after}"
    return None


def compare(call: str, saved: str = "", piped: str = "") -> None:
    found = fault(*(run(tree, call + " --format csv", saved, piped) for tree in (RELEASE, TODAY)))
    if found:
        sys.exit(f"{call}: {found}")


# The comparison must be able to fail.
assert all(fault("a,b\n1,2\n", changed) for changed in ("b,a\n1,2\n", "a,b\n1,2.001\n", "a,b\n1,\n", "a,b\n"))

listed = next(RELEASE.glob("tests/Tool/OutputColumnTests.*.verified.txt")).read_text(encoding="utf-8-sig")
calls = [line for line in listed.splitlines() if line and not line.startswith(" ") and line != "verify"]
for each in calls:
    compare(each)
compare("verify leukemia.csv --against -", piped=run(RELEASE, "km leukemia.csv --format csv"))

commands = {each.split()[0] for each in calls} | {"tally"}
files = [pair for pair in SAVED if pair[0].split()[0] in commands and (SAMPLES / pair[0].split()[1]).exists()]
with tempfile.TemporaryDirectory() as folder:
    for index, (saving, reading) in enumerate(files):
        path = f"{folder}/{index}.json"
        run(RELEASE, saving, path)
        compare(reading, path)

assert calls and files
print(f"ok: {len(calls) + 1} calls and {len(files)} saved files give what they gave in {RELEASE.name}")
