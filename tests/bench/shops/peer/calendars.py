"""Open time, as sorted lists of half-open stretches of minutes."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

Stretches = tuple[tuple[int, int], ...]
# For each length of closed time, the ranges of starts (both ends included) that meet just that much.
Pauses = dict[int, list[list[int]]]

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
MINUTES_PER_DAY = 1440


class Dates:
    """Turns the points of a dated shop into minutes from its start, and back."""

    def __init__(self, start: str, zone: str) -> None:
        self.zone = ZoneInfo(zone)
        self.start = datetime.fromisoformat(start).replace(tzinfo=self.zone)

    def minute_of(self, moment: datetime) -> int:
        moment = moment.replace(tzinfo=moment.tzinfo or self.zone)
        return int(moment.timestamp() - self.start.timestamp()) // 60

    def read(self, text: str, *, end_of_day: bool) -> int:
        date_alone = ":" not in text
        return self.minute_of(datetime.fromisoformat(text) + timedelta(days=end_of_day and date_alone))

    def show(self, minute: int) -> str:
        return datetime.fromtimestamp(self.start.timestamp() + 60 * minute, self.zone).isoformat(
            " ", "minutes"
        )

    def stretches(self, calendar: dict[str, Any], horizon: int) -> Stretches:
        holidays = {date.fromisoformat(day) for day in calendar.get("closed", [])}
        days = [self.start.date() + timedelta(days=n) for n in range(-1, horizon // MINUTES_PER_DAY + 2)]
        shifts = sorted(
            self.shift_on(day, shift)
            for day in days
            for shift in calendar["shifts"]
            if day not in holidays and falls_on(day, shift.get("days", "mon-sun"))
        )
        joined: list[tuple[int, int]] = []
        for start, end in shifts:
            if joined and start <= joined[-1][1]:
                joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
            else:
                joined.append((start, end))
        return both_open(tuple(joined), ((0, horizon),))

    def shift_on(self, day: date, shift: dict[str, str]) -> tuple[int, int]:
        start, end = (datetime.combine(day, time.fromisoformat(shift[edge])) for edge in ("from", "to"))
        return self.minute_of(start), self.minute_of(end + timedelta(days=end <= start))


def falls_on(day: date, days: str) -> bool:
    first, last = WEEKDAYS.index(days[:3]), WEEKDAYS.index(days[-3:])
    return (day.weekday() - first) % 7 <= (last - first) % 7


def both_open(one: Stretches, other: Stretches) -> Stretches:
    return tuple((max(a, c), min(b, d)) for a, b in one for c, d in other if max(a, c) < min(b, d))


def closed_before(stretches: Stretches) -> Iterator[tuple[int, int, int]]:
    """Each stretch, with the closed time that lies before it."""
    worked = 0
    for start, end in stretches:
        yield start, end, start - worked
        worked += end - start


def pauses_until(stretches: Stretches, offset: int) -> Pauses:
    """The closed time between a start and the open minute that is `offset` open minutes later, or earlier."""
    pauses: Pauses = defaultdict(list)
    placed = list(closed_before(stretches))
    for start, end, closed in placed:
        for other_start, other_end, other_closed in placed:
            distance = offset + other_closed - closed
            first, last = max(start, other_start - distance), min(end, other_end - distance) - 1
            if first <= last:
                pauses[abs(other_closed - closed)].append([first, last])
    return pauses
