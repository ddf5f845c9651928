"""The program reads workbooks that other programs wrote, and another program reads ours."""

import csv
import io
import re
import subprocess
import sys
import tempfile
import unittest
import zipfile
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

import openpyxl
import xlsxwriter

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
PROGRAM = str(Path(sys.argv.pop(1)).resolve())
BAD_INPUT = 2
QUICKLY = "--method dispatch --threads 1 --work-limit 20000 --quiet"
START = "--start 2027-04-05T06:00"

# The saved workbooks hold these rows too, under a title, with merged and padded order numbers and a formula.
ORDERS = [
    ["job", "operation", "resource", "duration", "due", "quantity"],
    ["0071", 10, "saw", timedelta(hours=1.5), date(2027, 4, 5), 10],
    ["0071", 20, "lathe", timedelta(hours=26.5), None, None],
    ["0072", 10, "saw", timedelta(minutes=20), datetime(2027, 4, 5, 6, 10), 4],
]
ORDERS_AS_CSV = """job,operation,resource,duration,due,quantity
0071,10,saw,90,2027-04-05,10
0071,20,lathe,1590,,
0072,10,saw,20,2027-04-05 06:10,4
"""

# The clocks go back at 03:00, so the second and third operations both start at 02:30.
NIGHT = """
name: R&D
time: {start: 2027-10-31 01:30, zone: Europe/Berlin}
resources: [{id: saw, setups: {needs: [kim]}}, oven, kim, pat]
jobs:
  - id: "010"
    due: 2027-10-30
    quantity: 2.5
    info: {Part: "=1+1"}
    operations: [{duration: 60, needs: [oven]}, {duration: 60, needs: [oven]}, {duration: 60, needs: [oven]}]
  - id: "10"
    release: 2027-10-31 08:00
    due: 2027-10-31 12:00
    operations: [{id: cut, duration: 90, setup: 30, needs: [saw, pat], info: {Part: " <b>&"}}]
"""


