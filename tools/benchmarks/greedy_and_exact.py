#!/usr/bin/env python3
"""Measures the greedy constructions and the exact search, in CPU seconds with reading included.

Exits with 1 if the default exact search leaves one of its first four graphs unproved after 10 s.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Any

from measuring import parser_with_graphs, print_header, print_row, public_graph, solve, timed

METHODS = ["seq", "random", "largest_first", "smallest_last", "dsatur", "rlf", "mxrlf"]
GREEDY_GRAPHS = ["DSJC500.5", "DSJC1000.9", "le450_15c", "r250.5", "qg.order100"]
EASY_PROOFS = ["myciel4", "queen6_6", "queen7_7", "DSJC125.1"]
# The colours of DSATUR, Trick and PASS after 1 to 20 minutes: Table 12 of Li's thesis.
THESIS_COLORS = {
    "queen8_8": "9, 9, 9",
    "le450_5a": "8, 9, 9",
    "le450_5c": "9, 5, 5",
    "school1_nsh": "24, 14, 14",
    "le450_15c": "23, 23, 23",
    "r250.5": "66, none, 67",
    "DSJC500.5": "63, 63, 64",
}
VARIANTS = {
    "DSATUR": ["--clique=false", "--tie_break=degree"],
    "Trick": ["--clique=true", "--tie_break=degree"],
    "PASS": ["--clique=false", "--tie_break=pass"],
    "Both (default)": [],
}


def run(options: argparse.Namespace, graph: Path, *settings: str) -> dict[str, Any]:
    return solve(
        options.build, graph, "--threads=1", "--clock=cpu", "--seed=1", "--cutoff=10", *settings
    )


def measure_greedy(options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        large = Path(folder, "million.col")
        recipe = ["generate", "gnp", 1000000, 0.00001, "--output", large]
        timed(options.build / "bin" / "chromatune", *recipe)
        graphs = [*(public_graph(options.graphs, name) for name in GREEDY_GRAPHS), large]
        print_header("Method", *GREEDY_GRAPHS, "G(10⁶, 10⁻⁵)")
        for method in METHODS:
            records = [run(options, g, "--solver=greedy", f"--method={method}") for g in graphs]
            print_row(f"`{method}`", *(f"{r['colors']} in {r['runtime']:.2f} s" for r in records))


def describe_proof(record: dict[str, Any]) -> str:
    if record["optimal"]:
        return f"{record['colors']} in {record['runtime']:.3f} s"
    return f"{record['lower_bound']} to {record['colors']}"


def measure_exact(options: argparse.Namespace) -> bool:
    print_header("Graph", *VARIANTS, "Thesis")
    passed = True
    for name in [*EASY_PROOFS, *THESIS_COLORS]:
        graph = public_graph(options.graphs, name)
        records = [run(options, graph, "--solver=exact", *more) for more in VARIANTS.values()]
        print_row(name, *map(describe_proof, records), THESIS_COLORS.get(name, ""))
        passed = passed and (records[-1]["optimal"] or name not in EASY_PROOFS)
    return passed


def main() -> int:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("solver", choices=["greedy", "exact"])
    options = parser.parse_args()
    if options.solver == "greedy":
        measure_greedy(options)
        return 0
    return 0 if measure_exact(options) else 1


if __name__ == "__main__":
    sys.exit(main())
