#!/usr/bin/env python3
"""What tuning and portfolios gain on graphs that the tuner never saw: docs/portfolios.md.

Everything is kept in the work folder, and the same command goes on after an interruption.
"""

import argparse
import itertools
import json
import os
import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measuring import ROOT, print_header, print_row, timed

SCENARIOS = ROOT / "scenarios"
MEMBERS = 4
FRESH_SEEDS = 1000  # added to those of the test graphs
# A step of `moves=all` takes several times as long, which a budget in steps would not charge for.
ONE_AGENT = ["--solver=tabucol", "--fix=agents=1", "--fix=share=none", "--fix=moves=conflicting"]


@dataclass(frozen=True)
class Bench:
    build: Path
    work: Path

    def chromatune(self, *arguments: object) -> str:
        return timed(self.build / "bin" / "chromatune", *arguments).output

    def graphs(self, name: str) -> Path:
        root = Path(timed(SCENARIOS / "prepare", name).output.rstrip("\n"))
        return root / "scenarios" / "instances" / name / "data"

    def fresh_graphs(self, name: str) -> Path:
        """Like a set's test graphs, but from seeds on which no budget was chosen."""
        folder = self.work / f"fresh-{name}" / "test"
        folder.mkdir(parents=True, exist_ok=True)
        for line in (SCENARIOS / "instances" / name / "test.txt").read_text().splitlines()[1:]:
            *recipe, _, first, last = line.split()
            for seed in range(FRESH_SEEDS + int(first), FRESH_SEEDS + int(last) + 1):
                file = folder / f"{'-'.join(recipe)}-seed{seed}.col"
                self.chromatune("generate", *recipe, f"--seed={seed}", f"--output={file}")
        return folder.parent

    def tune(self, name: str, graphs: Path, *options: object) -> Path:
        """The folder of a finished tuning. Its own test is kept small, since `validate` follows."""
        out = self.work / name
        if not out.exists():
            test = [f"--test={min((graphs / 'test').iterdir())}", "--test-seeds=1"]
            train = f"--train={graphs / 'training'}"
            self.chromatune("tune", train, *test, f"--out={out}", "--write-only", *options)
        self.chromatune("tune", "--resume", out)
        return out

    def validate(self, name: str, graphs: Path, *options: object) -> list[dict[str, Any]]:
        """With one seed, so that the pairs of the test are independent graphs."""
        common = [f"--graphs={graphs / 'test'}", "--seeds=1", f"--log={self.work / name}.jsonl"]
        answer = json.loads(self.chromatune("validate", "--json", *common, *options))
        rows: list[dict[str, Any]] = answer["configurations"]
        return rows


def verdict(row: dict[str, Any]) -> list[str]:
    return [f"{row['better']} / {row['worse']}", f"{row['p']:.2g}"] if row["p"] else ["", ""]


def solvers(bench: Bench) -> None:
    graphs, budget = bench.graphs("leighton"), "--cutoff=0.1"
    print_header("Solver", "Paper", "Default", "Tuned", "Better / worse", "p")
    for solver in ("tabucol", "aco", "psa", "mhca"):
        out = bench.tune(solver, graphs, f"--solver={solver}", budget, "--runs=600")
        configs = [f"solver={solver}", SCENARIOS / "papers" / f"{solver}.json", out / "best.json"]
        default, paper, tuned = bench.validate(solver, graphs, budget, "--config", *configs)
        means = [f"{row['colors']:.2f} ({row['cost']:.3f})" for row in (paper, default, tuned)]
        print_row(f"`{solver}`", *means, *verdict(tuned))


def sign_flip_test(differences: list[float]) -> float:
    """The exact two-sided p of a paired permutation test."""
    sums = [sum(signed) for signed in itertools.product(*([d, -d] for d in differences))]
    return statistics.mean(abs(total) >= abs(sum(differences)) - 1e-9 for total in sums)


