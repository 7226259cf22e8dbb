"""A tuner's log: its progress, and the cost against each parameter."""

from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from . import plotting
from .comparison import write_commands
from .document import Document, Value, counted
from .naming import Knowledge, short_name
from .runs import Floats
from .scores import Scores

MOST_DOTS = 3000
MOST_PARAMETERS = 32
MOST_LISTED = 10
CHECKPOINTS = 150
BINS = 8
TRIANGLES = "A triangle stands for a value that is too high for the plot."
DOT: dict[str, Any] = {"color": plotting.GREY, "marker": "o", "linestyle": "", "markersize": 3}
TREND: dict[str, Any] = {"color": plotting.BLUE}
LEADER: dict[str, Any] = {"color": plotting.ORANGE}
STAR: dict[str, Any] = {"color": plotting.ORANGE, "marker": "*", "linestyle": "", "markersize": 12}


def _ceiling(values: Floats) -> float:
    """A few terrible values would flatten the rest, so they are drawn at this height."""
    return float(min(values.max(), 1.5 * np.quantile(values, 0.9)) or values.max() or 1)


def _draw_dots(axes: Axes, x: Floats, y: Floats, ceiling: float) -> None:
    sample = np.random.default_rng(1).permutation(len(x))[:MOST_DOTS]
    x, y = x[sample], y[sample]
    is_many, is_above = len(x) > 300, y > ceiling
    look: dict[str, Any] = DOT | {"alpha": 0.4 if is_many else 0.6, "mew": 0, "rasterized": is_many}
    axes.plot(x[~is_above], y[~is_above], **look)
    look |= {"marker": "^", "markersize": 4}
    axes.plot(x[is_above], np.full(is_above.sum(), ceiling), **look)
    axes.set_ylim(-0.04 * ceiling, 1.04 * ceiling)


