"""The exact and greedy solvers as users run them."""

import json

import pytest
from small_graphs import complete, gnp, write_coloring
from support import chromatune
from wrapper_calls import solve


def proof_of(record):
    return record["colors"], record["lower_bound"], record["optimal"], record["ended"]


def test_a_proof_makes_smooth_whole(graph):
    record = solve(graph, "--solver=exact", "--objective=smooth")
    assert (*proof_of(record), record["cost"]) == (4, 4, True, "optimal", 4)


def test_one_step_short_of_the_proof_claims_nothing(graph):
    steps = solve(graph, "--solver=exact")["steps"]
    assert solve(graph, "--solver=exact", "--max-steps", steps)["optimal"]
    record = solve(graph, "--solver=exact", "--objective=smooth", "--max-steps", steps - 1)
    assert proof_of(record) == (4, 3, False, "steps")
    assert record["cost"] > 4


def test_a_fixed_k_is_found_or_refuted(graph):
    assert proof_of(solve(graph, "--solver=exact", "--colors=4")) == (4, 3, False, "target")
    refuted = solve(graph, "--solver=exact", "--colors=3", "--objective=conflicts")
    assert (refuted["lower_bound"], refuted["cost"] > 0) == (4, True)


def test_the_cutoff_leaves_a_colouring_and_a_clique_that_replay(tmp_path):
    log = tmp_path / "runs.jsonl"
    hard = gnp(tmp_path / "hard.col", 150, 0.5)
    record = solve(hard, "--solver=exact", "--cutoff=0.3", "--log", log)
    assert (record["ended"], record["optimal"]) == ("cutoff", False)
    assert 8 <= record["lower_bound"] <= 12 < record["colors"]
    again = json.loads(chromatune("rerun", log, "--json").stdout)
    assert (again["matched"], again["lower_bound"]) == (True, record["lower_bound"])


def test_a_start_is_the_upper_bound(tmp_path):
    medium = gnp(tmp_path / "medium.col", 50, 0.5)
    best = tmp_path / "best.txt"
    cold = solve(medium, "--solver=exact", "--output", best)
    warm = solve(medium, "--solver=exact", "--start", best)
    assert (len(cold["trace"]) > 1, len(warm["trace"])) == (True, 1)
    assert proof_of(warm) == proof_of(cold)
    assert warm["steps"] < cold["steps"]


def test_an_illegal_start_proves_nothing(tmp_path):
    clique = complete(tmp_path / "k5.col", 5)
    start = write_coloring(tmp_path / "start.txt", {v: 1 + v % 2 for v in range(1, 6)})
    assert proof_of(solve(clique, "--solver=exact", "--start", start)) == (5, 5, True, "optimal")


@pytest.mark.parametrize(
    ("name", "chromatic"), [("myciel4", 5), ("queen6_6", 7), ("queen7_7", 7), ("DSJC125.1", 5)]
)
def test_known_chromatic_numbers_are_proved(public_graphs, name, chromatic):
    path = public_graphs / "dimacs" / f"{name}.col.gz"
    record = solve(path, "--solver=exact", "--max-steps=1e6")
    assert proof_of(record) == (chromatic, chromatic, True, "optimal")


def test_greedy_keeps_the_best_of_its_tries(tmp_path):
    dense = gnp(tmp_path / "dense.col", 100, 0.5)
    once = solve(dense, "--solver=greedy", "--method=random")
    often = solve(dense, "--solver=greedy", "--method=random", "--tries=300")
    assert (once["steps"], often["steps"], often["ended"]) == (1, 300, "solver")
    assert often["colors"] < often["trace"][0]["colors"] == once["colors"]
