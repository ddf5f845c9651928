"""Made-up instances: very large classic shops, and dated shops like real ones."""

import random
from datetime import date, timedelta
from pathlib import Path
from typing import Any, NamedTuple

import yaml

LARGE_SHAPES = ((1000, 100), (1000, 1000))  # Jobs and machines.
DATED_SIZES = (30, 150, 600)
DATED_SEEDS = (1, 2, 3)

MONDAY = date(2027, 10, 18)
JOBS_PER_HALL = 150
JOBS_PER_HALL_AND_DAY = 10  # About what a hall can do, so that some jobs must be late.
MATERIALS = ("mild", "stainless", "aluminium", "bronze")
SHIFTS = {"both": ("06:00", "22:00"), "first": ("06:00", "14:00"), "second": ("14:00", "22:00")}


class Process(NamedTuple):
    machines: int  # In each hall.
    minutes: range
    setup: int
    manned: bool


PROCESSES = {
    "cut": Process(1, range(20, 65), 0, False),
    "turn": Process(3, range(70, 330), 35, False),
    "mill": Process(3, range(70, 330), 40, False),
    "weld": Process(2, range(45, 220), 15, True),
    "coat": Process(1, range(25, 75), 30, False),
    "test": Process(1, range(15, 45), 0, True),
}


def classic_shop(jobs: int, machines: int) -> str:
    """By Taillard's recipe: each job visits all machines in a random order, for 1 to 99."""
    dice = random.Random(jobs * machines)
    routes = (dice.sample(range(machines), machines) for _ in range(jobs))
    lines = (" ".join(f"{machine} {dice.randint(1, 99)}" for machine in route) for route in routes)
    return f"{jobs} {machines}\n" + "\n".join(lines) + "\n"


def machines_for(process: str, halls: int) -> list[str]:
    return [f"{process}-{number}" for number in range(1, PROCESSES[process].machines * halls + 1)]


def step(dice: random.Random, process: str, material: str, halls: int) -> dict[str, Any]:
    if process == "anneal":
        oven = {"resource": "oven", "units": dice.choice((1, 2))}
        return {"duration": 60 * dice.randint(3, 6), "pausable": False, "needs": [oven]}
    machines, minutes = machines_for(process, halls), dice.choice(PROCESSES[process].minutes)
    suited = dice.sample(machines, min(len(machines), dice.choice((1, 2, 3))))
    operation = {
        "duration": {name: minutes + dice.randrange(minutes // 3) for name in suited},
        "family": material,
    }
    if PROCESSES[process].manned:
        operation["needs"] = [f"hall-{dice.randint(1, halls)}"]
    return operation


def dated_job(dice: random.Random, number: int, halls: int, days: float) -> dict[str, Any]:
    release = MONDAY + timedelta(days=max(0, int(days * dice.triangular(-0.6, 0.9, 0))))
    shaping = dice.choices(("turn", "mill", "weld", "anneal"), weights=(3, 3, 2, 1), k=dice.choice((2, 3, 4)))
    route, material = ["cut", *shaping, *dice.choice(([], ["coat"])), "test"], dice.choice(MATERIALS)
    return {
        "id": f"order-{number}",
        "release": release,
        "due": release + timedelta(days=int(days * dice.uniform(0.15, 0.55))),
        "weight": dice.choice((1, 1, 1, 2, 3, 5)),
        "operations": [step(dice, process, material, halls) for process in route],
    }


def dated_shop(jobs: int, seed: int) -> str:
    dice, halls = random.Random(seed), max(1, jobs // JOBS_PER_HALL)
    resources: list[dict[str, Any]] = [{"id": "oven", "capacity": 3 * halls}]
    for name, process in PROCESSES.items():
        for machine in machines_for(name, halls):
            resources.append({"id": machine, "calendar": "both"})
            if process.setup:
                resources[-1]["setups"] = {"default": process.setup}
    crews: dict[str, list[str]] = {f"hall-{hall}": [] for hall in range(1, halls + 1)}
    for hall, crew in crews.items():
        for shift in ("first", "first", "second", "second"):
            crew.append(f"{hall}-worker-{len(crew) + 1}")
            resources.append({"id": crew[-1], "calendar": shift})
    days = jobs / halls / JOBS_PER_HALL_AND_DAY
    shop = {
        "time": {"start": f"{MONDAY} 06:00", "zone": "Europe/Vienna"},
        "calendars": {
            name: {
                "shifts": [{"days": "mon-fri", "from": start, "to": end}],
                "closed": ["2027-10-26", "2027-11-01"],
            }
            for name, (start, end) in SHIFTS.items()
        },
        "resources": resources,
        "groups": crews,
        "jobs": [dated_job(dice, number, halls, days) for number in range(1, jobs + 1)],
    }
    return yaml.safe_dump(shop, sort_keys=False, default_flow_style=None)


def generate(folder: Path) -> None:
    for kind in ("large", "dated"):
        (folder / kind).mkdir(parents=True, exist_ok=True)
    for jobs, machines in LARGE_SHAPES:
        (folder / "large" / f"random-{jobs}x{machines}.txt").write_text(classic_shop(jobs, machines))
    for jobs in DATED_SIZES:
        for seed in DATED_SEEDS:
            (folder / "dated" / f"shop-{jobs}-{seed}.yaml").write_text(dated_shop(jobs, seed))
