"""What real tuners sent and printed (tests/captured) is read as they meant it."""

import json
import os
import re

import pytest
from support import ROOT, chromatune, run, write_dimacs

NUMBER = r"\d+(\.\d+)?"
# A parameter and its value, whatever quotes, brackets or NumPy types stand between the two.
PAIR = re.compile(r"(tabucol_\w+)[\]\['\"=: ]+(?:np\.str_\(')?([\w.+-]+)")


def captured(name):
    """The lines of each titled block of a file."""
    text = (ROOT / "tests" / "captured" / name).read_text()
    blocks = [block.splitlines() for block in text.split("\n\n")]
    cases = [pytest.param(b[1:], id=b[0][2:]) for b in blocks if not b[-1].startswith("#")]
    assert cases
    return cases


def parameters_in(text):
    values = {}
    for name, value in PAIR.findall(text):
        is_word = value[0].isalpha() and value not in ("true", "false")
        values[name] = value if is_word else json.loads(value)
    if not values.get("tabucol_replace"):
        values.pop("tabucol_replace_steps", None)
    assert values
    return values


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "train").mkdir()
    for name in ("train/g1.col", "train/g2.col", "my graph.col"):
        write_dimacs(tmp_path / name, 5, [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)])
    return tmp_path


@pytest.mark.parametrize("lines", captured("calls.txt"))
def test_a_call_runs_what_it_asks_for_and_gets_its_answer(lines, folder):
    wrapper, meaning = lines[0].split(" ", 1)
    expected = {"max_steps": 50, "cutoff": None, "target": None, **json.loads(meaning)}
    seed = expected.pop("seed")
    environment = {**os.environ, "CHROMATUNE_OPTIONS": "--max-steps 50 --log log.jsonl"}
    done = run(f"chromatune-{wrapper}", *lines[1][1:-1].split("]["), cwd=folder, env=environment)
    assert (done.returncode, done.stderr) == (0, "")

    record = json.loads((folder / "log.jsonl").read_text())
    assert record["instance"] in lines[1].replace("][", " ")
    assert record["seed"] == seed
    assert {name: record["options"].get(name) for name in expected} == expected
    assert record["config"].items() >= parameters_in(lines[1]).items()

    # A sanitized build can need more than the shortest cutoff here just to start.
    late = record["status"] == "TIMEOUT" and record["options"]["cutoff"] < 0.5
    status, cost = ("TIMEOUT", 10**9) if late else ("SUCCESS", record["colors"])
    answer = {
        "smac": rf"Result for ParamILS: {status}, {NUMBER}, \d+, {cost}, {seed}\n",
        "smac3": rf"cost={cost}; runtime={NUMBER}; status={status}\n",
        "irace": rf"{cost} {NUMBER}\n",
    }[wrapper]
    if "[--config]" in lines[1]:
        fields = f'"status": "{status}", "cost": {cost}, "runtime": {NUMBER}, "misc": ""'
        answer = rf"Result of this algorithm run: {{{fields}}}\n{answer}"
    assert re.fullmatch(answer, done.stdout)


@pytest.mark.parametrize("as_file", [False, True], ids=["pasted", "file"])
@pytest.mark.parametrize("lines", captured("configurations.txt"))
def test_solve_reads_a_printed_configuration(lines, as_file, folder):
    text = "\n".join(lines)
    (folder / "saved.txt").write_text(text + "\n")
    config = "saved.txt" if as_file else text
    options = ["--config", config, "--max-steps", 1, "--json"]
    done = chromatune("solve", "my graph.col", *options, cwd=folder)
    assert (done.returncode, done.stderr) == (0, "")
    values = parameters_in(text)
    assert len(values) >= 9 and json.loads(done.stdout)["config"].items() >= values.items()
