"""Finding instances, and what is known about them."""

import csv
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

ENDINGS = {".txt", ".jsp", ".fjs", ".fjsp", ".yaml", ".zip"}
MEASURES = ("makespan", "tardiness")


@dataclass(frozen=True)
class Instance:
    path: Path
    group: str
    measure: str
    lower: float | None = None
    best_known: float | None = None

    @property
    def name(self) -> str:
        return name_of(self.path)

    @property
    def reading_flags(self) -> list[str]:
        folder = self.path.parent.name
        return ["--format", folder] if folder in ("jsp", "fjsp") and self.path.suffix != ".yaml" else []

    def unpacked(self, scratch: Path) -> Path:
        """A file that the program can read."""
        if self.path.suffix != ".zip":
            return self.path
        with zipfile.ZipFile(self.path) as archive:
            largest = max(archive.infolist(), key=lambda member: member.file_size)
            target = scratch / f"unpacked{Path(largest.filename).suffix}"
            target.write_bytes(archive.read(largest))
        return target


def name_of(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


def nearest_bounds(folder: Path) -> Path | None:
    candidates = (place / "bounds.csv" for place in (folder, folder.parent))
    return next((path for path in candidates if path.is_file()), None)


def read_bounds(path: Path) -> dict[Path, dict[str, str]]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return {(path.parent / row["file"]).resolve(): row for row in csv.DictReader(file)}


def usual_measure(path: Path) -> str:
    """Tardiness where there are due dates that may be missed."""
    text = path.read_text(encoding="utf-8") if path.suffix == ".yaml" else ""
    return "tardiness" if re.search(r"\bdue:", text) and "due_dates: hard" not in text else "makespan"


def group_of(path: Path, patterns: list[str]) -> str | None:
    """The first pattern that matches; without patterns, the folder and the name's first letters."""
    if not patterns:
        return f"{path.parent.name}/{re.split(r'[^A-Za-z]', path.stem)[0]}*"
    return next((p for p in patterns if fnmatchcase(path.stem, p) or fnmatchcase(name_of(path), p)), None)


def spread(members: list[Instance], most: int | None) -> list[Instance]:
    if most is None or len(members) <= most:
        return members
    return [members[(2 * i + 1) * len(members) // (2 * most)] for i in range(most)]


def find_instances(
    folder: Path, bounds_file: Path | None, patterns: list[str], most: int | None
) -> list[Instance]:
    folder = folder.resolve()
    bounds_file = bounds_file or nearest_bounds(folder)
    bounds = read_bounds(bounds_file) if bounds_file else {}
    groups: dict[str, list[Instance]] = defaultdict(list, {pattern: [] for pattern in patterns})
    for path in sorted(folder.rglob("*")):
        group = group_of(path, patterns)
        if group is None or path.suffix not in ENDINGS:
            continue
        row = bounds.get(path.resolve(), {})
        measure = row.get("measure") or usual_measure(path)
        lower, best_known = (float(row[key]) if row.get(key) else None for key in ("lower", "best_known"))
        if measure in MEASURES:
            groups[group].append(Instance(path, group, measure, lower, best_known))
    return [instance for members in groups.values() for instance in spread(members, most)]
