#!/usr/bin/env python3
"""Measures how fast graphs are read, and how time and memory grow with their size.

Each figure is a whole process, `chromatune verify GRAPH` with an empty colouring: it starts, reads,
builds the graph and exits. Files come from the page cache. The cases take turns, and each reports
its median. The speed of a gzipped file counts its unpacked bytes.
"""

import gzip
import os
import random
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from multiprocessing import Process
from pathlib import Path

from measuring import SILENCE, parser_with_build, print_header, print_row

SPARSE_DEGREE = 20
INCOMPLETE_COLORING = 1


def edges_of(graph: Path) -> Iterator[list[str]]:
    with graph.open() as lines:
        yield from (line.split()[1:] for line in lines if line.startswith("e"))


def sizes_of(graph: Path) -> list[str]:
    with graph.open() as lines:
        return next(line for line in lines if line.startswith("p")).split()[2:]


def write_gzip(graph: Path, path: Path) -> None:
    with graph.open("rb") as plain, gzip.open(path, "wb", compresslevel=4) as packed:
        shutil.copyfileobj(plain, packed)


def write_shuffled(graph: Path, path: Path) -> None:
    comment, problem, *edges = graph.read_bytes().splitlines(keepends=True)
    random.Random(1).shuffle(edges)
    path.write_bytes(b"".join([comment, problem, *edges]))


def write_matrix_market(graph: Path, path: Path) -> None:
    vertices, edges = sizes_of(graph)
    with path.open("w") as out:
        out.write(
            f"%%MatrixMarket matrix coordinate pattern symmetric\n{vertices} {vertices} {edges}\n"
        )
        out.writelines(f"{v} {u}\n" for u, v in edges_of(graph))


def write_metis(graph: Path, path: Path) -> None:
    vertices, edges = sizes_of(graph)
    rows: list[list[str]] = [[] for _ in range(int(vertices))]
    for u, v in edges_of(graph):
        rows[int(u) - 1].append(v)
        rows[int(v) - 1].append(u)
    path.write_text(f"{vertices} {edges}\n" + "".join(" ".join(row) + "\n" for row in rows))


def write_edge_list(graph: Path, path: Path) -> None:
    with path.open("w") as out:
        out.writelines(f"{u}\t{v}\n" for u, v in edges_of(graph))


CONVERSIONS: dict[str, Callable[[Path, Path], None]] = {
    "DIMACS, shuffled": write_shuffled,
    "DIMACS, gzip": write_gzip,
    "Matrix Market": write_matrix_market,
    "METIS": write_metis,
    "edge list": write_edge_list,
}


@dataclass
class Case:
    path: Path
    megabytes: float
    seconds: list[float] = field(default_factory=list)
    peak_mib: float = 0

    def measure(self, program: Path) -> None:
        command = [str(program), "verify", str(self.path), os.devnull]
        start = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(program, command, {}, file_actions=SILENCE), 0)
        self.seconds.append(time.perf_counter() - start)
        if os.waitstatus_to_exitcode(status) != INCOMPLETE_COLORING:
            raise SystemExit(f"{self.path} was not read")
        self.peak_mib = usage.ru_maxrss / 1024

    def median(self) -> float:
        return statistics.median(self.seconds)


def make_cases(program: Path, folder: Path, edges: int) -> dict[str, Case]:
    def generate(name: str, vertices: int, density: float) -> Case:
        path = folder / f"{name}-{edges}"
        recipe = ["gnp", str(vertices), str(density), "--output", str(path)]
        subprocess.run([program, "generate", *recipe], check=True)
        return Case(path, path.stat().st_size / 1e6)

    vertices = 2 * edges // SPARSE_DEGREE
    sparse = generate("sparse", vertices, SPARSE_DEGREE / (vertices - 1))
    cases = {"DIMACS, dense": generate("dense", round(2 * edges**0.5), 0.5), "DIMACS": sparse}
    for name, convert in CONVERSIONS.items():
        path = folder / f"{convert.__name__}-{edges}"
        # A child inherits its parent's peak memory, so this process must stay small.
        worker = Process(target=convert, args=(sparse.path, path))
        worker.start()
        worker.join()
        size = sparse.megabytes if convert is write_gzip else path.stat().st_size / 1e6
        cases[name] = Case(path, size)
    return cases


def growth(small: float, large: float) -> list[str]:
    return [f"{small:.0f}", f"{large:.0f}", f"{large / small:.1f}"]


def main() -> None:
    parser = parser_with_build(__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000, help="of the smaller graphs")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    program = options.build / "bin" / "chromatune"
    with tempfile.TemporaryDirectory() as folder:
        small, large = (make_cases(program, Path(folder), options.edges * k) for k in (1, 10))
        for _ in range(options.rounds):
            for case in [*small.values(), *large.values()]:
                case.measure(program)
    print(f"1x is {options.edges} edges; mean degree {SPARSE_DEGREE}, or density 0.5 if dense.\n")
    print_header(
        "Format", "MB/s 1x", "MB/s 10x", "ms 1x", "ms 10x", "ratio", "MiB 1x", "MiB 10x", "ratio"
    )
    for name, a in small.items():
        b = large[name]
        speeds = (f"{case.megabytes / case.median():.0f}" for case in (a, b))
        times = growth(1000 * a.median(), 1000 * b.median())
        print_row(name, *speeds, *times, *growth(a.peak_mib, b.peak_mib))


if __name__ == "__main__":
    main()
