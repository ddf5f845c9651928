"""Both solvers' runs on one instance, side by side."""

import math
from collections import defaultdict
from dataclasses import dataclass

from .runs import OURS, PEER, Run


def worst_if_none(value: float | None) -> float:
    return math.inf if value is None else value


@dataclass(frozen=True)
class Comparison:
    runs: list[Run]

    @property
    def name(self) -> str:
        run = self.runs[0]
        return run.instance + (f" seed {run.seed}" if run.seed else "")

    @property
    def ours(self) -> Run | None:
        """The run with the most threads, and of those the longest."""
        own = [run for run in self.runs if run.solver == OURS]
        return max(own, key=lambda run: (run.threads, run.limit), default=None)

    def peer_at(self, seconds: float = math.inf) -> Run | None:
        """The peer's run that is ahead at that time, whatever its workers."""

        def rank(run: Run) -> tuple[float, bool, float]:
            return worst_if_none(run.value_at(seconds)), not run.proved, run.seconds

        return min((run for run in self.runs if run.solver == PEER), key=rank, default=None)

    def peer_value(self, seconds: float = math.inf) -> float | None:
        peer = self.peer_at(seconds)
        return peer.value_at(seconds) if peer else None

    @property
    def peer_value_at_our_limit(self) -> float | None:
        return self.peer_value(self.ours.limit if self.ours else math.inf)

    @property
    def reference(self) -> float | None:
        """The best known value; for an instance without one, the best that either solver found."""
        found = min((run.value for run in self.runs if run.value is not None), default=None)
        return found if self.runs[0].best_known is None else self.runs[0].best_known

    def percent_above(self, value: float | None) -> float | None:
        if value is None or self.reference is None:
            return None
        if self.reference == 0:
            return math.inf if value else 0
        return 100 * (value / self.reference - 1)

    @property
    def time_to_peer(self) -> float | None:
        """When we had a plan as good as the peer's last."""
        return self.ours.time_to(worst_if_none(self.peer_value())) if self.ours and self.peer_at() else None

    @property
    def speedup(self) -> float | None:
        """The peer's time over `time_to_peer`, where it ended without a proof. 0 if we never got there."""
        peer = self.peer_at()
        if not self.ours or not peer or peer.proved:
            return None
        return peer.limit / self.time_to_peer if self.time_to_peer else 0

    def proof_seconds(self, solver: str) -> float | None:
        runs = [run for run in self.runs if run.solver == solver and (solver == PEER or run is self.ours)]
        return min((run.seconds for run in runs if run.proved), default=None)


def compare_by_group(runs: list[Run]) -> dict[str, list[Comparison]]:
    together = defaultdict(list)
    for run in runs:
        together[run.instance, run.seed].append(run)
    groups = defaultdict(list)
    for members in together.values():
        groups[members[0].group].append(Comparison(members))
    return groups
