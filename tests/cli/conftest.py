"""Fixtures that the tests of the executables share."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def public_graphs():
    """The folder that holds dimacs/, formats/ and best-known.csv."""
    folder = os.environ.get("CHROMATUNE_GRAPHS")
    if not folder:
        pytest.skip("needs the public graphs: set CHROMATUNE_GRAPHS to their folder")
    assert (Path(folder) / "dimacs").is_dir(), f"CHROMATUNE_GRAPHS={folder} has no dimacs/"
    return Path(folder).resolve()


@pytest.fixture(autouse=True)
def no_default_options(monkeypatch):
    monkeypatch.delenv("CHROMATUNE_OPTIONS", raising=False)


@pytest.fixture
def tabucol_by_default(no_default_options, monkeypatch):
    """For tests of all that surrounds a solver: Tabucol's steps are short and it proves nothing."""
    monkeypatch.setenv("CHROMATUNE_OPTIONS", "--solver tabucol")
