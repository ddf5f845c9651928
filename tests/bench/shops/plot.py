"""Quality against time, in a panel for each group."""

import math
import statistics
from collections.abc import Callable
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, NullFormatter

from .comparison import Comparison, compare_by_group
from .runs import OURS, PEER, Run

FIRST_SECOND = 0.005
POINTS = 200
PANELS_PER_ROW = 3
PANEL_INCHES = (4.2, 3.2)

ValueAt = Callable[[Comparison, float], float | None]
STYLES: dict[str, tuple[ValueAt, str, str]] = {
    OURS: (lambda pair, seconds: pair.ours.value_at(seconds) if pair.ours else None, "#0072B2", "-"),
    PEER: (Comparison.peer_value, "#D55E00", "--"),
}


def mean_above(pairs: list[Comparison], value_at: ValueAt, seconds: float) -> float:
    """Not a number, and so not drawn, until every instance has a plan."""
    shares = [pair.percent_above(value_at(pair, seconds)) for pair in pairs]
    return statistics.fmean(math.nan if share is None else share for share in shares)


def draw(runs: list[Run], path: Path) -> None:
    groups = compare_by_group(runs)
    columns, rows = min(len(groups), PANELS_PER_ROW), math.ceil(len(groups) / PANELS_PER_ROW)
    figure = Figure(figsize=(PANEL_INCHES[0] * columns, PANEL_INCHES[1] * rows), layout="constrained")
    for position, (name, pairs) in enumerate(groups.items(), 1):
        axes = figure.add_subplot(rows, columns, position, title=name, xscale="log", xlabel="seconds")
        for solver, (value_at, colour, line) in STYLES.items():
            limits = [run.limit for pair in pairs for run in pair.runs if run.solver == solver]
            if limits:
                times = [
                    max(limits) * (FIRST_SECOND / max(limits)) ** (i / POINTS) for i in range(POINTS + 1)
                ]
                shares = [mean_above(pairs, value_at, seconds) for seconds in times]
                axes.plot(times, shares, line, color=colour, label=solver)
        axes.set_yscale("symlog", linthresh=1, linscale=0.5)
        axes.set_ylim(bottom=0)
        axes.set_ylabel("mean % above the best known")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FormatStrFormatter("%g"))
            axis.set_minor_formatter(NullFormatter())
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(path, dpi=110)