def objectives(bench: Bench) -> None:
    budget, seeds = "--max-steps=20000", range(1, 7)
    print_header("Graphs", "Default", "Tuned by `colors`", "By `smooth`", "Better / worse", "p")
    for name in ("random", "leighton"):
        graphs = bench.graphs(name)
        winners = []
        for objective, seed in itertools.product(("colors", "smooth"), seeds):
            options = [*ONE_AGENT, budget, "--runs=300", f"--objective={objective}"]
            out = bench.tune(f"{name}-{objective}-{seed}", graphs, *options, f"--seed={seed}")
            winners.append(out / "best.json")
        rows = bench.validate(name, graphs, budget, "--config", "solver=tabucol", *winners)
        default, *colors = [row["colors"] for row in rows]
        plain, smooth = colors[: len(seeds)], colors[len(seeds) :]
        changes = [new - old for old, new in zip(plain, smooth, strict=True)]
        print_row(
            f"`{name}`",
            f"{default:.2f}",
            *(
                f"{statistics.mean(side):.2f} ± {statistics.stdev(side):.2f}"
                for side in (plain, smooth)
            ),
            f"{sum(c < 0 for c in changes)} / {sum(c > 0 for c in changes)}",
            f"{sign_flip_test(changes):.2g}",
        )


def read(path: Path) -> Any:
    return json.loads(path.read_text())


def compare_teams(bench: Bench, name: str, graphs: Path, steps: int, teams: dict[str, Any]) -> None:
    """Each list of members, and the thesis's first rows, against the first list."""
    thesis = read(SCENARIOS / "portfolios" / "thesis.json")["members"][:MEMBERS]
    options = ["--solver=tabucol", "--share=none", f"--max-steps={MEMBERS * steps}"]
    print_header("Four agents", "Colours", "`smooth`", "Better / worse", "p")
    for number, (title, members) in enumerate({**teams, "The thesis's first rows": thesis}.items()):
        file = bench.work / f"{name}-{number}.json"
        file.write_text(json.dumps({"format": 1, "members": members}))
        options.append(f"--portfolio={file}")
        row = bench.validate(name, graphs, *options)[-1]
        print_row(title, f"{row['colors']:.2f}", f"{row['cost']:.3f}", *verdict(row))


def pick(bench: Bench, name: str, *arguments: object) -> Any:
    file = bench.work / f"{name}.json"
    bench.chromatune("portfolio", *arguments, f"--size={MEMBERS}", f"--output={file}")
    return read(file)["members"]


def short_teams(bench: Bench) -> None:
    graphs, steps = bench.graphs("mixed"), 50_000
    options = [*ONE_AGENT, f"--max-steps={steps}"]
    rounds = bench.tune("rounds", graphs, *options, "--runs=1000", f"--portfolio-size={MEMBERS}")
    single = bench.tune("single", graphs, *options, "--runs=4000")
    teams = {
        "Copies of the winner of 4,000 runs": [read(single / "best.json")] * MEMBERS,
        "Copies of the first round's winner": [read(rounds / "best.json")] * MEMBERS,
        "Copies of the default": [{}] * MEMBERS,
        "`tune --portfolio-size`": read(rounds / "portfolio.json")["members"],
        "`portfolio`, from those 4,000 runs": pick(bench, "picked", single / "runs.jsonl"),
    }
    compare_teams(bench, "teams", graphs, steps, teams)


def long_teams(bench: Bench) -> None:
    graphs, steps = bench.graphs("mixed"), 200_000
    options = [*ONE_AGENT, f"--max-steps={steps}", "--runs=300", f"--portfolio-size={MEMBERS}"]
    rounds = bench.tune("long-rounds", graphs, *options)
    picked = pick(bench, "long-picked", *sorted(rounds.glob("**/runs.jsonl")), "--seeds=1")
    teams = {
        "Copies of the single best": [picked[0]] * MEMBERS,
        "`portfolio`, from the rounds' runs": picked,
        "`tune --portfolio-size`": read(rounds / "portfolio.json")["members"],
    }
    compare_teams(bench, "long-teams", bench.fresh_graphs("mixed"), steps, teams)


def main() -> None:
    parts = {part.__name__: part for part in (solvers, objectives, short_teams, long_teams)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--work", type=Path, default=ROOT / "build" / "tuning-gains")
    options = parser.parse_args()
    os.environ["CHROMATUNE_BUILD"] = str(options.build)
    options.work.mkdir(parents=True, exist_ok=True)
    parts[options.part](Bench(options.build, options.work))


if __name__ == "__main__":
    main()
