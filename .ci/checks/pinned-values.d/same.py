"""Fails unless each named file has the same words and figures here as under the folder. Usage: same.py FOLDER FILE..."""
import math
import pathlib
import re
import sys


def is_same(pinned: str, fresh: str) -> bool:
    """Another processor may round R's last digits differently."""
    try:
        return pinned == fresh or math.isclose(float(pinned), float(fresh), rel_tol=1e-8, abs_tol=1e-11)
    except ValueError:
        return False


def words(path: pathlib.Path) -> list[str]:
    return re.split(r"[,\s]", path.read_text(encoding="utf-8").strip())


assert not is_same("1.0000001", "1") and not is_same("NA", "1")
for name in sys.argv[2:]:
    for old, new in zip(words(pathlib.Path(name)), words(pathlib.Path(sys.argv[1], name)), strict=True):
        if not is_same(old, new):
            sys.exit(f"{name} pins {old}, but R now gives {new}.")
