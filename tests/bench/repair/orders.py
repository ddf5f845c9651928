"""Made-up events, as the text of an events file takes them."""

import json
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import yaml

Event = dict[str, Any]


def point(moment: datetime) -> str:
    return f"{moment:%F %R}"


def start_of(row: dict[str, str]) -> datetime:
    return datetime.fromisoformat(row["start"][:16])


def jobs_of(shop: Path) -> list[dict[str, Any]]:
    jobs: list[dict[str, Any]] = yaml.load(shop.read_text(), yaml.BaseLoader)["jobs"]
    return jobs


def order_like(job: dict[str, Any], name: str, **values: object) -> Event:
    """A new order with the route of another, which waits for no job and no material."""
    order: dict[str, Any] = {key: job[key] for key in ("quantity", "weight", "routing") if key in job}
    if "operations" in job:
        order["operations"] = [
            {key: value for key, value in step.items() if key not in ("uses", "makes")}
            for step in job["operations"]
        ]
    return {"add_job": order | {"id": name} | values}


def write_events(path: Path, now: datetime, events: Sequence[Event]) -> Path:
    path.write_text(json.dumps({"now": point(now), "events": events}))
    return path
