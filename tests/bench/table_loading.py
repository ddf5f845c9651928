"""Measures reading and writing a shop and its plan as CSV and SQLite, and refusing what is too large."""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

OPERATIONS_PER_JOB = 10
MACHINES = 50
PAST_THE_ROW_LIMIT = 2_000_001
KILOBYTES_PER_MEGABYTE = 1024
BAD_INPUT = 2

STEPS = [
    ("load one CSV table", "check one.csv"),
    ("write a database", "convert one.csv shop.db"),
    ("load a database", "check shop.db"),
    ("write a CSV folder", "convert one.csv tables/"),
    ("load a CSV folder", "check tables"),
    ("check a Gantt CSV", "check one.csv --plan serial.csv"),
    ("check it and write it again", "export one.csv --plan serial.csv -o plan.csv"),
    ("check it and store it", "export shop.db --plan serial.csv -o shop.db"),
    ("export a stored plan", "export shop.db -o plan.csv"),
]


def write_shop_and_plan(folder: Path, operations: int) -> None:
    """The plan does one operation at a time, so that no search is needed."""
    dice = random.Random(0)
    now = 0
    with (folder / "one.csv").open("w") as shop, (folder / "serial.csv").open("w") as plan:
        print("job,operation,resource,duration,due", file=shop)
        print("job,operation,resource,start", file=plan)
        for number in range(operations):
            job, step = divmod(number, OPERATIONS_PER_JOB)
            machine, duration = dice.randrange(MACHINES), dice.randint(1, 99)
            print(f"order-{job},{step + 1}0,machine-{machine},{duration},{job * 10}", file=shop)
            print(f"order-{job},{step + 1}0,machine-{machine},{now}", file=plan)
            now += duration


def measure(title: str, program: Path, arguments: str, folder: Path, expected_exit: int = 0) -> None:
    started = time.monotonic()
    with subprocess.Popen(
        [program, *arguments.split()], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.monotonic() - started
    if os.waitstatus_to_exitcode(status) != expected_exit:
        sys.exit(f"jobshop {arguments} ended with {os.waitstatus_to_exitcode(status)}")
    megabytes = usage.ru_maxrss / KILOBYTES_PER_MEGABYTE
    print(f"| {title} | {seconds:.2f} s | {usage.ru_utime + usage.ru_stime:.2f} s | {megabytes:.0f} MB |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="such as build/jobshop")
    parser.add_argument("--operations", type=int, default=100_000)
    options = parser.parse_args()
    program = options.program.resolve()
    print(f"| {options.operations:,} operations | time | processor | memory |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_shop_and_plan(folder, options.operations)
        for title, arguments in STEPS:
            measure(title, program, arguments, folder)
        (folder / "huge.csv").write_text(
            "job,operation,resource,duration\n" + "A,1,M,1\n" * PAST_THE_ROW_LIMIT
        )
        measure("refuse too many rows", program, "check huge.csv", folder, BAD_INPUT)


if __name__ == "__main__":
    main()
