"""The files of a run: log, output, start and targets."""

import gzip
import json
import os
import resource
from concurrent.futures import ThreadPoolExecutor

import pytest
from small_graphs import gnp, groetzsch, write_coloring
from support import chromatune, run
from wrapper_calls import FAULTY, PROTOCOLS, assert_told, call, read_log, refusal, solve

pytestmark = pytest.mark.usefixtures("tabucol_by_default")


def disk_full_at(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


def test_32_processes_lose_and_mix_no_record(tmp_path, log):
    # The start makes each record longer than a page.
    graph = gnp(tmp_path / "g.col", 1200, 0.001)
    start = write_coloring(tmp_path / "start.txt", {v: v for v in range(1, 1201)})
    settings = {"max_steps": 0, "start": start, "log": log, "output": tmp_path / "out.txt"}
    with ThreadPoolExecutor(32) as pool:
        list(pool.map(lambda n: call(PROTOCOLS[n % 4], graph, settings, seed=n), range(96)))
    assert sorted(int(record["seed"]) for record in read_log(log)) == list(range(96))
    assert graph.colors_in(tmp_path / "out.txt") == 1200
    assert sorted(os.listdir(tmp_path)) == ["g.col", "log.jsonl", "out.txt", "start.txt"]


def test_the_logged_record_is_the_printed_one(graph, log):
    assert [solve(graph, "--max-steps=50", "--log", log)] == read_log(log)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_line_torn_by_a_full_disk_spoils_no_answer_and_no_other_line(graph, log, protocol):
    settings = {"target": 4, "log": log}
    call(protocol, graph, settings, seed=1)
    answer = call(protocol, graph, settings, seed=2, **disk_full_at(log.stat().st_size + 100))
    assert_told(protocol, answer, "SUCCESS", 4)
    assert protocol == "irace" or "cannot write the log" in answer.stderr
    call(protocol, graph, settings, seed=3)
    first, torn, third = log.read_text().splitlines()
    assert (json.loads(first)["seed"], len(torn), json.loads(third)["seed"]) == ("1", 100, "3")


@pytest.mark.parametrize("option", ["--log", "--output"])
def test_solve_prints_the_result_and_fails_if_the_disk_is_full(graph, option):
    process = chromatune("solve", graph, "--target=4", option, "/dev/full")
    assert process.returncode == 1
    assert "No space left" in process.stderr
    assert "colours    4, verified" in process.stdout


def test_a_failed_write_leaves_the_old_output(graph, tmp_path):
    output = tmp_path / "out.txt"
    output.write_text("old")
    record = solve(graph, "--target=4", "--output", output, code=1, **disk_full_at(10))
    assert "cannot write" in record["notes"][0]
    assert output.read_text() == "old"
    assert sorted(os.listdir(tmp_path)) == ["g.col", "out.txt"]


def test_the_output_is_replaced_whole_through_a_link(graph, tmp_path):
    output, link = tmp_path / "out.txt", tmp_path / "link"
    output.write_text("old")
    output.chmod(0o600)
    link.symlink_to(output.name)
    with output.open() as reader:
        solve(graph, "--target=4", "--output", link)
        assert reader.read() == "old"
    assert link.is_symlink()
    assert (graph.colors_in(output), output.stat().st_mode & 0o777) == (4, 0o600)


def test_the_colouring_can_go_to_standard_output(graph, tmp_path):
    process = chromatune("solve", graph, "--target=4", "--output", "-")
    (tmp_path / "out.txt").write_text(process.stdout)
    assert graph.colors_in(tmp_path / "out.txt") == 4
    assert "verified" in process.stderr


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("option", ["log", "output"])
@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("missing/file", "No such file"),
        (".", "Is a directory"),
        ("g.col/file", "Not a directory"),
        ("./g.col", "is also the run's graph"),
        ("-", "would mix with the printed result"),
        ("/dev/stderr", "would mix with the printed result"),
    ],
)
def test_a_bad_destination_is_reported_before_the_search(
    graph, tmp_path, protocol, option, path, cause
):
    before = graph.path.read_text()
    environment = os.environ | {"FAULTY_PID_FILE": "searched"}
    settings = {"solver": "faulty", "faulty_mode": "nothing", option: path}
    answer = call(protocol, graph, settings, folder=FAULTY, cwd=tmp_path, env=environment)
    assert_told(protocol, answer, "ABORT")
    assert cause in answer.stderr
    assert (os.listdir(tmp_path), graph.path.read_text()) == (["g.col"], before)


