"""`chromatune verify`, and the colouring files that it reads."""

import json

import pytest
from graph_files import INPUTS, SAVINGS, write
from support import chromatune

CYCLE = INPUTS / "windows.col"
LEGAL = "1 1\n2 2\n3 1\n4 2\n5 3\n"
EXAMS = 'Algebra 1\nTopology 2\n"Logic; advanced" 3\nG\u00e9om\u00e9trie 2\n'


def verify(graph, coloring, folder, *options):
    return chromatune("verify", graph, write(folder / "coloring", coloring), *options)


@pytest.mark.parametrize(
    "content",
    [
        *(save(LEGAL) for save in SAVINGS.values()),
        "vertex,colour\n" + LEGAL.replace(" ", ","),
        "Color,Node,note\n1,1,\n2,2,x\n1,3,\n2,4,\n3,5,\n",
        "c found by hand\n# twice\n" + LEGAL * 2,
        "5;900\n4;7.0\n3;0\n2;7\n1;0\n",
    ],
    ids=[*SAVINGS, "CSV", "other columns", "comments", "any colours"],
)
def test_a_legal_colouring_however_it_is_saved(tmp_path, content):
    result = verify(CYCLE, content, tmp_path)
    assert (result.returncode, result.stdout) == (0, "legal: 3 colours on 5 vertices\n")


def test_vertices_are_named_as_in_the_graph(tmp_path):
    assert verify(INPUTS / "exams.csv", EXAMS, tmp_path).returncode == 0
    as_csv = EXAMS.replace('"', "").replace(" 1", ",1").replace(" 2", ",2").replace(" 3", ",3")
    assert verify(INPUTS / "exams.csv", as_csv, tmp_path).returncode == 0
    assert verify(INPUTS / "sparse-ids.txt", "7000000000 1\n0 2\n12 3\n", tmp_path).returncode == 0


def test_the_first_conflict_and_missing_vertex_are_named(tmp_path):
    coloring = "Algebra 1\nTopology 1\nG\u00e9om\u00e9trie 1\n"
    result = verify(INPUTS / "exams.csv", coloring, tmp_path)
    assert result.returncode == 1
    assert "2 conflicting edges; the first joins vertices Algebra and Topology" in result.stdout
    assert "the first missing is vertex Logic; advanced" in result.stdout
    result = verify(INPUTS / "exams.csv", coloring, tmp_path, "--json")
    assert result.returncode == 1
    assert json.loads(result.stdout) == {
        "legal": False,
        "vertices": 4,
        "edges": 4,
        "colors": 1,
        "conflicts": 2,
        "uncolored": 1,
        "first_conflict": ["Algebra", "Topology"],
        "first_uncolored": "Logic; advanced",
        "notes": ["ignored 2 title or header lines"],
    }


@pytest.mark.parametrize(("graph", "coloring"), [("last-isolated.col", LEGAL), ("loop.col", "")])
def test_isolated_vertices_need_a_colour_too(tmp_path, graph, coloring):
    result = verify(INPUTS / graph, coloring, tmp_path)
    assert result.returncode == 1
    assert result.stdout.startswith("incomplete")


@pytest.mark.parametrize(
    ("coloring", "cause"),
    [
        ("0 1\n", ":1: the graph has no vertex '0': its vertices are 1 to 5"),
        (LEGAL + "6 1\n", ":6: the graph has no vertex '6'"),
        (LEGAL + "2 3\n", ":6: vertex '2' has two colours, 2 and 3"),
        ("1 red\n", ":1: 'red' is not a colour"),
        ("1 -1\n", ":1: '-1' is not a colour"),
        ("1 99999999999999999999\n", "is not a colour"),
        ("1\n2\n1\n2\n3\n", ":1: expected a vertex and its colour, but found 1 field"),
        ("<html>Not Found</html>\n", ": no line gives a vertex and its colour"),
    ],
)
def test_an_unreadable_colouring(tmp_path, coloring, cause):
    result = verify(CYCLE, coloring, tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([CYCLE], "needs two files"),
        (["-", "-"], "only one of the two files"),
        ([INPUTS / "cut-short.col", "-"], "truncated"),
        ([CYCLE, "-", "--graph-format", "metis"], "windows.col:"),
        ([CYCLE, "-", "--graph-format", "gml"], "must be one of"),
    ],
)
def test_bad_usage(arguments, cause):
    result = chromatune("verify", *arguments, input=LEGAL)
    assert result.returncode == 2
    assert cause in result.stderr
