"""The raw result of one solver on one instance."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

OURS = "jobshop"
PEER = "CP-SAT"


@dataclass
class Run:
    instance: str
    group: str
    solver: str
    threads: int
    seed: int
    limit: float
    lower: float | None
    best_known: float | None
    status: str = "unknown"
    value: float | None = None
    bound: float | None = None
    seconds: float = 0
    history: list[tuple[float, float]] = field(default_factory=list)  # Seconds and value.
    moves: int = 0
    states: int = 0
    megabytes: float | None = None
    faults: list[str] = field(default_factory=list)

    @property
    def proved(self) -> bool:
        return self.value is not None and self.bound is not None and self.bound >= self.value

    def value_at(self, seconds: float) -> float | None:
        if seconds >= self.limit:
            return self.value
        return min((value for moment, value in self.history if moment <= seconds), default=None)

    def time_to(self, target: float) -> float | None:
        return next((moment for moment, value in self.history if value <= target), None)

    def contradictions(self) -> list[str]:
        """Claims that the published bounds refute."""
        found = []
        if self.value is not None and self.lower is not None and self.value < self.lower:
            found.append(f"{self.value} is below the proved bound {self.lower}")
        if self.bound is not None and self.best_known is not None and self.bound > self.best_known:
            found.append(f"its bound {self.bound} is above the known plan's {self.best_known}")
        if self.status == "infeasible" and self.best_known is not None:
            found.append("it calls a shop with a known plan impossible")
        return found


def save_runs(path: Path, runs: list[Run]) -> None:
    scratch = path.with_name(path.name + ".part")
    scratch.write_text("[" + ",\n".join(json.dumps(asdict(run)) for run in runs) + "]\n")
    scratch.replace(path)


def load_runs(path: Path) -> list[Run]:
    return [Run(**record) for record in json.loads(path.read_text())]
