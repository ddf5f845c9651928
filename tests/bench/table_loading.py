"""Measures reading and writing a shop and its plan in each form of table, and refusing what is too large."""

import argparse
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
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
    ("write a workbook", "convert one.csv shop.xlsx"),
    ("load that workbook", "check shop.xlsx"),
    ("load a workbook of one table", "check one.xlsx"),
    ("check a Gantt CSV", "check one.csv --plan serial.csv"),
    ("check it and write it again", "export one.csv --plan serial.csv -o plan.csv"),
    ("check it and write a workbook", "export one.csv --plan serial.csv -o plan.xlsx"),
    ("check a plan's workbook", "check one.csv --plan plan.xlsx"),
    ("check a Gantt CSV and store it", "export shop.db --plan serial.csv -o shop.db"),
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


def write_workbook(path: Path, rows: Iterable[str]) -> None:
    """With one sheet, of these rows in XML."""
    link = '<Relationships><Relationship Id="a" Type="/{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("_rels/.rels", link.format("officeDocument", "book.xml"))
        book.writestr("_rels/book.xml.rels", link.format("worksheet", "sheet.xml"))
        book.writestr("book.xml", '<workbook><sheets><sheet name="Orders" r:id="a"/></sheets></workbook>')
        with book.open("sheet.xml", "w") as sheet:
            for text in itertools.chain(["<worksheet><sheetData>"], rows, ["</sheetData></worksheet>"]):
                sheet.write(text.encode())


def worksheet_rows(table: Path) -> Iterator[str]:
    """With the columns of notes that an export has too."""
    with table.open() as lines:
        for number, line in enumerate(lines, 1):
            notes = [
                f"{word} {number % 997}" if number > 1 else word for word in ("Part", "Customer", "Text")
            ]
            cells = (
                f'<c r="{column}{number}"><v>{value}</v></c>'
                if value.isdigit()
                else f'<c r="{column}{number}" t="inlineStr"><is><t>{value}</t></is></c>'
                for column, value in zip("ABCDEFGH", [*line.strip().split(","), *notes], strict=True)
            )
            yield f'<row r="{number}">{"".join(cells)}</row>'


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
        write_workbook(folder / "one.xlsx", worksheet_rows(folder / "one.csv"))
        for title, arguments in STEPS:
            measure(title, program, arguments, folder)
        (folder / "huge.csv").write_text(
            "job,operation,resource,duration\n" + "A,1,M,1\n" * PAST_THE_ROW_LIMIT
        )
        measure("refuse too many rows", program, "check huge.csv", folder, BAD_INPUT)
        for what, cell in (("cells", "<c><v>1</v></c>"), ("tags", "<c/>" * 4), ("bytes", " " * 20)):
            write_workbook(folder / "huge.xlsx", itertools.repeat(f"<row>{cell * 100}</row>", 150_000))
            measure(f"refuse a workbook of too many {what}", program, "check huge.xlsx", folder, BAD_INPUT)


if __name__ == "__main__":
    main()
