"""What configurations are called, and the commands that run them again."""

import math
import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath

from .runs import Configuration, Run

LONGEST_DIFFERENCE = 26


def short_name(solver: str, parameter: str) -> str:
    return parameter.removeprefix(f"{solver}_")


def short_value(text: str) -> str:
    try:
        return f"{float(text):.4g}" if "." in text else text
    except ValueError:
        return text


def _settings(configuration: Configuration) -> dict[str, str]:
    return dict(configuration.parameters + configuration.options + configuration.budget)


def _spell(solver: str, settings: dict[str, str]) -> str:
    pairs = (f"{short_name(solver, name)}={short_value(text)}" for name, text in settings.items())
    return " ".join(pairs)


def _differences(own: dict[str, str], all_of_them: list[dict[str, str]]) -> dict[str, str]:
    return {
        name: text
        for name, text in own.items()
        if any(other.get(name) != text for other in all_of_them)
    }


@dataclass(frozen=True)
class Knowledge:
    """What the executable knows and the logs do not say."""

    configurations: list[tuple[str, dict[str, str]]]  # names and values, the user's own first
    log_scaled: list[str]
    worker_counts: list[str]

    def _kin_of(self, configuration: Configuration) -> Iterator[tuple[str, dict[str, str]]]:
        """The known ones of its solver. A record holds the number that 0 workers came to."""
        options = dict(configuration.options)
        counts = (options.get(name, "") for name in ("threads", "ranks"))
        threads = str(math.prod(int(count) for count in counts if count.isdecimal()))
        for name, values in self.configurations:
            if values["solver"] == configuration.solver:
                zeros = (count for count in self.worker_counts if values.get(count) == "0")
                yield name, values | dict.fromkeys(zeros, threads)

    def names_of(self, configuration: Configuration) -> list[str]:
        own = {"solver": configuration.solver, **dict(configuration.parameters)}.items()
        if configuration.members is not None:
            return [PurePath(dict(configuration.options).get("portfolio", "portfolio")).stem]
        return [name for name, values in self._kin_of(configuration) if values.items() <= own]

    def changes(self, configuration: Configuration) -> str:
        """Its values that are not the solver's defaults, and its options."""
        usual = {name: text for name, text in configuration.options if text == "auto"}
        usual |= {"threads": "1", "ranks": "1"}
        for name, values in self._kin_of(configuration):
            if name == "default":
                usual |= values
        return _spell(configuration.solver, _differences(_settings(configuration), [usual]))

    def labels(self, configurations: list[Configuration]) -> dict[Configuration, str]:
        """Short and distinct: the solver, a known name, and what still differs, or a number."""
        stems = {}
        for one in configurations:
            names = self.names_of(one)
            is_alone = sum(other.solver == one.solver for other in configurations) == 1
            needs_name = names and not (is_alone and names[0] == "default")
            stems[one] = f"{one.solver} {names[0]}" if needs_name else one.solver
        labels = {}
        for one, stem in stems.items():
            kin = [other for other in configurations if other.solver == one.solver]
            rivals = [other for other in kin if stem in (stems[other], one.solver)]
            difference = _spell(one.solver, _differences(_settings(one), [*map(_settings, rivals)]))
            is_long = len(difference) > LONGEST_DIFFERENCE
            labels[one] = f"{stem} #{kin.index(one) + 1}" if is_long else f"{stem} {difference}"
        uses = Counter(labels.values())
        return {
            one: label.strip() + (f" #{number}" if uses[label] > 1 else "")
            for number, (one, label) in enumerate(labels.items(), 1)
        }


def _as_file(path: str) -> str:
    return f"./{path}" if path.startswith("-") and path != "-" else path


def solve_command(run: Run) -> str:
    settings = {"solver": run.configuration.solver, **_settings(run.configuration), **run.task}
    parameters = dict(run.configuration.parameters)
    words = ["chromatune", "solve", _as_file(run.graph.path)]
    for name, text in {**settings, "seed": run.seed}.items():
        is_usual = text == "auto" and name != "solver" and name not in parameters
        if not is_usual and (name, text) != ("ranks", "1"):
            words.append(f"--{name}={text}")
    return shlex.join(words)


def rerun_command(run: Run) -> str:
    return shlex.join(["chromatune", "rerun", _as_file(run.log), "--line", str(run.line)])