def _write_progress(page: Document, name: str, scores: Scores) -> None:
    legend = [("a run", DOT), ("mean of nearby runs", TREND), ("the leading configuration", LEADER)]
    figure, [axes] = plotting.panels(1, 2.6, legend, gap=0.55)
    total = len(scores.runs)
    numbers = np.arange(1.0, total + 1)
    ceiling = _ceiling(scores.excess)
    _draw_dots(axes, numbers, scores.excess, ceiling)
    stretches = np.array_split(np.arange(total), min(40, max(total // 30, 1)))
    means = np.minimum([scores.excess[part].mean() for part in stretches], ceiling)
    axes.plot([part.mean() + 1 for part in stretches], means, **TREND)
    ends = np.unique(np.linspace(1, total, CHECKPOINTS).astype(int))
    leaders = scores.means[[scores.ranking(end)[0] for end in ends]]
    axes.step(ends, np.minimum(leaders, ceiling), where="post", **LEADER)
    axes.set(xlabel="runs", ylabel=f"excess {scores.measure.name}")
    plotting.whole_ticks(axes.xaxis)
    caption = (
        "The leader at each point is chosen from the runs until then, and shown with its mean over "
        f"the whole log. {TRIANGLES}"
    )
    page.figure(f"{name}-progress", "Progress", caption, figure)


def _as_numbers(texts: list[str]) -> Floats | None:
    try:
        numbers = np.array(texts, float)
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() else None


def _draw_choices(axes: Axes, texts: list[str], means: Floats, ceiling: float) -> Floats:
    choices, places = np.unique(texts, return_inverse=True)
    jitter = np.random.default_rng(1).uniform(-0.25, 0.25, len(places))
    _draw_dots(axes, places + jitter, means, ceiling)
    for place in range(len(choices)):
        median = min(float(np.median(means[places == place])), ceiling)
        axes.plot([place - 0.35, place + 0.35], [median, median], **TREND)
    labels = [plotting.printable(choice, 18) for choice in choices]
    is_crowded = len(labels) * max(map(len, labels)) > 22
    slant: dict[str, Any] = {"rotation": 22, "ha": "right"} if is_crowded else {}
    axes.set_xticks(range(len(labels)), labels, **slant)
    axes.set_xlim(-0.6, len(labels) - 0.4)
    axes.grid(visible=False, axis="x")
    return places.astype(float)


def _draw_range(axes: Axes, values: Floats, means: Floats, ceiling: float, is_log: bool) -> None:
    _draw_dots(axes, values, means, ceiling)
    edges = np.unique(np.quantile(values, np.linspace(0, 1, min(BINS, len(values) // 8 + 1) + 1)))
    bins = np.digitize(values, edges[1:-1])
    parts = [bins == number for number in np.unique(bins)]
    medians = np.minimum([np.median(means[part]) for part in parts], ceiling)
    axes.plot([np.median(values[part]) for part in parts], medians, **TREND)
    if is_log and values.min() > 0:
        axes.set_xscale("log")
        plotting.plain_log_ticks(axes.xaxis)
    else:
        axes.locator_params(axis="x", nbins=4)


def _write_parameters(page: Document, name: str, scores: Scores, known: Knowledge) -> None:
    columns: dict[str, dict[int, str]] = defaultdict(dict)
    for number, configuration in enumerate(scores.configurations):
        for parameter, text in (("solver", configuration.solver), *configuration.parameters):
            columns[parameter][number] = text
    varied = [parameter for parameter, texts in columns.items() if len(set(texts.values())) > 1]
    if not varied:
        return
    shown = sorted(varied, key=lambda parameter: -len(columns[parameter]))[:MOST_PARAMETERS]
    legend = [("a configuration", DOT), ("median", TREND), ("the first in the table below", STAR)]
    figure, panels = plotting.panels(len(shown), 1.4, legend, columns=4, gap=0.85)
    ceiling, best = _ceiling(scores.means), scores.ranking()[0]
    solver = "" if "solver" in varied else scores.configurations[0].solver
    for axes, parameter in zip(panels, sorted(shown, key=varied.index), strict=True):
        numbers, texts = list(columns[parameter]), list(columns[parameter].values())
        places = _as_numbers(texts)
        if places is None:
            places = _draw_choices(axes, texts, scores.means[numbers], ceiling)
        else:
            _draw_range(axes, places, scores.means[numbers], ceiling, parameter in known.log_scaled)
        if best in columns[parameter]:
            axes.plot(places[numbers.index(best)], min(scores.means[best], ceiling), **STAR)
        axes.set_title(plotting.printable(short_name(solver, parameter), 28))
    figure.supylabel(f"mean excess {scores.measure.name}")
    caption = (
        "The other parameters vary too, and the tuner samples most where it expects to win, so a "
        f"trend is a hint and no proof. {TRIANGLES}"
    )
    if len(shown) < len(varied):
        caption += f" These are the {len(shown)} most used of {len(varied)} parameters."
    page.figure(f"{name}-parameters", "Cost against each parameter", caption, figure)


def _write_leaders(page: Document, name: str, scores: Scores, known: Knowledge) -> None:
    rows: list[list[Value]] = []
    for rank, number in enumerate(scores.ranking(), 1):
        one = scores.configurations[number]
        names = known.names_of(one) if rank <= MOST_LISTED or one.members is None else []
        if rank > MOST_LISTED and not names:
            continue
        words = [one.solver, *(f"({name})" for name in names[:1]), known.changes(one)]
        mean = float(f"{scores.means[number]:.3g}")
        rows.append([rank, int(scores.counts[number]), mean, " ".join(words).strip()])
    page.heading("The best configurations")
    page.text(
        f"The first {MOST_LISTED}, and any others that have a name. Those with under half as many "
        "runs as the most tried one rank last."
    )
    header = ["rank", "runs", "mean excess", "solver and changes from the default"]
    page.table_with_data(f"{name}-leaders", header, rows)
    page.heading("The first of them")
    write_commands(page, scores, scores.configurations[scores.ranking()[0]])


def write_tuning(page: Document, name: str, scores: Scores, known: Knowledge) -> None:
    page.section(f"Tuning in {scores.runs[0].log}")
    graphs = len({run.graph for run in scores.runs})
    page.text(
        f"{counted(len(scores.runs), 'run')} of {len(scores.configurations):,} configurations on "
        f"{counted(graphs, 'graph')}. So that graphs can be averaged, a run's excess is its "
        f"{scores.measure.name} less the best of any run on its graph. The tuner has its own "
        "rule, and may choose another winner."
    )
    _write_progress(page, name, scores)
    _write_parameters(page, name, scores, known)
    _write_leaders(page, name, scores, known)
