"""Measures how long large shops take to load, and oversized ones to be refused.

python3 tests/bench/loading.py build/jobshop
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

STEPS = 10
MACHINES = 100
KILOBYTES_PER_MEGABYTE = 1024


def steps(job: int) -> Iterator[tuple[int, int]]:
    """The machine and the duration of each of a job's operations."""
    return (((job + 13 * step) % MACHINES, (7 * job + step) % 99 + 1) for step in range(STEPS))


def yaml_shop(operations: int, head: str = "") -> Iterator[str]:
    yield f"{head}jobs:\n"
    for job in range(operations // STEPS):
        yield f"  - id: J{job}\n    due: {job}\n    operations:\n"
        yield from (f"      - {{duration: {time}, needs: [M{machine}]}}\n" for machine, time in steps(job))


def benchmark_text(operations: int) -> Iterator[str]:
    yield f"{operations // STEPS} {MACHINES}\n"
    for job in range(operations // STEPS):
        yield " ".join(f"{machine} {time}" for machine, time in steps(job)) + "\n"


def doubling_aliases() -> Iterator[str]:
    yield "x-0: &a0 [1]\n"
    yield from (f"x-{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n" for level in range(1, 50))


CASES: dict[str, Callable[[], Iterator[str]]] = {
    "YAML, 100,000 operations": lambda: yaml_shop(100_000),
    "YAML with an anchor, 100,000 operations": lambda: yaml_shop(100_000, "x-one: &one 1\n"),
    "YAML, 1,000,000 operations": lambda: yaml_shop(1_000_000),
    "benchmark text, 100,000 operations": lambda: benchmark_text(100_000),
    "benchmark text, 1,000,000 operations": lambda: benchmark_text(1_000_000),
    "too many operations": lambda: yaml_shop(2_100_000),
    "too many values": lambda: iter(["jobs: [", "1," * 30_000_000, "]"]),
    "too deep": lambda: iter(["x-one: &one 1\njobs:\n- ", "[" * 50_000_000]),
    "too many aliases": doubling_aliases,
}


def main() -> None:
    print("| input | exit | CPU seconds | MB |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        shop = Path(folder) / "shop"
        for name, lines in CASES.items():
            with shop.open("w") as file:
                file.writelines(lines())
            command = ["time", "-f%U %S %M", sys.argv[1], "check", str(shop)]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            user, system, kilobytes = map(float, done.stderr.splitlines()[-1].split())
            megabytes = kilobytes / KILOBYTES_PER_MEGABYTE
            print(f"| {name} | {done.returncode} | {user + system:.2f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