@pytest.mark.parametrize(
    "content", [gzip.compress(b"{}\n"), "{}\n".encode("utf-16")], ids=["gz", "16"]
)
def test_a_recoded_log_is_not_appended_to(graph, log, content):
    log.write_bytes(content)
    assert "gzipped or UTF-16" in refusal(graph, "--log", log)
    assert log.read_bytes() == content


def test_the_output_may_not_be_the_log(graph, log):
    assert "also the run's output" in refusal(graph, "--log", log, "--output", log)


def test_a_closed_standard_output_does_not_put_the_answer_in_the_log(graph, log):
    words = [1, 1, 7, graph, "--target=4", "--log", log]
    assert run("chromatune-irace", *words, preexec_fn=lambda: os.close(1)).returncode == 1
    assert [record["colors"] for record in read_log(log)] == [4]


def test_a_run_continues_from_its_start(tmp_path):
    graph = gnp(tmp_path / "g.col", 70, 0.5)
    path = tmp_path / "coloring.txt"
    first = solve(graph, "--max-steps=1", "--init=random", "--output", path)
    same = solve(graph, "--max-steps=0", "--start", path)
    assert same["coloring_hash"] == first["coloring_hash"]
    better = solve(graph, "--max-steps=3000", "--start", path, "--output", path)
    assert better["trace"][0]["colors"] == first["colors"] > graph.colors_in(path)


@pytest.mark.parametrize("steps", [0, 500])
def test_a_start_may_have_conflicts(graph, tmp_path, steps):
    path = write_coloring(tmp_path / "start.txt", {v: v % 4 + 1 for v in range(1, 12)})
    record = solve(graph, "--max-steps", steps, "--start", path, "--output", path)
    assert record["colors"] == graph.colors_in(path)


@pytest.mark.parametrize(("last", "cause"), [(10, "must be complete"), (12, "start.txt:12")])
def test_a_start_for_another_graph_is_refused(graph, tmp_path, last, cause):
    path = write_coloring(tmp_path / "start.txt", {v: v for v in range(1, last + 1)})
    assert cause in refusal(graph, "--start", path)


@pytest.mark.parametrize(
    ("content", "target"),
    [
        (b"name,target\nother,9\ng1.5,5\n", 5),
        (b"name,target\ng1,9\ng1.5,8\ng1.5.col,7\nset/g1.5.col,6\n", 6),
        (b"Bounds\n\nTarget;Source;Name\r\n5.0;a book;G1.5\r\n", 5),
        ('"name","target"\r\n"g1.5","5"\r\n'.encode("utf-16"), 5),
        (b"name\ttarget\ng1.5\t5\ng1.5\t5\n", 5),
        (b"name,target\ng1,9\n", None),
        (b"name,target\ng1.5,NA\n", None),
    ],
)
def test_targets_gives_the_most_exact_row(tmp_path, content, target):
    (tmp_path / "set").mkdir()
    graph = groetzsch(tmp_path / "set" / "g1.5.col")
    (tmp_path / "targets.csv").write_bytes(content)
    arguments = ["--max-steps=50", "--targets", tmp_path / "targets.csv"]
    record = solve(graph, *arguments)
    assert record["options"].get("target") == target
    assert len(record["notes"]) == (target is None)
    assert solve(graph, *arguments, "--target=10")["options"]["target"] == 10


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("g,4\n", "no header row"),
        ("name,target\ng,four\n", "targets.csv:2: a target is a positive whole number"),
        ("name,target\ng,4\ng,5\n", "targets.csv:3: a second, different target"),
        ("name,target\nh,4\n", "has no target for"),
    ],
)
def test_a_bad_targets_file_is_refused(graph, tmp_path, content, cause):
    (tmp_path / "targets.csv").write_text(content)
    assert cause in refusal(graph, "--objective=gap", "--targets", tmp_path / "targets.csv")
