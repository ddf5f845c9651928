"""The part of the shop file that the peer's models express. Anything else is refused, never dropped."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from ..program import UnsuitableError
from .calendars import Dates

Document = dict[str, Any]
OperationKey = tuple[str, str]

KNOWN_KEYS = {
    "shop": {"format", "name", "time", "objective", "due_dates", "calendars", "resources", "groups", "jobs"},
    "time": {"start", "zone"},
    "calendar": {"shifts", "closed"},
    "resource": {"id", "capacity", "calendar", "setups", "failures"},
    "setups": {"default"},
    "job": {"id", "release", "due", "deadline", "weight", "after", "operations"},
    "operation": {"id", "duration", "needs", "after", "family", "min_lag", "pausable"},
}


@dataclass(frozen=True)
class Resource:
    capacity: int = 1
    calendar: str | None = None
    setup: int = 0  # Between different families.


@dataclass(frozen=True)
class Mode:
    """One choice of resources."""

    units: dict[str, int]
    work: int


@dataclass(frozen=True)
class Operation:
    key: OperationKey
    modes: list[Mode]
    after: list[tuple[OperationKey, int]]  # With the least lag.
    family: str | None
    pausable: bool


@dataclass(frozen=True)
class Job:
    release: int
    due: int | None
    deadline: int | None
    weight: int
    operations: list[Operation]


@dataclass(frozen=True)
class Placement:
    start: int
    resources: list[str]


@dataclass
class Shop:
    dates: Dates | None
    calendars: dict[str, Document]
    resources: dict[str, Resource]
    jobs: dict[str, Job] = field(default_factory=dict)

    @property
    def plain(self) -> bool:
        return not any(resource.calendar or resource.setup for resource in self.resources.values())

    def operations(self) -> Iterator[Operation]:
        return (operation for job in self.jobs.values() for operation in job.operations)

    def read_point(self, text: str, *, end_of_day: bool = False) -> int:
        return self.dates.read(text, end_of_day=end_of_day) if self.dates else int(text)

    def show_point(self, point: int) -> str:
        return self.dates.show(point) if self.dates else str(point)


def known(kind: str, entry: Document) -> Document:
    if others := entry.keys() - KNOWN_KEYS[kind]:
        raise UnsuitableError(f"the peer's model has no {kind} key {', '.join(sorted(others))}")
    return entry


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def read_resource(entry: Document) -> Resource:
    setups = known("setups", known("resource", entry).get("setups", {}))
    return Resource(int(entry.get("capacity", 1)), entry.get("calendar"), int(setups.get("default", 0)))


def read_modes(entry: Document, groups: dict[str, list[str]]) -> list[Mode]:
    duration = entry["duration"]
    by_resource = isinstance(duration, dict)
    needs = [[(name, 1) for name in duration]] if by_resource else []
    for need in listed(entry.get("needs", [])):
        names, units = (need["resource"], int(need.get("units", 1))) if isinstance(need, dict) else (need, 1)
        needs.append([(member, units) for name in listed(names) for member in groups.get(name, [name])])
    return [
        Mode(dict(choice), int(duration[choice[0][0]] if by_resource else duration))
        for choice in itertools.product(*needs)
        if len(dict(choice)) == len(choice)
    ]


def read_operations(job: Document, groups: dict[str, list[str]]) -> list[Operation]:
    operations: list[Operation] = []
    for position, entry in enumerate(job["operations"], 1):
        before = [operation.key for operation in operations[-1:]]
        if "after" in known("operation", entry):
            names = listed(entry["after"])
            before = [(n["job"], n["operation"]) if isinstance(n, dict) else (job["id"], n) for n in names]
        operations.append(
            Operation(
                key=(job["id"], entry.get("id", str(position))),
                modes=read_modes(entry, groups),
                after=[(key, int(entry.get("min_lag", 0))) for key in before],
                family=entry.get("family"),
                pausable=entry.get("pausable", "true") == "true",
            )
        )
    return operations


def read_job(entry: Document, shop: Shop, document: Document) -> Job:
    ends = {key: shop.read_point(entry[key], end_of_day=True) for key in ("due", "deadline") if key in entry}
    hard = [end for key, end in ends.items() if key == "deadline" or document.get("due_dates") == "hard"]
    return Job(
        release=max(0, shop.read_point(entry["release"])) if "release" in entry else 0,
        due=ends.get("due"),
        deadline=min(hard, default=None),
        weight=int(entry.get("weight", 1)),
        operations=read_operations(entry, document.get("groups", {})),
    )


def read_document(document: Document) -> Shop:
    clock = known("time", document.get("time", {}))
    resources = [
        {"id": entry} if isinstance(entry, str) else entry for entry in document.get("resources", [])
    ]
    shop = Shop(
        dates=Dates(clock["start"], clock.get("zone", "UTC")) if clock else None,
        calendars={name: known("calendar", entry) for name, entry in document.get("calendars", {}).items()},
        resources={entry["id"]: read_resource(entry) for entry in resources},
    )
    shop.jobs = {entry["id"]: read_job(known("job", entry), shop, document) for entry in document["jobs"]}
    for entry in document["jobs"]:
        awaited = [(o.key, 0) for name in listed(entry.get("after", [])) for o in shop.jobs[name].operations]
        for operation in shop.jobs[entry["id"]].operations:
            operation.after.extend(awaited)
    for name in (name for operation in shop.operations() for mode in operation.modes for name in mode.units):
        shop.resources.setdefault(name, Resource())
    return shop


def read_shop(path: Path) -> Shop:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # These keep every value as text.
    try:
        return read_document(known("shop", yaml.load(path.read_text(encoding="utf-8"), loader)))
    except ValueError as error:
        raise UnsuitableError(f"the peer's model needs whole numbers and ISO dates: {error}") from error
