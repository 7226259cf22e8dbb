"""What the benchmarks share: their common options, the public graphs, and timing a command."""

import argparse
import gzip
import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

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
