"""Measures repair and robust planning on dated shops, one run at a time, and prints the tables."""

import argparse
import random
import statistics
import sys
import tempfile
import timeit
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from shops.tables import Row, table

from .bench import PLANNING_SECONDS, Bench, plan_rows, share
from .days import measure_days
from .steering import measure_steering

CHECKOUT = Path(__file__).resolve().parents[3]
UNSEEN_SEED = 4711


@dataclass(frozen=True)
class Breakdown:
    resource: str
    start: datetime
    hours: int

    def flags(self) -> tuple[str, ...]:
        end = self.start + timedelta(hours=self.hours)
        return "--now", f"{self.start:%F %R}", "--breakdown", self.resource, "--until", f"{end:%F %R}"


def breakdowns(plan: Path, count: int) -> Iterator[Breakdown]:
    """Of half a day to two days, each as one of the busier resources starts work in the plan's first half."""
    rows = plan_rows(plan)
    load: Counter[str] = Counter()
    for row in rows:
        load[row["resource"]] += round(float(row["work"]))
    busier = {name for name, _ in load.most_common(len(load) // 2)}
    early = [row for row in rows[len(rows) // 10 : len(rows) // 2] if row["resource"] in busier]
    dice = random.Random(plan.stem)
    for row in (dice.choice(early) for _ in range(count)):
        yield Breakdown(row["resource"], datetime.fromisoformat(row["start"][:16]), dice.randint(12, 48))


def repair_row(name: str, figures: Counter[str]) -> Row:
    return {
        "breakdown": name,
        **{method: str(figures[method]) for method in ("shift", "repair", "resolve")},
        "won back": share(figures["shift"] - figures["repair"], figures["shift"] - figures["resolve"]),
        "changed": str(figures["repair changed"]),
        "of resolve's": share(figures["repair changed"], figures["resolve changed"]),
    }


def measure_repairs(bench: Bench, shops: list[Path], count: int, seconds: float) -> str:
    rows, times = [], []
    total: Counter[str] = Counter()
    for shop in shops:
        plan = bench.plain_plan(shop)
        for breakdown in breakdowns(plan, count):
            command = ("repair", shop, "--plan", plan, *breakdown.flags())
            results = {
                "shift": bench.call(*command, "--method", "shift"),
                "repair": bench.call(*command, *bench.limit(seconds)),
                "resolve": bench.call(*command, "--method", "resolve", *bench.limit(PLANNING_SECONDS)),
            }
            figures: Counter[str] = Counter()
            for method, result in results.items():
                figures[method] = round(result["measures"]["tardiness"])
                figures[f"{method} changed"] = result["changes"]["changed"]
            name = f"{shop.stem}: {breakdown.resource}, {breakdown.hours} h"
            rows.append(repair_row(name, figures))
            total.update(figures)
            loading = seconds_of(bench, "check", shop, "--plan", plan)
            beyond = seconds_of(bench, *command, "--method", "shift") - loading
            times.append(
                {
                    "breakdown": name,
                    "loading": f"{loading:.3f} s",
                    "shift, beyond that": f"{beyond:.3f} s",
                    "repair": f"{results['repair']['seconds']:.2f} s",
                }
            )
            print(*rows[-1].values(), file=sys.stderr)
    return table("Tardiness after a breakdown", [*rows, repair_row("all", total)]) + table("Times", times)


def seconds_of(bench: Bench, *words: object) -> float:
    """The least of a few runs, since these take milliseconds."""
    return min(timeit.repeat(lambda: bench.call(*words), repeat=3, number=1))


def measure_robustness(bench: Bench, shops: list[Path], failures: tuple[str, ...]) -> str:
    rows, gains = [], []
    for shop in shops:
        robust = bench.plans / f"{shop.stem}-robust.csv"
        bench.call("solve", shop, "--robust", *failures, *bench.limit(PLANNING_SECONDS), "-o", robust)
        row, means = {"shop": shop.stem}, []
        for kind, plan in (("plain", bench.plain_plan(shop)), ("robust", robust)):
            spread = bench.call("stress", shop, "--plan", plan, *failures, "--seed", UNSEEN_SEED)["measures"][
                "tardiness"
            ]
            row |= {
                f"{kind}, planned": f"{spread['planned']:.0f}",
                f"{kind}, expected": f"{spread['mean']:.0f}",
            }
            means.append(spread["mean"])
        gains.append(1 - means[1] / means[0] if means[0] else 0)
        rows.append(row | {"less by": share(gains[-1], 1)})
        print(*rows[-1].values(), file=sys.stderr)
    rows.append(dict.fromkeys(rows[0], "") | {"shop": "mean", "less by": share(statistics.fmean(gains), 1)})
    return table("Tardiness under unseen breakdowns", rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench repair", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="dated YAML shops with due dates")
    add("--only", default="*", metavar="GLOB", help="such as 'shop-150-*'")
    add("--robust", action="store_true", help="measure solve --robust, on shops that are nearly on time")
    add("--steering", action="store_true", help="moves and rush orders, with and without min-conflicts")
    add("--days", type=int, metavar="N", help="replan on so many working days in a row")
    add("--breakdowns", type=int, default=3, metavar="N", help="or other events, for each shop (default 3)")
    add("--time", type=float, default=1, metavar="SECONDS", help="the repair's limit (default 1)")
    add("--failures", nargs=2, default=["200h", "8h"], metavar=("EVERY", "LAST"), help="for --robust")
    add("--by-work", action="store_true", help="work limits instead of seconds, for a busy machine")
    add("--plans", type=Path, metavar="DIR", help="keep the plans in force here, and use them again")
    add("--program", type=Path, default=CHECKOUT / "build" / "jobshop")
    arguments = parser.parse_args()
    shops = sorted(arguments.folder.glob(f"{arguments.only}.yaml"))
    if not shops:
        sys.exit(f"{arguments.folder}: no shops")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.program.resolve(), arguments.plans or Path(scratch), arguments.by_work)
        bench.plans.mkdir(parents=True, exist_ok=True)
        if arguments.robust:
            every, last = arguments.failures
            print(measure_robustness(bench, shops, ("--failures-every", every, "--failures-last", last)))
        elif arguments.steering:
            print(measure_steering(bench, shops, arguments.breakdowns, arguments.time))
        elif arguments.days:
            print(measure_days(bench, shops, arguments.days, arguments.time))
        else:
            print(measure_repairs(bench, shops, arguments.breakdowns, arguments.time))


if __name__ == "__main__":
    main()
