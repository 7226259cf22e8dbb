"""Tuners that no package provides. A test that needs one skips unless a variable names a copy."""

import os
from pathlib import Path

import pytest


def named_copy(variable, what, proof):
    folder = os.environ.get(variable)
    if not folder:
        pytest.skip(f"needs {what}: set {variable} to the folder that holds {proof}")
    assert (Path(folder) / proof).exists(), f"{variable}={folder} has no {proof}"
    return Path(folder).resolve()


def smac2():
    return named_copy("CHROMATUNE_SMAC2", "SMAC 2.10", "lib/smac.jar")


def paramils2():
    return named_copy("CHROMATUNE_PARAMILS2", "ParamILS 2.3", "param_ils_2_3_run.rb")


def paramils3():
    return named_copy("CHROMATUNE_PARAMILS3", "ParamILS 3.0", "paramils.jar")


def irace4_environment():
    """An environment in which R loads irace 4 rather than the system's."""
    library = named_copy("CHROMATUNE_IRACE4", "an R library with irace 4", "irace/DESCRIPTION")
    return {**os.environ, "R_LIBS": str(library)}
