#!/usr/bin/env python3
"""Runs the default Tabucol, on one thread and with no target, on the graphs of Li's Table 12.

Exits with 1 if it needs more colours than the thesis's 32 threads did on any of them.
"""

import sys

from measuring import find_graph, parser_with_graphs, print_header, print_row, read_targets, solve


def main() -> int:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--cutoff", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    settings = ["--solver=tabucol", f"--cutoff={options.cutoff}", f"--seed={options.seed}"]

    print_header("Graph", "Thesis", "Ours", "Seconds to ours")
    differences = []
    absent = []
    for name, thesis in read_targets("thesis_table12.csv").items():
        graph = find_graph(options.graphs, name)
        if graph is None:
            absent.append(name)
            continue
        record = solve(options.build, graph, *settings)
        differences.append(record["colors"] - thesis)
        print_row(name, thesis, record["colors"], f"{record['time_to_best']:.2f}")
    better, worse = sum(d < 0 for d in differences), sum(d > 0 for d in differences)
    print(f"\nBetter on {better}, equal on {differences.count(0)}, worse on {worse}.")
    print(f"Not in the folder: {', '.join(absent) or 'none'}.")
    return 1 if worse or not differences else 0


if __name__ == "__main__":
    sys.exit(main())
