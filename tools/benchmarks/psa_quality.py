#!/usr/bin/env python3
"""Runs `psa` on the seven graphs of Łukasik, Kokosiński and Świętoń's Table 2.

The cost is the verified colours, which is their equation 5 for a legal colouring. A run that found
none has its best attempt repaired, which flatters it; the table counts those runs.
"""

import statistics
from pathlib import Path

from measuring import ROOT, parser_with_graphs, print_header, print_row, public_graph, solve

# The chromatic number, and Table 2's best mean cost.
PAPER = {
    "games120": (9, 9),
    "anna": (11, 11),
    "myciel7": (8, 8),
    "miles500": (20, 20),
    "mulsol.i.4": (31, 31.19),
    "queen8_8": (9, 9.81),
    "le450_15b": (15, 17.39),
}
ITERATIONS = 100_000
LITERAL = [f"--config={ROOT / 'scenarios' / 'papers' / 'psa.json'}"]
TUNED = [f"--config={ROOT / 'scenarios' / 'tuned' / 'psa-short.json'}"]


def mean_cost(build: Path, graph: Path, colors: int, seeds: int, settings: list[str]) -> str:
    budget = [f"--k0={colors}", f"--max-steps={ITERATIONS}", f"--iterations={ITERATIONS}"]
    records = [solve(build, graph, *settings, *budget, f"--seed={s + 1}") for s in range(seeds)]
    repaired = sum(record["trace"][0]["steps"] == ITERATIONS for record in records)
    mean = statistics.mean(record["colors"] for record in records)
    return f"{mean:.2f}" + (f" ({repaired} repaired)" if repaired else "")


def main() -> None:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--seeds", type=int, default=50)
    parser.add_argument("--cutoff", type=float, default=5)
    options = parser.parse_args()
    sides = {"Literal": LITERAL, "Tuned": TUNED}
    sides |= {f"e_i = {ei or 'never'}": [*TUNED, "--chains=5", f"--ei={ei}"] for ei in (1, 10, 0)}

    print(f"Mean cost after {ITERATIONS:,} iterations from k0 = the chromatic number.")
    print("The e_i columns have five chains. The last is the default, with no k0 given.\n")
    print_header("Graph", "χ", "Table 2", *sides, f"{options.cutoff:g} s (seconds to it)")
    for name, (colors, paper) in PAPER.items():
        graph = public_graph(options.graphs, name)
        means = [mean_cost(options.build, graph, colors, options.seeds, s) for s in sides.values()]
        free = solve(
            options.build, graph, "--solver=psa", f"--cutoff={options.cutoff}", f"--target={colors}"
        )
        last = f"{free['colors']} ({free['time_to_best']:.2f})"
        print_row(name, colors, paper, *means, last)


if __name__ == "__main__":
    main()
