"""What the benchmarks share: their common options, the public graphs, and timing a command."""

import argparse
import csv
import gzip
import json
import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]


def parser_with_graphs(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    graphs = os.environ.get("CHROMATUNE_GRAPHS")
    parser.add_argument(
        "--graphs",
        type=Path,
        default=graphs,
        required=not graphs,
        help="the folder that holds dimacs/ (default: CHROMATUNE_GRAPHS)",
    )
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    return parser


def unpack(graphs: Path, name: str, folder: str) -> Path:
    """A plain copy of a public graph, since other programs do not read gzip."""
    path = Path(folder) / f"{name}.col"
    path.write_bytes(gzip.decompress((graphs / "dimacs" / f"{name}.col.gz").read_bytes()))
    return path


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Timing:
    cpu: float
    wall: float
    output: str


def timed(*command: object) -> Timing:
    """Runs a command that must succeed, with none of the user's default options."""
    environment = {name: v for name, v in os.environ.items() if name != "CHROMATUNE_OPTIONS"}
    environment["OMP_NUM_THREADS"] = "1"
    words = [str(word) for word in command]
    cpu, wall = children_cpu_seconds(), time.perf_counter()
    result = subprocess.run(words, env=environment, capture_output=True, text=True, check=False)
    timing = Timing(children_cpu_seconds() - cpu, time.perf_counter() - wall, result.stdout)
    if result.returncode != 0:
        raise SystemExit(f"{' '.join(words)} failed: {result.stderr.strip()}")
    return timing


def solve(build: Path, graph: Path, *options: object) -> dict[str, Any]:
    """The record of a `chromatune solve` that must succeed."""
    run = timed(build / "bin" / "chromatune", "solve", graph, "--json", *options)
    record: dict[str, Any] = json.loads(run.output)
    return record


def public_graph(graphs: Path, name: str) -> Path:
    return graphs / "dimacs" / f"{name}.col.gz"


def read_targets(file_name: str) -> dict[str, int]:
    """A paper's colours by graph, from a table beside this file."""
    with (Path(__file__).resolve().parent / file_name).open() as lines:
        rows = csv.DictReader(line for line in lines if not line.startswith("#"))
        return {row["name"]: int(row["target"]) for row in rows}


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_header(*titles: object) -> None:
    print_row(*titles)
    print("|---|" + "--:|" * (len(titles) - 1))
