#!/usr/bin/env python3
"""Runs `mhca` on two threads on the 47 graphs of its paper's Table 1, and lists the misses.

It descends by itself: the paper's k only stops it. Any other option goes to the solver.
"""

from measuring import parser_with_graphs, print_header, print_row, public_graph, read_targets, solve


def main() -> None:
    parser = parser_with_graphs(__doc__)
    parser.add_argument("--cutoff", type=float, default=60)
    parser.add_argument("--only", nargs="+", metavar="NAME", help="some of the graphs")
    options, settings = parser.parse_known_args()
    targets = read_targets("mhca_table1.csv")
    names = options.only or list(targets)
    settings = ["--solver=mhca", "--threads=2", f"--cutoff={options.cutoff}", *settings]

    print_header("Graph", "Paper", "Ours", "Seconds to ours")
    misses = []
    for name in names:
        graph = public_graph(options.graphs, name)
        record = solve(options.build, graph, f"--target={targets[name]}", *settings)
        print_row(name, targets[name], record["colors"], f"{record['time_to_best']:.2f}")
        if record["colors"] > targets[name]:
            misses.append(f"{name} ({record['colors']} for {targets[name]})")
    print(f"\nReached on {len(names) - len(misses)} of {len(names)}.")
    print(f"Missed: {', '.join(misses) or 'none'}.")


if __name__ == "__main__":
    main()
