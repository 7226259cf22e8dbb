"""The option `baseline`: what a tuner is told, and what the record keeps."""

import json

import pytest
from small_graphs import gnp
from support import chromatune
from wrapper_calls import FAULTY, PROTOCOLS, assert_told, call, read_log, refusal, solve

pytestmark = pytest.mark.usefixtures("tabucol_by_default")

RUN = {"solver": "tabucol", "max-steps": 200}


def as_options(settings):
    return [f"--{name}={value}" for name, value in settings.items()]


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    return gnp(tmp_path_factory.mktemp("graphs") / "g.col", 60, 0.5)


@pytest.fixture(scope="module")
def record(graph):
    return solve(graph, *as_options(RUN), "--seed=7")


@pytest.fixture
def baseline(tmp_path, record):
    """Writes a log with one changed copy of the record for each argument."""

    def write(*changes):
        path = tmp_path / "baseline.jsonl"
        path.write_text("".join(json.dumps(record | change) + "\n" for change in changes))
        return path

    return write


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_tuner_is_told_the_better_cost(graph, record, baseline, tmp_path, protocol):
    own, log = record["cost"], tmp_path / "log.jsonl"
    for costs, told in [((own + 1, own - 2, own - 1), own - 2), ((own + 1,), own)]:
        path = baseline(*({"cost": cost} for cost in costs))
        answer = call(protocol, graph, {**RUN, "baseline": path, "log": log})
        assert_told(protocol, answer, "SUCCESS", told)
        assert (read_log(log)[-1]["cost"], read_log(log)[-1]["reported_cost"]) == (own, told)
    path.unlink()
    assert chromatune("rerun", log).returncode == 0


def test_only_finished_runs_on_this_graph_count(graph, record, baseline):
    others = [{"fingerprint": "0123456789abcdef"}, {"ended": "signal"}, {"status": "ABORT"}]
    path = baseline(*({"cost": 1} | other for other in others))
    solved = solve(graph, *as_options(RUN), "--baseline", path)
    assert solved["reported_cost"] == solved["cost"]
    assert "has no run on this graph" in solved["notes"][0]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_miss_is_covered_only_by_a_quicker_hit(graph, baseline, protocol):
    settings = {"solver": "tabucol", "objective": "runtime", "target": 4}
    timed = {"objective": "runtime", "options": {"target": 4, "cutoff": 9}}
    missed = call(protocol, graph, settings, cutoff=0.03)
    slow = baseline(timed | {"cost": 5}, timed | {"cost": 0.001, "status": "TIMEOUT"})
    answer = call(protocol, graph, {**settings, "baseline": slow}, cutoff=0.03)
    assert (answer.status, answer.cost) == (missed.status, missed.cost)
    quick = baseline(timed | {"cost": 0.002})
    answer = call(protocol, graph, {**settings, "baseline": quick}, cutoff=0.03)
    assert_told(protocol, answer, "SUCCESS", 0.002)


def test_a_crash_is_not_covered(graph, baseline):
    settings = {"solver": "faulty", "mode": "crash", "baseline": baseline({"cost": 3})}
    assert_told("smac", call("smac", graph, settings, folder=FAULTY), "CRASHED")


def test_costs_of_another_kind_are_not_mixed_in_silence(graph, baseline):
    options = [*as_options(RUN), "--baseline", baseline({})]
    assert "the baseline's objective is colors" in refusal(graph, *options, "--objective=smooth")
    assert "another --target" in refusal(graph, *options, "--target=20")
    assert "another budget" in solve(graph, *options, "--max-steps=9")["notes"][0]


def test_a_baseline_must_be_a_log_that_the_run_leaves_alone(graph, baseline, tmp_path):
    path = baseline({})
    for options, cause in [
        (["--baseline", tmp_path / "absent"], "absent"),
        (["--baseline", tmp_path], "not a regular file"),
        (["--baseline", graph], "is no run log"),
        (["--baseline", path, "--log", path], "also the run's baseline"),
        (["--baseline", path, "--output", path], "also the run's baseline"),
    ]:
        assert cause in refusal(graph, *as_options(RUN), *options)
    assert len(read_log(path)) == 1
