"""Running the jobshop command on one instance."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .runs import Run

BAD_INPUT = 2
KILOBYTES_PER_MEGABYTE = 1024


class UnsuitableError(Exception):
    """An instance that a solver cannot be given."""


@dataclass(frozen=True)
class Program:
    executable: Path
    shop: Path
    reading_flags: list[str]
    measure: str
    scratch: Path

    def call(self, command: str, *arguments: object, wrapper: tuple[str, ...] = ()) -> str:
        words = [*wrapper, self.executable, command, self.shop, *arguments, *self.reading_flags]
        done = subprocess.run([str(word) for word in words], capture_output=True, text=True, check=False)
        if done.returncode == BAD_INPUT:
            raise UnsuitableError(done.stderr.strip().splitlines()[0])
        if done.returncode not in (0, 1, 3):
            raise RuntimeError(f"jobshop {command} {self.shop} ended with {done.returncode}: {done.stderr}")
        return done.stdout

    def as_yaml(self) -> Path:
        if self.shop.suffix == ".yaml":
            return self.shop
        converted = self.scratch / "converted.yaml"
        self.call("convert", converted)
        return converted

    def dispatched(self) -> tuple[Path, float]:
        """A plan by dispatching alone, and its makespan."""
        plan = self.scratch / "dispatched.csv"
        result = json.loads(self.call("solve", "--method", "dispatch", "--json", "-o", plan))
        if "measures" not in result:
            raise UnsuitableError("dispatching finds no plan to take a horizon from")
        return plan, result["measures"]["makespan"]

    def check(self, run: Run, plan: Path) -> None:
        """Adds to the run's faults unless the plan is valid and has the value that the run claims."""
        verdict = json.loads(self.call("check", "--plan", plan, "--json"))
        run.faults += verdict["faults"][:3]
        if verdict["valid"] and verdict["measures"][self.measure] != run.value:
            run.faults.append(f"it claims {run.value}, but its plan has {verdict['measures'][self.measure]}")

    def level_in(self, result: dict[str, Any]) -> int:
        """Where the objective has the measure. Makespan is the second level of the default objective."""
        if result["measures"][self.measure] not in result["objective"]:
            raise UnsuitableError(f"its objective is not {self.measure}")
        return 0 if self.measure == "tardiness" else len(result["objective"]) - 1

    def solve(self, run: Run, flags: list[str]) -> None:
        plan, memory = self.scratch / "plan.csv", self.scratch / "memory"
        limits = ["--time-limit", run.limit, "--threads", run.threads, "--seed", run.seed]
        started = time.monotonic()
        # A process that Python starts itself would count Python's memory as its own.
        printed = self.call(
            "solve", "--json", "-o", plan, *limits, *flags, wrapper=("time", "-f%M", f"-o{memory}")
        )
        run.seconds = time.monotonic() - started
        run.megabytes = int(memory.read_text().split()[-1]) / KILOBYTES_PER_MEGABYTE
        result = json.loads(printed)
        run.status, run.moves, run.states = result["status"], result["moves"], result["states"]
        if "measures" in result:
            level = self.level_in(result)
            run.value, run.bound = result["measures"][self.measure], result["bound"][level]
            run.history = [(step["seconds"], step["objective"][level]) for step in result["history"]]
            self.check(run, plan)
