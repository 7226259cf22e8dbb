"""The tuners' own parsers. Each reader gives {name: Parameter} for each of its files.

Those in other languages, in tests/spaces, print a line for each parameter: the file, the name and
the fields of Parameter, separated by tabs, with commas within a list.
"""

import subprocess
import warnings
from typing import NamedTuple

import peers
from support import ROOT

SCRIPTS = ROOT / "tests" / "spaces"


class Parameter(NamedTuple):
    type: str  # choice, integer or real
    domain: tuple  # the choices, or the bounds
    log: bool = False
    default: object = None
    parent: str = ""
    parent_values: tuple = ()


def from_configspace(space):
    import ConfigSpace

    assert not space.forbidden_clauses
    conditions = {condition.child.name: condition for condition in space.conditions}
    result = {}
    for name, item in space.items():
        if isinstance(item, ConfigSpace.CategoricalHyperparameter):
            parameter = Parameter("choice", tuple(item.choices), False, item.default_value)
        else:
            whole = isinstance(item, ConfigSpace.UniformIntegerHyperparameter)
            bounds = (item.lower, item.upper)
            kind = "integer" if whole else "real"
            parameter = Parameter(kind, bounds, item.log, item.default_value)
        if condition := conditions.get(name):
            several = isinstance(condition, ConfigSpace.InCondition)
            values = tuple(condition.values) if several else (condition.value,)
            parameter = parameter._replace(parent=condition.parent.name, parent_values=values)
        result[name] = parameter
    return result


def configspace_json(files):
    from ConfigSpace import ConfigurationSpace

    return [from_configspace(ConfigurationSpace.from_json(file)) for file in files]


def configspace_pcs(files, old=False):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        from ConfigSpace.read_and_write import pcs, pcs_new

        read = pcs.read if old else pcs_new.read
        return [from_configspace(read(file.read_text().splitlines())) for file in files]


def from_script(command, files, env=None):
    done = subprocess.run([*command, *files], capture_output=True, text=True, env=env, check=False)
    assert done.returncode == 0 and "WARN" not in done.stdout, done.stdout + done.stderr
    spaces = {str(file): {} for file in files}
    for line in done.stdout.splitlines():
        if "\t" not in line:
            continue
        file, name, kind, domain, log, default, parent, values = line.split("\t")
        # SMAC 2 gives bounds back through a logarithm.
        value = str if kind == "choice" else lambda text: round(float(text), 8)
        spaces[file][name] = Parameter(
            kind,
            tuple(map(value, domain.split(","))),
            log.lower() == "true",
            value(default) if default else None,
            parent,
            tuple(values.split(",")) if values else (),
        )
    return list(spaces.values())


def irace(files, env=None):
    return from_script(["Rscript", SCRIPTS / "read_irace.R"], files, env)


def smac2(files):
    return from_script(["java", "-cp", peers.smac2() / "lib/*", SCRIPTS / "ReadSmac2.java"], files)


def paramils2(files):
    return from_script(["ruby", "-I", peers.paramils2(), SCRIPTS / "read_paramils.rb"], files)
