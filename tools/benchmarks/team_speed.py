#!/usr/bin/env python3
"""Measures how teams scale: steps per wall second on threads and ranks, and peak memory.

The searches run at a k that they do not reach. Every side makes as many steps as one thread made in
--seconds. Equal times would flatter the faster side, since steps get cheaper as conflicts go.
The sides take turns, and each ratio is the median of the rounds. A run's clock starts once MPI has.
It needs two idle cores.
"""

import json
import resource
import shutil
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import ROOT, parser_with_graphs, print_header, print_row, solve, timed, unpack

GRAPH, COLORS = "DSJC500.5", 47
# A run that takes this many times --seconds is given up.
PATIENCE = 50
# The options, and the parameter that counts the workers.
SOLVERS = {
    "tabucol": (["--solver=tabucol"], "agents"),
    "psa, e_i = 100,000": (["--solver=psa", "--ei=100000", "--iterations=1e8"], "chains"),
    "mhca": (["--solver=mhca"], "islands"),
}
# Workers, threads and ranks.
SIDES = {
    "1 thread": (2, 1, 1),
    "2 threads": (2, 2, 1),
    "2 ranks": (2, 1, 2),
    "32 workers on 2 threads": (32, 2, 1),
}


def steps_per_second(build: Path, ranks: int, *arguments: object) -> float:
    launcher = [shutil.which("mpirun") or "mpirun", "--allow-run-as-root", "--oversubscribe"]
    program: list[object] = [build / "bin" / "chromatune"]
    if ranks > 1:
        program = [*launcher, "--bind-to", "none", "-n", ranks, build / "bin" / "chromatune-mpi"]
    record = json.loads(timed(*program, "solve", *arguments, "--json", "--clock=wall").output)
    if record["ended"] != "steps":
        raise SystemExit(f"a run ended early: {record['ended']}")
    return float(record["steps"] / record["runtime"])


def steps_per_second_apart(build: Path, *arguments: object) -> float:
    """The sum of two runs at once that share nothing: the most that the machine can give."""
    with ThreadPoolExecutor(2) as pool:
        return sum(pool.map(lambda _: steps_per_second(build, 1, *arguments), range(2)))


def steps_made_in(build: Path, graph: Path, seconds: float, *options: str) -> int:
    record = solve(build, graph, *options, "--threads=1", f"--cutoff={seconds}")
    return int(record["steps"])


def print_scaling(build: Path, graph: Path, seconds: float, rounds: int) -> None:
    print(f"Steps per second on {GRAPH} at k = {COLORS}, and as a multiple of the first column")
    print("or, for 32 workers, of two workers on two threads.\n")
    print_header("Solver", *SIDES, "2 separate runs")
    for title, (settings, workers_name) in SOLVERS.items():
        search = [*settings, f"--colors={COLORS}"]
        steps = steps_made_in(build, graph, seconds, *search, f"--{workers_name}=2")
        limits = [f"--max-steps={steps}", f"--cutoff={PATIENCE * seconds}"]
        turns = []
        for seed in range(1, rounds + 1):
            common = [graph, *search, *limits, f"--seed={seed}"]
            one, two, ranked, many = (
                steps_per_second(
                    build, ranks, *common, f"--{workers_name}={workers}", f"--threads={threads}"
                )
                for workers, threads, ranks in SIDES.values()
            )
            apart = steps_per_second_apart(build, *common, f"--{workers_name}=2", "--threads=1")
            turns.append((one, two / one, ranked / one, many / two, apart / one))
        one, *ratios = map(statistics.median, zip(*turns, strict=True))
        print_row(title, f"{one:,.0f}", *(f"{ratio:.2f}" for ratio in ratios))


def print_memory(build: Path, folder: str, seconds: float) -> None:
    graph = Path(folder) / "large.col"
    timed(build / "bin" / "chromatune", "generate", "gnp", 4000, 0.5, "--output", graph)
    portfolio = ROOT / "scenarios" / "portfolios" / "thesis.json"
    cases = {
        "32 default agents": ["--agents=32"],
        "the thesis's 32, sharing bound and statistic": [
            f"--portfolio={portfolio}",
            "--share=bound_statistic",
        ],
    }
    print()
    for title, settings in cases.items():
        record = solve(
            build, graph, "--solver=tabucol", "--threads=2", f"--cutoff={seconds}", *settings
        )
        # The largest of all processes so far, which is why the smaller case comes first.
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"G(4000, 0.5), {title}: at most {peak:.0f} MiB, over {record['steps']:,} moves.")


def main() -> None:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--seconds", type=float, default=8)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        graph = unpack(options.graphs, GRAPH, folder)
        print_scaling(options.build, graph, options.seconds, options.rounds)
        print_memory(options.build, folder, options.seconds)


if __name__ == "__main__":
    main()
