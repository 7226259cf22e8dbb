"""The layout that docs/architecture.md promises, read from the #include lines."""

import re
from collections import defaultdict
from graphlib import TopologicalSorter

import pytest
from support import ROOT

LAYERS = ["kernels", "solvers", "wrapper", "tools"]
SEARCH_PATH = [ROOT, ROOT / "kernels", ROOT / "solvers", ROOT / "solvers" / "include"]
AROUND_THE_SEARCH = {"api", "io", "referee"}


@pytest.fixture(scope="module")
def includes():
    """Pairs of a file and a header of the project that it includes, as tuples of path parts."""
    pairs = []
    for layer in LAYERS:
        for path in (ROOT / layer).rglob("*.[ch]"):
            for name in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE):
                found = [folder / name for folder in SEARCH_PATH if (folder / name).exists()]
                pairs += [(path.relative_to(ROOT).parts, f.relative_to(ROOT).parts) for f in found]
    assert {user[0] for user, _ in pairs} == set(LAYERS)
    return pairs


def test_layers_depend_downwards(includes):
    assert [pair for pair in includes if LAYERS.index(pair[0][0]) < LAYERS.index(pair[1][0])] == []


def test_modules_form_no_cycle(includes):
    """A module is a file of wrapper/ with its header, or a folder of solvers/."""
    needs = defaultdict(set)
    for pair in includes:
        user, used = ("/".join(p if p[0] == "wrapper" else p[:2]).rsplit(".")[0] for p in pair)
        needs[user] |= {used} - {user}
    order = list(TopologicalSorter(needs).static_order())
    assert order.index("solvers/core") < order.index("solvers/team") < order.index("solvers/mix")


def test_a_solver_knows_no_file_format_and_the_referee_no_search(includes):
    within = [(user[1], used[1]) for user, used in includes if user[0] == used[0] == "solvers"]
    assert {user for user, used in within if used in AROUND_THE_SEARCH} == AROUND_THE_SEARCH
    assert {used for user, used in within if user == "referee"} == {"core", "referee"}
