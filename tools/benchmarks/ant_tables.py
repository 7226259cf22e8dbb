#!/usr/bin/env python3
"""Runs the ant algorithms, with the thesis's settings, on Tables 6.3 and 6.4 of Vamošová's thesis.

A run gets a tenth of the thesis's time, at most 30 s of CPU, reading included. It stops once it has
the thesis's mean, rounded down, which can only make our mean worse. Exits with 1 if a mean is above
the thesis's by more than both one colour and 2%, or if `hz` improves on its start on fewer than
eight of the ten difficult graphs.
"""

import argparse
import statistics
import sys
from typing import Any

from measuring import (
    ROOT,
    parser_with_graphs,
    print_header,
    print_row,
    public_graph,
    read_table,
    solve,
)

# The thesis's columns: a solver, and what it adds to the solver's file in scenarios/papers/.
COLUMNS = {
    "bnpp": ("bnpp", ["--star=false"]),
    "bnpp-star": ("bnpp", ["--star=true"]),
    "hz": ("hz", []),
    "dt": ("dt", []),
    "antiedge": ("antiedge", []),
}
LONGEST_RUN = 30.0
THESIS_ROWS = read_table("ant_thesis_tables.csv")


def difficult_graphs() -> list[str]:
    return [row["name"] for row in THESIS_ROWS if row["set"] == "difficult"]


def thesis_settings(column: str) -> list[str]:
    solver, additions = COLUMNS[column]
    return [f"--config={ROOT / 'scenarios' / 'papers' / solver}.json", *additions]


def run(options: argparse.Namespace, graph: str, *settings: str) -> dict[str, Any]:
    return solve(
        options.build, public_graph(options.graphs, graph), "--threads=1", "--clock=cpu", *settings
    )


def compare(options: argparse.Namespace, column: str) -> bool:
    print(f"\n{column}\n")
    print_header("Graph", "Thesis", "Ours", "Thesis, s", "Limit, s", "To our best, s")
    misses = []
    for row in (row for row in THESIS_ROWS if row[column]):
        thesis, seconds = float(row[column]), float(row[f"{column}_seconds"])
        cutoff = min(seconds / 10, LONGEST_RUN)
        limits = [f"--cutoff={cutoff}", f"--target={int(thesis)}"]
        records = [
            run(options, row["name"], *thesis_settings(column), *limits, f"--seed={seed}")
            for seed in range(1, options.seeds + 1)
        ]
        ours = statistics.mean(record["colors"] for record in records)
        to_best = statistics.mean(record["time_to_best"] for record in records)
        if round(ours - thesis, 6) > max(1, 0.02 * thesis):
            misses.append(row["name"])
        times = [f"{seconds:.4g}", f"{cutoff:.2f}", f"{to_best:.2f}"]
        print_row(row["name"], f"{thesis:.1f}", f"{ours:.1f}", *times)
    print(f"\nPast the margin: {', '.join(misses) or 'none'}.")
    return not misses


def hz_against_its_start(options: argparse.Namespace) -> bool:
    print("\nhz-start\n")
    print_header("Graph", "SEQ", f"After {LONGEST_RUN:g} s", "Iterations")
    improved = 0
    for name in difficult_graphs():
        record = run(options, name, *thesis_settings("hz"), f"--cutoff={LONGEST_RUN}", "--seed=1")
        start = record["trace"][0]["colors"]
        improved += record["colors"] < start
        print_row(name, start, record["colors"], f"{record['steps']:,}")
    print(f"\nImproved on {improved}.")
    return improved >= 8


def show_defaults(options: argparse.Namespace) -> None:
    solvers = list(dict.fromkeys(solver for solver, _ in COLUMNS.values()))
    print("\ndefaults\n")
    print_header("Graph", *solvers)
    for name in difficult_graphs():
        records = [run(options, name, f"--solver={s}", "--cutoff=5", "--seed=1") for s in solvers]
        print_row(name, *(record["colors"] for record in records))


def main() -> int:
    tables = [*COLUMNS, "hz-start", "defaults"]
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--tables", nargs="+", choices=tables, default=tables)
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    passed = [compare(options, table) for table in options.tables if table in COLUMNS]
    if "hz-start" in options.tables:
        passed.append(hz_against_its_start(options))
    if "defaults" in options.tables:
        show_defaults(options)
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
