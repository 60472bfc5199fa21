"""Usage: check_outputs.py NOTEBOOK EXECUTED

Fails unless no cell of the executed notebook failed and each shows the texts under "expected" in its metadata.
"""

import json
import sys


def code_cells(path):
    with open(path, encoding="utf-8-sig") as file:
        return [cell for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]


def shown(cell):
    return "".join("".join(text) for output in cell["outputs"] for text in output.get("data", {}).values())


def faults(written, executed):
    for number, (source, result) in enumerate(zip(written, executed, strict=True), start=1):
        for output in result["outputs"]:
            if output["output_type"] == "error":
                yield f"cell {number} failed: {output['evalue']}"
        for text in source["metadata"].get("expected", []):
            if text not in shown(result):
                yield f"cell {number} does not show {text!r}"


notebook, output_path = sys.argv[1:]
cells = code_cells(output_path)
found = list(faults(code_cells(notebook), cells))
charts = sum(shown(cell).count("<svg") for cell in cells)
if found or charts == 0:
    sys.exit("\n".join(f"{notebook}: {fault}" for fault in found or ["there is no chart"]))
print(f"ok: {notebook}, {len(cells)} cells, {charts} charts")
