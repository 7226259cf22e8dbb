"""`chromatune info`, and its features against their definitions."""

import csv
import re
import statistics
from itertools import combinations

import pytest
from graph_files import INPUTS, describe, dimacs, neighbors_of, random_edges, write
from support import chromatune


def features_of(folder, vertices, edges):
    return describe(write(folder / "graph", dimacs(vertices, edges)))[0]["features"]


def degeneracy(neighbors):
    left, largest = set(neighbors), 0
    while left:
        degree, vertex = min((len(neighbors[v] & left), v) for v in left)
        largest = max(largest, degree)
        left.remove(vertex)
    return largest


@pytest.mark.parametrize("density", [0.03, 0.2, 0.8])
def test_features_match_their_definitions(tmp_path, density):
    edges = [*random_edges(60, density, seed=3), (61, 62)]
    neighbors = neighbors_of(63, edges)
    degrees = [len(row) for row in neighbors.values()]
    ends = [(len(neighbors[u]), len(neighbors[v])) for u in neighbors for v in neighbors[u]]
    paths = [u in neighbors[v] for row in neighbors.values() for u, v in combinations(row, 2)]
    features = features_of(tmp_path, 63, edges)
    assert features.pop("clustering") == pytest.approx(statistics.mean(paths), abs=0.01)
    clique, colors = features.pop("greedy_clique"), features.pop("greedy_colors")
    assert 2 <= clique <= colors <= degeneracy(neighbors) + 1
    assert features == pytest.approx(
        {
            "vertices": 63,
            "edges": len(edges),
            "density": len(edges) / (63 * 31),
            "degree_min": 0,
            "degree_mean": statistics.mean(degrees),
            "degree_max": max(degrees),
            "degree_variation": statistics.pstdev(degrees) / statistics.mean(degrees),
            "assortativity": statistics.correlation(*zip(*ends, strict=True)),
            "components": 3,
            "largest_component": 60 / 63,
            "degeneracy": degeneracy(neighbors),
        }
    )


@pytest.mark.parametrize(("vertices", "clique"), [(1, 1), (5, 1), (2, 2), (9, 9), (30, 6)])
def test_features_of_a_clique_among_isolated_vertices(tmp_path, vertices, clique):
    features = features_of(tmp_path, vertices, list(combinations(range(1, clique + 1), 2)))
    assert None not in features.values()  # which is how JSON would show NaN
    assert features["greedy_clique"] == features["greedy_colors"] == clique
    assert features["clustering"] == (clique > 2)


def test_csv_has_a_header_and_the_instances_as_given(tmp_path):
    names = ["./plain.col", 'a "b", c.col']
    for name in names:
        write(tmp_path / name, (INPUTS / "loop.col").read_bytes())
    result = chromatune("info", "--features", *names, cwd=tmp_path)
    header, *rows = csv.reader(result.stdout.splitlines())
    features = describe(INPUTS / "loop.col")[0]["features"]
    assert header == ["instance", *features]
    assert [[row[0], *map(float, row[1:])] for row in rows] == [
        [name, *features.values()] for name in names
    ]
    assert "note: ./plain.col: dropped 1 self-loop" in result.stderr


def test_a_bad_file_does_not_hide_the_others():
    result = chromatune("info", INPUTS / "web-page.col", INPUTS / "loop.col")
    assert result.returncode == 2
    assert "a web page" in result.stderr
    assert re.search(r"fingerprint +[0-9a-f]{16}\n +vertices +5\n +edges +5\n", result.stdout)
    assert "note: dropped 1 self-loop" in result.stdout
