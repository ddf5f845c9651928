"""The results as Markdown tables."""

import statistics
from collections.abc import Callable, Iterable

from .comparison import Comparison, compare_by_group, worst_if_none
from .runs import OURS, PEER, Run

Row = dict[str, str]
NOTHING = "-"


def shown(value: float | None, form: str = ".10g", unit: str = "") -> str:
    return NOTHING if value is None else f"{value:{form}}{unit}"


def ratio(part: float | None, whole: float | None) -> float | None:
    return part / whole if part is not None and whole else None


def over_those(average: Callable[[list[float]], float], values: Iterable[float | None], unit: str) -> str:
    """The average of the values that there are, and of how many if some are missing."""
    every = list(values)
    present = [value for value in every if value is not None]
    if not present:
        return NOTHING
    count = f" ({len(present)} of {len(every)})" if len(present) < len(every) else ""
    return shown(average(present), ".2f", unit) + count


def table(title: str, rows: list[Row]) -> str:
    """Columns with nothing in them are left out."""
    if not rows:
        return ""
    columns = [name for name in rows[0] if any(row[name] != NOTHING for row in rows)]
    widths = [max(len(name), *(len(row[name]) for row in rows)) for name in columns]
    lines = [columns, ["-" * width for width in widths], *([row[name] for name in columns] for row in rows)]
    padded = (
        " | ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)) for line in lines
    )
    return f"\n## {title}\n\n" + "".join(f"| {line} |\n" for line in padded)


def instance_row(pair: Comparison) -> Row:
    ours = pair.ours
    return {
        "instance": pair.name,
        "best known": shown(pair.runs[0].best_known),
        OURS: shown(ours.value if ours else None),
        "above": shown(pair.percent_above(ours.value) if ours else None, ".2f", "%"),
        "bound": shown(ours.bound if ours else None),
        "proved in": shown(pair.proof_seconds(OURS), ".3f", " s"),
        f"{PEER}, same time": shown(pair.peer_value_at_our_limit),
        f"{PEER}, at its end": shown(pair.peer_value()),
        f"{PEER} proved in": shown(pair.proof_seconds(PEER), ".3f", " s"),
        "its plan reached in": shown(pair.time_to_peer, ".3f", " s"),
    }


def group_row(name: str, pairs: list[Comparison]) -> Row:
    def mean_above(values: Iterable[float | None]) -> str:
        return over_those(statistics.fmean, map(Comparison.percent_above, pairs, values), "%")

    def proofs(solver: str) -> str:
        ran = any(run.solver == solver for pair in pairs for run in pair.runs)
        return str(sum(pair.proof_seconds(solver) is not None for pair in pairs)) if ran else NOTHING

    values = [pair.ours.value if pair.ours else None for pair in pairs]
    duels = [
        (worst_if_none(p.ours.value), worst_if_none(p.peer_value())) for p in pairs if p.ours and p.peer_at()
    ]
    record = f"{sum(a < b for a, b in duels)}/{sum(a == b for a, b in duels)}/{sum(a > b for a, b in duels)}"
    proof_speedups = (ratio(pair.proof_seconds(PEER), pair.proof_seconds(OURS)) for pair in pairs)
    return {
        "group": name,
        "runs": str(len(pairs)),
        OURS: mean_above(values),
        f"{PEER}, same time": mean_above(pair.peer_value_at_our_limit for pair in pairs),
        f"{PEER}, at its end": mean_above(pair.peer_value() for pair in pairs),
        "won/tied/lost": record if duels else NOTHING,
        "ours / its": over_those(statistics.fmean, map(ratio, values, (p.peer_value() for p in pairs)), ""),
        "its plan sooner, median": over_those(statistics.median, (pair.speedup for pair in pairs), "x"),
        "proofs": proofs(OURS),
        f"{PEER} proofs": proofs(PEER),
        "proofs sooner, geometric mean": over_those(statistics.geometric_mean, proof_speedups, "x"),
    }


def effort_rows(pair: Comparison) -> list[Row]:
    own = [run for run in pair.runs if run.solver == OURS]
    alone = next((run.moves / run.seconds for run in own if run.threads == 1), None)
    return [
        {
            "instance": pair.name,
            "threads": str(run.threads),
            "limit": shown(run.limit, unit=" s"),
            "took": shown(run.seconds, ".3f", " s"),
            "first plan": shown(run.history[0][0] if run.history else None, ".3f", " s"),
            "memory": shown(run.megabytes, ".0f", " MB"),
            "states": shown(run.states or None, ",d"),
            "moves/s/thread": shown(run.moves / run.seconds / run.threads or None, ",.0f"),
            "moves, against 1 thread": shown(ratio(run.moves / run.seconds, alone), ".2f", "x"),
        }
        for run in own
    ]


def report(runs: list[Run]) -> str:
    groups = compare_by_group(runs)
    pairs = [pair for members in groups.values() for pair in members]
    summaries = groups | ({"all": pairs} if len(groups) > 1 else {})
    faults = [
        {"instance": r.instance, "solver": r.solver, "fault": fault} for r in runs for fault in r.faults
    ]
    return (
        table("Plans", [instance_row(pair) for pair in pairs])
        + table(f"Time and memory of {OURS}", [row for pair in pairs for row in effort_rows(pair)])
        + table("Groups: mean above the best known", [group_row(*entry) for entry in summaries.items()])
        + table("Faults", faults)
    )
