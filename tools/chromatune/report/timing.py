"""Colours against time, and the distributions of the time to a target, from the runs' traces."""

from collections.abc import Callable
from statistics import median_low

import numpy as np
from matplotlib.axes import Axes

from . import plotting
from .comparison import Comparison
from .document import Document
from .runs import Floats, Graph, Run

MOST_GRAPHS = 12
MOST_RUNS = 500  # behind one median
MOMENTS = 240
SHORTEST_TIME = 1e-6

Cells = list[list[Run]]


def _colored(cells: Cells) -> list[Run]:
    return [run for runs in cells for run in runs if len(run.trace) > 0]


def _choose_graphs(comparison: Comparison) -> list[Graph]:
    """Those on which the final colours vary most, in the table's order."""
    finals = {
        graph: [run.trace[-1, 1] for run in _colored(cells)]
        for graph, cells in comparison.cells.items()
    }
    graphs = [graph for graph in comparison.graphs if finals[graph]]
    chosen = sorted(graphs, key=lambda graph: -np.std(finals[graph]))[:MOST_GRAPHS]
    return [graph for graph in graphs if graph in chosen]


def _end(runs: list[Run]) -> float:
    return float(max(SHORTEST_TIME, *(max([run.runtime, *run.trace[-1:, 0]]) for run in runs)))


def _set_time_axis(axes: Axes, first: float, last: float) -> None:
    axes.set(xscale="log", xlim=(max(first, SHORTEST_TIME) / 1.3, last * 1.3))
    plotting.plain_log_ticks(axes.xaxis)


def _colors_at(run: Run, moments: Floats) -> Floats:
    """Infinite before the first colouring."""
    levels = np.concatenate(([np.inf], run.trace[:, 1]))
    return levels[np.searchsorted(run.trace[:, 0], moments, side="right")]


def _draw_descent(axes: Axes, cells: Cells) -> str:
    colored = _colored(cells)
    first = max(min(run.trace[0, 0] for run in colored), SHORTEST_TIME)
    drawn: list[Floats] = []
    for number, runs in enumerate(cells):
        if runs:
            moments = np.geomspace(first, max(_end(runs), first), MOMENTS)
            sample = runs[:: len(runs) // MOST_RUNS + 1]
            median = np.median([_colors_at(run, moments) for run in sample], axis=0)
            style = plotting.series_style(number)
            axes.step(moments, median, where="post", marker="o", markevery=[-1], ms=4, **style)
            drawn += [median[np.isfinite(median)]] if np.isfinite(median[-1]) else []
    # A start with one colour for each vertex would flatten all the rest.
    curves = drawn or [run.trace[:, 1] for run in colored]
    finals = [curve[-1] for curve in curves]
    highest = max(curve[0] for curve in curves)
    top = min(highest, max(max(finals), 1.5 * min(finals) + 2))
    margin = 0.3 + 0.04 * (top - min(finals))
    axes.set_ylim(min(finals) - margin, top + margin)
    plotting.whole_ticks(axes.yaxis)
    _set_time_axis(axes, first, _end([run for runs in cells for run in runs]))
    return ""


def choose_target(runs: list[Run]) -> int:
    """The runs' own target, or else the fewest colours that half of them reached."""
    given = {run.task.get("target", run.task.get("colors", "")) for run in runs}
    if len(given) == 1 and (target := given.pop()).isdecimal():
        return int(target)
    return int(median_low(run.trace[-1, 1] for run in runs))


def _draw_time_to_target(axes: Axes, cells: Cells) -> str:
    target = choose_target(_colored(cells))
    last = first = _end([run for runs in cells for run in runs])
    for number, runs in enumerate(cells):
        if runs:
            hits = (run.trace[run.trace[:, 1] <= target, 0] for run in runs)
            times = sorted(max(hit[0], SHORTEST_TIME) for hit in hits if hit.size > 0)
            first = min([first, *times[:1]])
            shares = 100 * np.minimum(np.arange(len(times) + 2), len(times)) / len(runs)
            moments = [SHORTEST_TIME / 2, *times, _end(runs)]
            axes.step(moments, shares, where="post", **plotting.series_style(number))
    axes.set_ylim(-4, 104)
    _set_time_axis(axes, first / 1.5, last)
    return f", {target} colours"


def write_timing(page: Document, comparison: Comparison) -> None:
    graphs = _choose_graphs(comparison)
    if not graphs:
        return

    def write(
        name: str, title: str, caption: str, unit: str, draw: Callable[[Axes, Cells], str]
    ) -> None:
        figure, panels = plotting.panels(len(graphs), 1.9, comparison.legend(), gap=0.8)
        for axes, graph in zip(panels, graphs, strict=True):
            detail = draw(axes, comparison.cells[graph])
            axes.set_title(plotting.printable(graph.name, 26) + detail)
            axes.set_xlabel("seconds", labelpad=1)
        figure.supylabel(unit)
        page.figure(name, title, caption, figure)

    page.section("Time")
    if len(graphs) < len(comparison.graphs):
        page.text(f"On the {len(graphs)} graphs where the runs' results differ most.")
    caption = "The median over the runs of the best legal colouring so far. A dot marks the end."
    write("colors-against-time", "Colours against time", caption, "colours", _draw_descent)
    caption = (
        "The share of runs that had reached the target. For runs that were given none, it is the "
        "fewest colours that half of all runs on the graph reached."
    )
    write("time-to-target", "Time to target", caption, "runs at target, %", _draw_time_to_target)
