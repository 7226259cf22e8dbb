"""The runs of the logs, as feed.c sends them, sorted into graphs and configurations."""

import functools
import json
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Settings = tuple[tuple[str, str], ...]
Key = TypeVar("Key", bound=Hashable)

FAILURE_COST = 1e9
MISS_PENALTY = 10
BUDGETS = ("cutoff", "max_steps")
# Options that say what is asked of a run or where its files are. Any other tells configurations
# apart, as a parameter does.
TASK_OPTIONS = ("objective", "target", "colors", "start", "graph_format")
IDLE_OPTIONS = frozenset(
    {"targets", "output", "log", "baseline", "hang_limit", "mem_limit", "kernel", "gpu"}
    | {"clock", "solver", *TASK_OPTIONS, *BUDGETS}
)


@dataclass(frozen=True, eq=False, slots=True)
class Configuration:
    """Equal ones are one object, which is quick to compare."""

    solver: str
    parameters: Settings
    options: Settings
    members: str | None
    budget: Settings


_configuration = functools.cache(Configuration)


@functools.cache
def _read_settings(line: bytes) -> tuple[Configuration | None, dict[str, str]]:
    """The configuration, if there is a solver, and the task."""
    settings = json.loads(line.decode(errors="replace"))
    solver, members = settings.get("solver"), settings.pop("members", None)
    if solver is None:
        return None, {}
    items = sorted(item for item in settings.items() if item[0] not in IDLE_OPTIONS)
    parameters = {name: text for name, text in items if name.startswith(f"{solver}_")}
    configuration = _configuration(
        solver,
        tuple(parameters.items()),
        tuple(item for item in items if item[0] not in parameters),
        None if members is None else json.dumps(members, sort_keys=True),
        tuple((name, settings[name]) for name in BUDGETS if name in settings),
    )
    return configuration, {name: settings[name] for name in TASK_OPTIONS if name in settings}


@dataclass(eq=False, slots=True)
class Graph:
    """A graph, or a graph at one fixed number of colours, which is another problem."""

    name: str
    path: str
    vertices: int


@dataclass(eq=False, slots=True)
class Run:
    log: str
    line: int
    graph: Graph
    configuration: Configuration
    seed: str
    task: dict[str, str]
    missed_target: bool
    objective: str
    cost: float  # here and in the next, NaN if the run failed
    colors: float
    runtime: float
    trace: Floats  # a row of seconds and colours for each improvement


@dataclass
class Logs:
    runs: list[Run] = field(default_factory=list)
    sizes: dict[str, int] = field(default_factory=dict)
    # Why runs gave no result, by status and cause.
    troubles: Counter[tuple[str, str]] = field(default_factory=Counter)


def group(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    """In order of first appearance."""
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return dict(groups)


class _Reader:
    def __init__(self) -> None:
        self.logs = Logs()
        self.graphs: dict[tuple[str, str | None], Graph] = {}
        self.fingerprints: dict[str, str] = {}

    def graph(self, path: str, instance: str, fingerprint: str | None, k: str | None) -> Graph:
        # A run that ended while it read the graph has no fingerprint, but is still a failure there.
        if fingerprint is not None and path not in self.fingerprints:
            self.fingerprints[path] = fingerprint
            if (path, k) in self.graphs:
                self.graphs.setdefault((fingerprint, k), self.graphs.pop((path, k)))
        key = (fingerprint or self.fingerprints.get(path, path), k)
        if key not in self.graphs:
            name = PurePath(path).name if instance != "-" else "standard input"
            self.graphs[key] = Graph(name + (f" at k = {k}" if k else ""), path, 0)
        return self.graphs[key]

    def add(self, log: str, settings: bytes, row: list[Any]) -> None:
        line, instance, path, fingerprint, status, ended, error, objective, seed = row[:9]
        vertices, cost, colors, runtime, trace = row[9:]
        configuration, task = _read_settings(settings)
        self.logs.sizes[log] += 1
        if status == "ABORT" or ended == "signal" or instance is None or configuration is None:
            cause = "interrupted by a signal" if ended == "signal" else error or "no cause given"
            self.logs.troubles["left out", cause] += 1
            return
        failed = cost is None or cost >= FAILURE_COST or status == "CRASHED"
        if failed:
            self.logs.troubles["failed", error or "the budget ended before any colouring"] += 1
        graph = self.graph(path or instance, instance, fingerprint, task.get("colors"))
        graph.vertices = int(vertices or graph.vertices)
        run = Run(
            log=log,
            line=line,
            graph=graph,
            configuration=configuration,
            seed=seed,
            task=task.copy(),
            missed_target=status == "TIMEOUT" and not failed,
            objective=objective or "colors",
            cost=np.nan if failed else cost,
            colors=np.nan if failed or colors is None else colors,
            runtime=runtime or 0.0,
            trace=np.array([] if failed or None in trace else trace, float).reshape(-1, 2),
        )
        self.logs.runs.append(run)

    def name_graphs_apart(self) -> None:
        """Adds the folder to names that repeat, and a number if that is not enough."""
        graphs = list(self.graphs.values())
        uses = Counter(graph.name for graph in graphs)
        for graph in graphs:
            if uses[graph.name] > 1:
                graph.name = str(PurePath(PurePath(graph.path).parent.name, graph.name))
        seen: Counter[str] = Counter()
        for graph in graphs:
            seen[graph.name] += 1
            graph.name += f" ({seen[graph.name]})" if seen[graph.name] > 1 else ""


def _set_budget(runs: list[Run], budget: Settings) -> None:
    for old, alike in group(runs, lambda run: run.configuration).items():
        changed = _configuration(old.solver, old.parameters, old.options, old.members, budget)
        for run in alike:
            run.configuration = changed


def _undo_capping(runs: list[Run]) -> None:
    """Under `runtime` a tuner shortens cutoffs, which must not make a miss look cheap."""
    for alike in group((run for run in runs if run.objective == "runtime"), _place).values():
        budgets = [dict(run.configuration.budget) for run in alike]
        longest = max(budgets, key=lambda budget: _seconds(budget.get("cutoff")))
        _set_budget(alike, tuple(longest.items()))
        for run in alike:
            if run.missed_target:
                run.cost = MISS_PENALTY * max(_seconds(longest.get("cutoff")), run.cost)


def _place(run: Run) -> tuple[str, Graph]:
    return run.log, run.graph


def _seconds(text: str | None) -> float:
    try:
        return float(text or 0)
    except ValueError:
        return 0.0


def _move_budgets_to_tasks(runs: list[Run]) -> None:
    """Where each graph has one budget, that belongs to the graph and not to a configuration."""
    for run in runs:
        run.task.update(run.configuration.budget)
    for alike in group(runs, lambda run: run.objective).values():
        pairs = {(run.graph, run.configuration.budget) for run in alike}
        if len(pairs) == len({run.graph for run in alike}):
            _set_budget(alike, ())


def read_logs(lines: Iterable[bytes]) -> Logs | None:
    """None if the sender gave up."""
    reader = _Reader()
    log, settings = "", b""
    for line in lines:
        if not line.endswith(b"\n"):
            break
        if line.startswith(b"{"):
            settings = line
            continue
        value = json.loads(line.decode(errors="replace"))
        if value is None:
            reader.name_graphs_apart()
            _undo_capping(reader.logs.runs)
            _move_budgets_to_tasks(reader.logs.runs)
            return reader.logs
        if isinstance(value, str):
            log = value
            reader.logs.sizes.setdefault(log, 0)
        else:
            reader.add(log, settings, value)
    return None
