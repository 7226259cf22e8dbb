#!/usr/bin/env python3
"""Compares Tabucol's five sharing modes at equal work: the same agents and the same total moves.

The cost is `smooth`: the colours, plus a fraction for the conflicts left at one fewer. Nothing here
depends on time, so the machine need not be quiet.
"""

import statistics

from measuring import ROOT, parser_with_graphs, print_header, print_row, public_graph, solve

GRAPHS = ["DSJC250.5", "DSJC250.9", "DSJC500.1", "flat300_28_0", "le450_15c", "queen12_12"]
MODES = ["none", "bound", "tabu", "statistic", "bound_statistic"]
TEAMS = {
    "The thesis's combinations": [
        f"--portfolio={ROOT / 'scenarios' / 'portfolios' / 'thesis.json'}"
    ],
    "Default agents": [],
}


def main() -> None:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--agents", type=int, default=8)
    parser.add_argument("--moves", type=int, default=400_000)
    parser.add_argument("--interval", type=int, default=1000)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    common = ["--solver=tabucol", "--objective=smooth", f"--agents={options.agents}"]
    common += [f"--max-steps={options.moves}", f"--interval={options.interval}"]

    def mean_cost(name: str, *settings: str) -> float:
        graph = public_graph(options.graphs, name)
        seeds = (f"--seed={seed}" for seed in range(1, options.seeds + 1))
        costs = [solve(options.build, graph, *common, *settings, seed)["cost"] for seed in seeds]
        return statistics.fmean(costs)

    for title, team in TEAMS.items():
        print(f"\n{title}: mean cost of {options.seeds} seeds.\n")
        print_header("Graph", *MODES)
        rows = []
        for name in GRAPHS:
            rows.append([mean_cost(name, *team, f"--share={mode}") for mode in MODES])
            print_row(name, *(f"{cost:.2f}" for cost in rows[-1]))
        print_row("Mean", *(f"{statistics.mean(column):.2f}" for column in zip(*rows, strict=True)))


if __name__ == "__main__":
    main()
