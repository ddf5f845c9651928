"""The JSON Schema and the program agree on good and on bad shop files."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "schema/shop.schema.json").read_text())
BAD_INPUT = 2
JOBS = "jobs: [{id: A, operations: [{duration: 1}]}]"

BAD_OPERATIONS = [
    "needs: [M]",
    "duration: -1",
    "duration: soon",
    "duration: {M: -1}",
    "duraton: 1",
    "duration: 1, needs: [{units: 2}]",
    "duration: 1, needs: [{resource: M, units: 0}]",
    "duration: 1, needs: [[]]",
    "duration: 1, needs: [{resource: M, handover: maybe}]",
    "duration: 1, transfer: -1",
    "duration: 1, info: {a: [b]}",
    "duration: 1, pausable: maybe",
    "duration: 1, pin: {begin: 1}",
    "duration: 1, actual: {start: 0}",
    "duration: 1, actual: {start: 0, end: 0, remaining: 1}",
]
BAD_HEADS = [
    "format: 3",
    "min_run: soon",
    "materials: [{stock: 1}]",
    "materials: [{id: bar, receipts: [{at: 1}]}]",
    "machines: [M]",
    "objective: [speed]",
    "objective: [{makespan: -1}]",
    "due_dates: firm",
    "time: {zone: UTC}",
    "time: {start: 2027-01-01, unit: week}",
    "calendars: {day: {}}",
    "time: {start: 2027-01-01}\ncalendars: {day: {shifts: [{from: '06:00'}]}}",
    "resources: [{capacity: 2}]",
    "resources: [{id: M, capacity: 1.5}]",
    "resources: [{id: M, down: [{to: 5}]}]",
    "groups: {crew: []}",
    "import: [{from: a.csv}]",
    "import: [{table: orders, from: a.csv}]",
    "import: [{table: jobs, from: a.csv, column: {job: WO}}]",
    "import: [{table: jobs, from: a.csv, columns: {job: {unit: h}}}]",
]
BAD_SHOPS = [
    "name: Empty",
    "jobs: []",
    "jobs: [{id: A}]",
    "jobs: [{operations: [{duration: 1}]}]",
    "routings: {r: [{duration: 1}]}\njobs: [{id: A, routing: r, operations: [{duration: 1}]}]",
    *(f"jobs: [{{id: A, operations: [{{{fields}}}]}}]" for fields in BAD_OPERATIONS),
    *(f"{head}\n{JOBS}" for head in BAD_HEADS),
]


class EditorLoader(yaml.SafeLoader):
    """Editors follow YAML 1.2, in which dates are text."""


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", EditorLoader.construct_yaml_str)


def loaded(text: str) -> Any:
    return yaml.load(text, EditorLoader)


def schema_faults(text: str) -> list[str]:
    return [fault.message for fault in jsonschema.Draft7Validator(SCHEMA).iter_errors(loaded(text))]


def program_refuses(text: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        shop = Path(folder) / "shop.yaml"
        shop.write_text(text)
        done = subprocess.run([sys.argv[1], "check", shop], capture_output=True, check=False)
    return done.returncode == BAD_INPUT


class ShopSchemaTest(unittest.TestCase):
    def test_is_a_valid_schema(self) -> None:
        jsonschema.Draft7Validator.check_schema(SCHEMA)

    def test_both_accept_the_examples(self) -> None:
        files = [*(ROOT / "examples/shops").glob("*.yaml"), ROOT / "tests/fuzz/inputs/shop/dated.yaml"]
        shops = [text for text in map(Path.read_text, files) if "jobs" in loaded(text)]
        self.assertGreater(len(shops), 1)
        for text in [JOBS, *shops]:
            with self.subTest(text[:80]):
                self.assertEqual(schema_faults(text), [])
                self.assertFalse(program_refuses(text))

    def test_a_plant_file_may_leave_its_jobs_to_imports(self) -> None:
        plant = (ROOT / "examples/export/plant.yaml").read_text()
        self.assertEqual(schema_faults(plant), [])
        self.assertEqual(schema_faults(plant + "jobs: [{id: M5105, deadline: 2027-03-10}]"), [])

    def test_both_refuse_bad_shops(self) -> None:
        for text in BAD_SHOPS:
            with self.subTest(text):
                self.assertTrue(schema_faults(text))
                self.assertTrue(program_refuses(text))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