class Workbooks(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def jobshop(self, arguments: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        run = subprocess.run([PROGRAM, *arguments.split()], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def refusal(self, arguments: str) -> str:
        return self.jobshop(arguments, BAD_INPUT).stderr

    def write(self, name: str, content: str | Path) -> None:
        (self.folder / name).write_bytes(
            content.encode() if isinstance(content, str) else content.read_bytes()
        )

    def plan_of(self, shop: str) -> str:
        return self.jobshop(f"solve {shop} {QUICKLY} --details -o -").stdout

    def expect_the_orders(self, name: str) -> None:
        self.write("orders.csv", ORDERS_AS_CSV)
        self.assertEqual(self.plan_of(f"{name} {START}"), self.plan_of(f"orders.csv {START}"))

    def with_openpyxl(self, rows: list[list[Any]], **settings: Any) -> None:
        book = openpyxl.Workbook()
        for key, value in settings.items():
            setattr(book, key, value)
        for row in rows:
            book.active.append(row)
        book.save(self.folder / "t.xlsx")

    def with_xlsxwriter(self, rows: list[list[Any]], **options: Any) -> None:
        with xlsxwriter.Workbook(self.folder / "t.xlsx", options) as book:
            codes = {timedelta: "[h]:mm", date: "dd.mm.yyyy", datetime: "m/d/yy h:mm AM/PM"}
            formats = {kind: book.add_format({"num_format": code}) for kind, code in codes.items()}
            sheet = book.add_worksheet("Orders")
            for line, row in enumerate(rows):
                for column, value in enumerate(row):
                    sheet.write(line + 2, column + 1, value, formats.get(type(value)))

    def rows_of(self, sheet: str, book: str = "plan.xlsx") -> list[dict[str, Any]]:
        headings, *rows = openpyxl.load_workbook(self.folder / book)[sheet].values
        return [
            {key: cell for key, cell in zip(headings, row, strict=True) if cell is not None} for row in rows
        ]

    def test_reads_openpyxl(self) -> None:
        for settings in ({}, {"iso_dates": True}, {"epoch": datetime(1904, 1, 1)}):
            with self.subTest(settings):
                self.with_openpyxl(ORDERS, **settings)
                self.expect_the_orders("t.xlsx")

    def test_reads_xlsxwriter(self) -> None:
        for options in ({}, {"constant_memory": True}, {"date_1904": True}):
            with self.subTest(options):
                self.with_xlsxwriter(ORDERS, **options)
                self.expect_the_orders("t.xlsx")

    def test_reads_libreoffice(self) -> None:
        self.write("t.xlsx", HERE / "saved/libreoffice.xlsx")
        self.expect_the_orders("t.xlsx")

    def test_a_formula_without_a_result_is_not_taken_for_zero(self) -> None:
        rows = [ORDERS[0][:4], ["A", 10, "saw", "=5*6"]]
        self.with_openpyxl(rows)
        self.assertRegex(self.refusal("check t.xlsx"), r"t.xlsx/Sheet:2:4: .*never calculated.*\(cell D2\)")
        self.with_xlsxwriter(rows)
        self.assertRegex(self.refusal("check t.xlsx"), r"t.xlsx/Orders:4:5: .*never calculated.*\(cell E4\)")

    def test_a_hidden_sheet_gives_way_to_one_in_sight(self) -> None:
        book = openpyxl.Workbook()
        old, new = book.active, book.create_sheet("Today")
        old.append(ORDERS[0])
        old.append(["old", 10, "saw", 5])
        old.sheet_state = "hidden"
        for row in ORDERS:
            new.append(row)
        book.save(self.folder / "t.xlsx")
        self.expect_the_orders("t.xlsx")
        self.assertIn("this sheet is hidden", self.jobshop("check t.xlsx --sheet Sheet").stderr)

    def test_other_spreadsheets_are_told_the_way_out(self) -> None:
        self.write("old.xls", HERE / "saved/libreoffice.xls")
        self.write("open.ods", HERE / "saved/libreoffice.ods")
        self.write("page.xls", "<html><table><tr><td>job</td></tr></table></html>")
        for name in ("old.xls", "open.ods", "page.xls"):
            self.assertIn("Save As to make an .xlsx", self.refusal(f"check {name}"))
        self.write("text.xls", ORDERS_AS_CSV.replace(",", "\t"))
        self.expect_the_orders("text.xls")

    def test_the_unpacked_size_is_bounded_whatever_the_file_states(self) -> None:
        self.with_openpyxl(ORDERS)
        with zipfile.ZipFile(self.folder / "t.xlsx") as whole:
            parts = {name: whole.read(name) for name in whole.namelist()}
        for stated, cause in ((300 << 20, "256 MiB, unpacked"), (100, "more than it states")):
            with zipfile.ZipFile(self.folder / "t.xlsx", "w", zipfile.ZIP_DEFLATED) as changed:
                for name, content in parts.items():
                    changed.writestr(name, content)
                changed.getinfo("xl/worksheets/sheet1.xml").file_size = stated
            self.assertIn(cause, self.refusal("check t.xlsx"))

    def test_a_plan_reads_back(self) -> None:
        jobs = "jobs: [{id: 1e3, operations: [{duration: 1.125, needs: [M]}, {duration: 7}]}]"
        timed = "time: {start: 2027-04-05 23:59:58, unit: s}\n" + jobs
        for shop in (NIGHT, jobs, timed, ROOT / "examples/shops/two-shifts.yaml"):
            with self.subTest(shop):
                self.write("shop.yaml", shop)
                plan = self.jobshop(f"solve shop.yaml {QUICKLY} --details -o plan.xlsx -o -").stdout
                again = self.jobshop("export shop.yaml --plan plan.xlsx --details -q -o - -o again.xlsx")
                self.assertEqual((again.stdout, again.stderr), (plan, ""))
                written = [(self.folder / name).read_bytes() for name in ("plan.xlsx", "again.xlsx")]
                self.assertEqual(*written)
                headings, *rows = openpyxl.load_workbook(self.folder / "plan.xlsx")["Plan"].values
                expected = list(csv.reader(io.StringIO(plan)))
                self.assertEqual((list(headings), len(rows)), (expected[0], len(expected) - 1))

    def test_a_plan_is_fit_to_hand_round(self) -> None:
        self.write("shop.yaml", NIGHT)
        self.jobshop(f"solve shop.yaml {QUICKLY} -o plan.xlsx")
        book = openpyxl.load_workbook(self.folder / "plan.xlsx")
        self.assertEqual(book.sheetnames, ["Plan", "Jobs", "Work lists"])
        for sheet in book:
            self.assertEqual((sheet.freeze_panes, sheet.auto_filter.ref), ("A2", sheet.dimensions))
            self.assertNotIn("f", {cell.data_type for row in sheet for cell in row})
        self.assertGreater(book["Plan"].column_dimensions["E"].width, len("2027-10-31 01:30"))

        late, timely = self.rows_of("Jobs")
        self.assertEqual((late["Job"], late["Quantity"], late["Part"]), ("010", 2.5, "=1+1"))
        self.assertEqual(
            (late["Due"], late["Late"], late["Hours late"]), (datetime(2027, 10, 30), "LATE", 4.5)
        )
        self.assertNotIn("Late", timely)

        lists = self.rows_of("Work lists")
        self.assertEqual([row["Resource"] for row in lists], ["saw", "oven", "oven", "oven", "kim", "pat"])
        self.assertEqual([each.id for each in book["Work lists"].row_breaks.brk], [2, 5, 6])
        saw, kim = lists[0], lists[4]
        self.assertEqual((saw["Start"], saw["Hours"]), (datetime(2027, 10, 31, 8), 1.5))
        self.assertEqual((saw["Setup"], saw["With"]), (timedelta(minutes=30), "pat; setup: kim"))
        self.assertEqual((saw["operation Part"], kim["Task"], kim["With"]), (" <b>&", "set up", "saw, pat"))

    def test_work_lists_hold_what_is_left(self) -> None:
        self.write(
            "shop.yaml",
            """now: 6
jobs:
  - id: A
    operations:
      - {duration: 4, needs: [M], actual: {start: 0, end: 4}}
      - {duration: 5, needs: [M], actual: {start: 4, remaining: 3}}
""",
        )
        self.jobshop(f"solve shop.yaml {QUICKLY} -o plan.xlsx")
        left = [(row["Operation"], row["Work"], row["Note"]) for row in self.rows_of("Work lists")]
        self.assertEqual(left, [("2", 3, "begun")])

    def test_reports_have_real_dates_and_numbers(self) -> None:
        self.write(
            "shop.yaml",
            """time: {start: 2027-04-05 06:00}
jobs: [{id: "=A", due: 2027-04-05, operations: [{duration: 19h30m, needs: [M]}]}]
""",
        )
        self.jobshop(f"solve shop.yaml {QUICKLY} -o plan.csv")
        for topic in ("load", "lists", "progress --now 2027-04-06"):
            self.jobshop(f"report shop.yaml --plan plan.csv {topic} -o {topic.split()[0]}.xlsx")
        monday = {"Resource": "M", "From": datetime(2027, 4, 5, 6), "To": datetime(2027, 4, 6)}
        hours = {"Hours open": 18, "Hours planned": 18, "Hours needed": 19.5, "Hours short": 1.5}
        self.assertEqual(self.rows_of("Load", "load.xlsx")[0], monday | hours | {"Overloaded": "yes"})
        (task,) = self.rows_of("Work lists", "lists.xlsx")
        self.assertEqual((task["Day"], task["Job"], task["Hours"]), (datetime(2027, 4, 5), "=A", 19.5))
        (job,) = self.rows_of("Jobs", "progress.xlsx")
        self.assertEqual(
            (job["Standing"], job["Hours behind"], job["Due"]), ("not_started", 18, datetime(2027, 4, 5))
        )

    def test_a_shop_reads_back(self) -> None:
        odd = """time: {start: 2027-04-05}
jobs:
  - {id: " Total ", due: 2027-04-06 00:00, operations: [{id: "1.10", duration: 1.125, needs: ["a, b"]}]}"""
        files = ("tests/io/tables/stored/everything.yaml", "examples/shops/two-shifts.yaml")
        for shop in (NIGHT, odd, *(ROOT / name for name in files)):
            with self.subTest(shop):
                self.write("shop.yaml", shop)
                self.jobshop("convert shop.yaml shop.xlsx")
                self.jobshop("convert shop.yaml direct/")
                self.assertEqual(
                    self.jobshop("convert shop.xlsx again/").stderr, self.jobshop("check direct").stderr
                )
                for table in (self.folder / "direct").iterdir():
                    again = (self.folder / "again" / table.name).read_text()
                    self.assertEqual(plain_times(again), plain_times(table.read_text()))

    def test_no_output_replaces_the_workbook_that_was_read(self) -> None:
        self.with_openpyxl(ORDERS)
        self.write("plant.yaml", "time: {start: 2027-04-05}\nimport: [{table: operations, from: t.xlsx}]")
        before = (self.folder / "t.xlsx").read_bytes()
        self.jobshop(f"solve t.xlsx {START} {QUICKLY} -o plan.csv")
        for command in (
            f"solve t.xlsx {START} -o t.xlsx",
            f"convert t.xlsx t.xlsx {START}",
            f"repair t.xlsx {START} --plan plan.csv --now 2027-04-05T07:00 --save-shop t.xlsx",
            "solve plant.yaml -o t.xlsx",
            "convert plant.yaml t.xlsx",
        ):
            self.assertIn("cannot write", self.refusal(command))
        self.assertEqual((self.folder / "t.xlsx").read_bytes(), before)


def plain_times(text: str) -> str:
    """A real date keeps its moment, but not its spelling."""
    return re.sub(r"(\d)[T ](\d\d:\d\d)(:00)?", r"\1 \2", text)


if __name__ == "__main__":
    unittest.main()
