"""Runs the program, and keeps the plans in force."""

import csv
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

WORK_PER_SECOND = 1_000_000
PLANNING_SECONDS = 10


@dataclass(frozen=True)
class Bench:
    program: Path
    plans: Path
    by_work: bool

    def call(self, *words: object) -> dict[str, Any]:
        done = subprocess.run(
            [self.program, *map(str, words), "--json"], capture_output=True, text=True, check=False
        )
        if done.returncode:
            sys.exit(f"jobshop {words[0]} {words[1]} ended with {done.returncode}: {done.stderr}")
        result: dict[str, Any] = json.loads(done.stdout)
        return result

    def limit(self, seconds: float) -> tuple[str, float]:
        return ("--work-limit", int(seconds * WORK_PER_SECOND)) if self.by_work else ("--time-limit", seconds)

    def plain_plan(self, shop: Path) -> Path:
        plan = self.plans / f"{shop.stem}.csv"
        if not plan.exists():
            self.call("solve", shop, *self.limit(PLANNING_SECONDS), "-o", plan)
        return plan


def plan_rows(plan: Path) -> list[dict[str, str]]:
    """The rows of work, by start."""
    with plan.open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row.get("role", "work") == "work"]
    return sorted(rows, key=lambda row: row["start"])


def share(part: float, whole: float) -> str:
    return f"{100 * part / whole:.0f}%" if whole > 0 else "-"
