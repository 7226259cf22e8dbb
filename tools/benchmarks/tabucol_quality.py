#!/usr/bin/env python3
"""Runs the default Tabucol, on one thread and with no target, on the graphs of Li's Table 12.

Exits with 1 if it needs more colours than the thesis's 32 threads did on any of them.
"""

import csv
import json
import sys
from pathlib import Path

from measuring import parser_with_graphs, timed

HERE = Path(__file__).resolve().parent


def thesis_colors() -> dict[str, int]:
    with (HERE / "thesis_table12.csv").open() as lines:
        rows = csv.DictReader(line for line in lines if not line.startswith("#"))
        return {row["name"]: int(row["target"]) for row in rows}


def main() -> int:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--cutoff", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    solve = [str(options.build / "bin" / "chromatune"), "solve", "--solver=tabucol", "--json"]
    solve += [f"--cutoff={options.cutoff}", f"--seed={options.seed}"]

    print("| Graph | Thesis | Ours | Seconds to ours |\n|---|--:|--:|--:|")
    differences = []
    absent = []
    for name, thesis in thesis_colors().items():
        graph = next((options.graphs / "dimacs").glob(f"{name}.c*"), None)
        if graph is None:
            absent.append(name)
            continue
        record = json.loads(timed(*solve, graph).output)
        differences.append(record["colors"] - thesis)
        cells = [name, thesis, record["colors"], f"{record['time_to_best']:.2f}"]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
    better, worse = sum(d < 0 for d in differences), sum(d > 0 for d in differences)
    print(f"\nBetter on {better}, equal on {differences.count(0)}, worse on {worse}.")
    print(f"Not in the folder: {', '.join(absent) or 'none'}.")
    return 1 if worse or not differences else 0


if __name__ == "__main__":
    sys.exit(main())
