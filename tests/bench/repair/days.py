"""Whether a plan that is carried from day to day stays as good as a fresh one."""

import random
import statistics
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from shops.tables import Row, table

from .bench import PLANNING_SECONDS, Bench, plan_rows, share
from .orders import Event, jobs_of, order_like, point, start_of, write_events

FRIDAY = 4
SLIPS = 2
#: Of a shop's jobs, those that come in each day.
NEW_SHARE = 0.05


def next_working_day(day: datetime) -> datetime:
    return day + timedelta(days=3 if day.weekday() == FRIDAY else 1)


def upsets(rows: list[dict[str, str]], day: datetime, dice: random.Random) -> list[Event]:
    """A breakdown of some hours, and some work that nobody began."""
    today = [row for row in rows if day < start_of(row) < day + timedelta(days=1) and row["resource"]]
    if len(today) <= SLIPS:
        return []
    broken, *slipped = dice.sample(today, 1 + SLIPS)
    until = start_of(broken) + timedelta(hours=dice.randint(2, 10))
    operations = {(row["job"], row["operation"]) for row in slipped}
    return [{"breakdown": broken["resource"], "from": broken["start"], "to": point(until)}] + [
        {"not_started": {"job": job, "operation": operation}} for job, operation in sorted(operations)
    ]


def new_orders(jobs: list[dict[str, Any]], day: datetime, dice: random.Random) -> list[Event]:
    return [
        order_like(dice.choice(jobs), f"{day:%m%d}-{n}", due=f"{day + timedelta(dice.randint(3, 18)):%F}")
        for n in range(max(1, round(NEW_SHARE * len(jobs))))
    ]


def follow_days(bench: Bench, shop: Path, days: int, seconds: float) -> Row:
    """The floor is played by `repair --method shift`, and the morning's export is the shop that it saves."""
    jobs, dice = jobs_of(shop), random.Random(shop.stem)
    state, plan = shop, bench.plain_plan(shop)
    day = start_of(plan_rows(plan)[0])
    changed, result = [], {}
    for number in range(days):
        events = upsets(plan_rows(plan), day, dice)
        day = next_working_day(day)
        file = write_events(bench.plans / "events.json", day, events + new_orders(jobs, day, dice))
        export, new_plan = (bench.plans / f"day-{number}.{ending}" for ending in ("yaml", "csv"))
        bench.call(
            "repair", state, "--plan", plan, "--events", file, "--method", "shift", "--save-shop", export
        )
        result = bench.call("replan", export, "--plan", plan, *bench.limit(seconds), "-o", new_plan)
        bench.call("check", export, "--plan", new_plan)
        state, plan = export, new_plan
        changed.append(result["changes"]["changed"])
    carried = result["measures"]["tardiness"]
    fresh = bench.call("solve", state, *bench.limit(PLANNING_SECONDS))["measures"]["tardiness"]
    return {
        "shop": shop.stem,
        "changed a day": f"{statistics.fmean(changed):.0f}",
        "carried": f"{carried:.0f}",
        "fresh": f"{fresh:.0f}",
        "above": share(carried - fresh, fresh),
    }


def measure_days(bench: Bench, shops: list[Path], days: int, seconds: float) -> str:
    return table(f"Tardiness after {days} days", [follow_days(bench, shop, days, seconds) for shop in shops])
