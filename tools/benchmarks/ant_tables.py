#!/usr/bin/env python3
"""Runs the ant algorithms, with the thesis's settings, on Tables 6.3 and 6.4 of Vamošová's thesis.

A run gets a tenth of the thesis's time, at most 30 s of CPU, reading included. It stops once it has
the thesis's mean, rounded down, which can only make our mean worse. Exits with 1 if a mean is above
the thesis's by more than both one colour and 2%, or if `hz` improves on its start on fewer than
eight of the ten difficult graphs.
"""

import argparse
import csv
import json
import statistics
import sys
from pathlib import Path
from typing import Any

from measuring import ROOT, parser_with_graphs, timed

# The thesis's columns: a solver, and what it adds to the solver's file in scenarios/papers/.
COLUMNS = {
    "bnpp": ("bnpp", ["--star=false"]),
    "bnpp-star": ("bnpp", ["--star=true"]),
    "hz": ("hz", []),
    "dt": ("dt", []),
    "antiedge": ("antiedge", []),
}
LONGEST_RUN = 30.0


def thesis_rows() -> list[dict[str, str]]:
    with Path(__file__).with_name("ant_thesis_tables.csv").open() as lines:
        return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def solve(options: argparse.Namespace, column: str, name: str, *limits: str) -> Any:
    solver, additions = COLUMNS[column]
    graph = options.graphs / "dimacs" / f"{name}.col.gz"
    settings = ROOT / "scenarios" / "papers" / f"{solver}.json"
    command = [options.build / "bin" / "chromatune", "solve", graph, f"--config={settings}"]
    return json.loads(
        timed(*command, *additions, "--json", "--threads=1", "--clock=cpu", *limits).output
    )


def compare(options: argparse.Namespace, column: str) -> bool:
    print(f"\n{column}\n\n| Graph | Thesis | Ours | Thesis, s | Limit, s | To our best, s |")
    print("|---|--:|--:|--:|--:|--:|")
    misses = []
    for row in (row for row in thesis_rows() if row[column]):
        thesis, seconds = float(row[column]), float(row[f"{column}_seconds"])
        cutoff = min(seconds / 10, LONGEST_RUN)
        limits = [f"--cutoff={cutoff}", f"--target={int(thesis)}"]
        records = [
            solve(options, column, row["name"], *limits, f"--seed={seed}")
            for seed in range(1, options.seeds + 1)
        ]
        ours = statistics.mean(record["colors"] for record in records)
        to_best = statistics.mean(record["time_to_best"] for record in records)
        if round(ours - thesis, 6) > max(1, 0.02 * thesis):
            misses.append(row["name"])
        cells = f"{thesis:.1f} | {ours:.1f} | {seconds:.4g} | {cutoff:.2f} | {to_best:.2f}"
        print(f"| {row['name']} | {cells} |", flush=True)
    print(f"\nPast the margin: {', '.join(misses) or 'none'}.")
    return not misses


def hz_against_its_start(options: argparse.Namespace) -> bool:
    print(
        f"\nhz-start\n\n| Graph | SEQ | After {LONGEST_RUN:g} s | Iterations |\n|---|--:|--:|--:|"
    )
    improved = 0
    for name in (row["name"] for row in thesis_rows() if row["set"] == "difficult"):
        record = solve(options, "hz", name, f"--cutoff={LONGEST_RUN}", "--seed=1")
        start = record["trace"][0]["colors"]
        improved += record["colors"] < start
        print(f"| {name} | {start} | {record['colors']} | {record['steps']:,} |", flush=True)
    print(f"\nImproved on {improved}.")
    return improved >= 8


def main() -> int:
    tables = [*COLUMNS, "hz-start"]
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--tables", nargs="+", choices=tables, default=tables)
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    passed = [
        compare(options, table) if table in COLUMNS else hz_against_its_start(options)
        for table in options.tables
    ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
