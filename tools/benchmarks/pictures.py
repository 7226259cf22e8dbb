#!/usr/bin/env python3
"""Measures what `solve --replay` adds to a search, and `report` on a long log.

The graph is G(1000, 0.5). Each solver takes a fixed number of steps on one thread, with and without
a replay, and the least of three CPU times counts. The log repeats the records of a real sweep over
Tabucol's parameters, with new parameter values for every 20 records.
"""

import json
import random
import tempfile
from pathlib import Path

from measuring import parser_with_build, print_header, print_row, solve, timed

STEPS = {"tabucol": 1_000_000, "psa": 5_000_000, "antiedge": 1_000_000, "dt": 60}


def measure_replays(build: Path, folder: Path) -> None:
    graph, page = folder / "g.col", folder / "run.html"
    timed(build / "bin/chromatune", "generate", "gnp", 1000, 0.5, "--output", graph)
    print_header("Solver", "Steps", "Search, s", "With a replay, s", "Page, kB")
    for solver, steps in STEPS.items():
        options = ["--solver", solver, "--max-steps", steps, "--threads=1"]
        rounds = [
            [solve(build, graph, *options, *more)["runtime"] for more in ([], ["--replay", page])]
            for _ in range(3)
        ]
        times = (f"{min(column):.2f}" for column in zip(*rounds, strict=True))
        print_row(f"`{solver}`", f"{steps:,}", *times, page.stat().st_size // 1000)


def measure_report(build: Path, folder: Path, count: int) -> None:
    log, page, generator = folder / "runs.jsonl", folder / "report.html", random.Random(1)
    records = []
    for size in range(100, 300, 10):
        graph = folder / f"g{size}.col"
        timed(build / "bin/chromatune", "generate", "gnp", size, 0.5, "--output", graph)
        options = ["--solver=tabucol", "--max-steps=3000", "--objective=smooth"]
        records.append([solve(build, graph, *options, "--L", 5 * i) for i in range(10)])
    with log.open("w") as file:
        for _ in range(count // len(records)):
            setting, alpha = generator.randrange(10), generator.random()
            for row in records:
                row[setting]["config"]["tabucol_alpha"] = alpha
                print(json.dumps(row[setting]), file=file)
    timing = timed(build / "bin/chromatune", "report", log, "--output", page)
    print_header("Records", "Log, MB", "Report, CPU s", "Page, kB")
    sizes = (log.stat().st_size // 1_000_000, page.stat().st_size // 1000)
    print_row(f"{count:,}", sizes[0], f"{timing.cpu:.1f}", sizes[1])


def main() -> None:
    parser = parser_with_build(__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measure_replays(options.build, Path(folder))
        print()
        measure_report(options.build, Path(folder), options.records)


if __name__ == "__main__":
    main()
