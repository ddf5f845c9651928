"""What min-conflicts adds when a planner moves work or takes a rush order."""

import random
from collections import Counter
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from shops.tables import Row, table

from .bench import Bench, plan_rows
from .orders import Event, jobs_of, order_like, point, start_of, write_events

METHODS = ("shift", "annealing", "min-conflicts")
MOVES = 3
RUSH_ORDERS = 3


def requests(shop: Path, plan: Path, count: int) -> Iterator[tuple[str, datetime, list[Event]]]:
    """Each kind `count` times, early in the plan."""
    rows, jobs, dice = plan_rows(plan), jobs_of(shop), random.Random(shop.stem)
    for _ in range(count):
        now = start_of(dice.choice(rows[len(rows) // 10 : len(rows) // 5]))
        later = [row for row in rows if start_of(row) > now + timedelta(days=2)]
        moves = []
        for row in {row["job"]: row for row in dice.sample(later, MOVES)}.values():
            # Where other work starts, the machine is open.
            times = [
                other["start"]
                for other in later
                if other["resource"] == row["resource"] and other["start"] <= row["start"]
            ]
            moves.append(
                {"move": {key: row[key] for key in ("job", "operation")}, "start": dice.choice(times)}
            )
        yield f"{MOVES} moves forward", now, moves
        for key, kind in (("due", "with due dates"), ("deadline", "with deadlines")):
            values = {key: point(now + timedelta(days=3)), "weight": 10}
            orders = [order_like(dice.choice(jobs), f"rush-{n}", **values) for n in range(RUSH_ORDERS)]
            yield f"{RUSH_ORDERS} rush orders {kind}", now, orders


def measure_steering(bench: Bench, shops: list[Path], count: int, seconds: float) -> str:
    totals: dict[tuple[str, str], Counter[str]] = {}
    for shop in shops:
        plan = bench.plain_plan(shop)
        for kind, now, events in requests(shop, plan, count):
            file = write_events(bench.plans / "events.json", now, events)
            command = ("repair", shop, "--plan", plan, "--events", file, *bench.limit(seconds))
            results = {method: bench.call(*command, "--method", method) for method in METHODS}
            price = results["min-conflicts"]["change_price"]
            for method, result in results.items():
                totals.setdefault((kind, method), Counter()).update(
                    {
                        "runs": 1,
                        "rules given up": len(result["relaxed"]),
                        "tardiness": round(result["measures"]["tardiness"]),
                        "changed": result["changes"]["changed"],
                        "with changes priced": round(
                            result["measures"]["tardiness"] + price * result["changes"]["changed"]
                        ),
                    }
                )
    rows: list[Row] = [
        {"events": kind, "method": method} | {name: str(value) for name, value in total.items()}
        for (kind, method), total in totals.items()
    ]
    return table("Moves and rush orders, added up", rows)
