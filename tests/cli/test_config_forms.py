"""--config takes a configuration as each tuner prints it, pasted or in a file."""

import json

import pytest
from support import ROOT
from wrapper_calls import PROTOCOLS, assert_told, call, refusal, solve

VALUES = {
    "tabucol_L": 3,
    "tabucol_alpha": 1e-4,
    "tabucol_init": "random",
    "tabucol_statistic": True,
}
PAIRS = "tabucol_L='3', tabucol_alpha='1.0E-4', tabucol_init='random', tabucol_statistic='true'"
SWITCHES = "--tabucol_L 3 --tabucol_alpha 1e-04 --tabucol_init random --tabucol_statistic TRUE"
HEADER = '"CPU Time Used","Estimated Training Performance","Wallclock Time","Incumbent ID"\n'

FORMS = {
    "our json": json.dumps({"solver": "tabucol", **VALUES}, indent=2),
    "a run record": json.dumps({"format": 1, "solver": "tabucol", "config": VALUES, "seed": "9"}),
    "smac3 json": json.dumps(VALUES | {"tabucol_statistic": "true", "tabucol_replace_steps": None}),
    "smac3 repr": "Configuration(values={\n  'tabucol_L': np.int64(3),\n"
    "  'tabucol_alpha': 0.0001,\n"
    "  'tabucol_init': np.str_('random'),\n  'tabucol_statistic': np.True_,\n})",
    "python dict": repr(VALUES),
    "smac2 paramstrings": f"17: {PAIRS}",
    "smac2 trajectory line": f"12.5, 26.0, 14.2, 17, 1.5, {PAIRS}",
    "smac2 trajectory": f"{HEADER}0.0, 1.7976931348623157E308, 0.0, 1, 0.0, tabucol_L='9', "
    f"tabucol_moves='all'\n12.5, 26.0, 14.2, 17, 1.5, {PAIRS}\n",
    "smac2 detailed trajectory": f'{HEADER}"12.5","26.0","14.2","17","1.5","{PAIRS}",\n',
    "smac2 call": "-tabucol_L '3' -tabucol_alpha '1.0E-4' -tabucol_init 'random' -statistic 'true'",
    "irace elite": f"42  {SWITCHES}",
    "irace output": f"# Best configurations as commandlines (ID first):\n42 {SWITCHES}",
    "wrapped switches": SWITCHES.replace(" --", " \\\n  --"),
    "wrapped on windows": SWITCHES.replace(" --", " \\\r\n  --"),
    "a line each": "L = 3\nalpha = 0.0001\n# a comment\ninit = random\nstatistic = yes\n",
}


def configured(graph, *arguments):
    return solve(graph, "--max-steps=0", *arguments)["config"]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_pasted_and_saved(graph, tmp_path, form):
    expected = configured(graph, "--solver=tabucol") | VALUES
    solver = [] if "tabucol" in FORMS[form] else ["--solver=tabucol"]
    assert configured(graph, *solver, "--config", FORMS[form]) == expected
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        (tmp_path / "a=b").write_text(FORMS[form], encoding=encoding)
        assert configured(graph, *solver, "--config", tmp_path / "a=b") == expected


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_config_reaches_the_wrappers(graph, protocol, monkeypatch):
    monkeypatch.setenv(
        "CHROMATUNE_OPTIONS", '--config \'{"max_steps": 0, "tabucol_init": "random"}\''
    )
    assert_told(protocol, call(protocol, graph, {}), "SUCCESS", 11)


@pytest.mark.parametrize("path", sorted((ROOT / "scenarios" / "papers").glob("*.json")), ids=str)
def test_each_paper_s_settings_load(graph, path):
    assert solve(graph, "--max-steps=5", "--config", path)["solver"] == path.stem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("best.json", "cannot read best.json"),
        ('{"tabucol_L": 3', "never closed"),
        ('{"tabucol_L": [3]}', "must be a number, a string or a boolean"),
        ('{"configs": {"1": {"tabucol_L": 3}}}', "several configurations"),
        ('{"format": 1, "members": []}', "several configurations"),
        ('{"tabucol_L": 3}\n{"tabucol_L": 4}', "several configurations"),
        ("1 --L 3\n2 --L 4", "2 configurations"),
        ("--L 3 4", "'4' belongs to no name"),
        ("L=3, alpha", "expected a name and a value at 'alpha'"),
        ("# L=3", "no parameter"),
        ('{"tabucol_LL": 3}', "did you mean 'tabucol_L'"),
    ],
)
def test_a_bad_config_is_refused(graph, tmp_path, text, cause):
    assert cause in refusal(graph, "--config", text, cwd=tmp_path)
