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
