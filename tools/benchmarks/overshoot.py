#!/usr/bin/env python3
"""Measures how far whole wrapper calls run past their cutoff, as seen from outside.

Each call is timed from its start to its exit: in CPU time, of both its processes, under
`--clock cpu`, and in wall time under `--clock wall`. The limit is 20 ms plus 2% of the cutoff.
Exits with 1 if the median of any case is past it. Wall times need a quiet machine.
"""

import itertools
import os
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from measuring import ROOT, children_cpu_seconds, parser_with_build

CLOCKS = ["cpu", "wall"]
OTHER_SOLVERS = sorted({folder.name for folder in (ROOT / "pcs").iterdir()} - {"all", "tabucol"})
CONFIGURATIONS = {
    "tabucol": ["--solver=tabucol"],
    "paper": [f"--config={ROOT / 'scenarios' / 'papers' / 'tabucol.json'}"],
    "smooth": ["--objective=smooth", "--tabucol_init=random", f"--log={os.devnull}"],
    "fixed-k": ["--objective=conflicts", "--colors=20", "--tabucol_statistic=true"],
    "agents": ["--solver=tabucol", "--agents=32", "--share=bound_statistic"],
    **{name: [f"--solver={name}"] for name in OTHER_SOLVERS},
}


@dataclass(frozen=True)
class Case:
    clock: str
    cutoff: float
    configuration: str
    graph: Path

    @property
    def limit(self) -> float:
        return 0.02 + 0.02 * self.cutoff


def overshoot(wrapper: Path, case: Case, seed: int) -> float:
    command = [str(wrapper), str(case.graph), "0", str(case.cutoff), "-1", str(seed)]
    command += [f"--clock={case.clock}", *CONFIGURATIONS[case.configuration]]
    clock = children_cpu_seconds if case.clock == "cpu" else time.perf_counter
    start = clock()
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    seconds = clock() - start
    if not any(f": {status}," in result.stdout for status in ("SUCCESS", "TIMEOUT")):
        sys.exit(f"{' '.join(command)} failed: {result.stderr.strip()}")
    return seconds - case.cutoff


def print_table(samples: dict[Case, list[float]]) -> int:
    """Prints a row for each clock, cutoff and configuration. Returns the cases past the limit."""
    medians = {case: statistics.median(values) for case, values in samples.items()}
    groups = defaultdict(list)
    for case in samples:
        groups[case.clock, case.cutoff, case.configuration].append(case)
    print("Milliseconds past the cutoff: the median graph, the worst graph, the worst single call")
    print("clock  cutoff  configuration   limit  median   worst  single  over  worst graph")
    failures = 0
    for (clock, cutoff, configuration), cases in groups.items():
        worst = max(cases, key=lambda case: medians[case])
        over = sum(medians[case] > case.limit for case in cases)
        typical = statistics.median(medians[case] for case in cases)
        single = max(max(samples[case]) for case in cases)
        times = "".join(f"{1000 * t:8.1f}" for t in (worst.limit, typical, medians[worst], single))
        print(f"{clock:5} {cutoff:7g}  {configuration:13}{times}{over:6}  {worst.graph.name}")
        failures += over
    return failures


def main() -> int:
    parser = parser_with_build(__doc__)
    parser.add_argument("graphs", nargs="+", type=Path, help="graph files, or folders of them")
    parser.add_argument("--cutoffs", nargs="+", type=float, default=[0.02, 0.1, 0.5])
    parser.add_argument("--clocks", nargs="+", choices=CLOCKS, default=CLOCKS)
    parser.add_argument(
        "--configurations", nargs="+", choices=CONFIGURATIONS, default=list(CONFIGURATIONS)
    )
    parser.add_argument("--repeats", type=int, default=1, help="calls for each case")
    arguments = parser.parse_args()
    graphs = [
        graph
        for path in arguments.graphs
        for graph in (sorted(path.iterdir()) if path.is_dir() else [path])
    ]
    if not graphs or arguments.repeats < 1:
        parser.error("there is nothing to measure")
    axes = (arguments.clocks, arguments.cutoffs, arguments.configurations, graphs)
    samples: dict[Case, list[float]] = {Case(*values): [] for values in itertools.product(*axes)}
    wrapper = arguments.build.resolve() / "bin" / "chromatune-smac"
    for seed, case in itertools.product(range(arguments.repeats), samples):
        samples[case].append(overshoot(wrapper, case, seed))
    return 1 if print_table(samples) else 0


if __name__ == "__main__":
    sys.exit(main())
