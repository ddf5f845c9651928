"""Tests the parts of the benchmark that need no peer:  test_bench.py PROGRAM"""

import json
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from shops.comparison import Comparison
from shops.generate import dated_shop
from shops.peer.calendars import pauses_until
from shops.runs import OURS, PEER, Run

PROGRAM = Path(sys.argv.pop(1)).resolve()
# The second machine has 6 of work, and can be kept busy from the start.
TWO_JOBS = "2 2\n0 3 1 2\n1 4 0 1\n"


def bench(folder: Path, bounds: str) -> subprocess.CompletedProcess[str]:
    (folder / "jsp").mkdir()
    with zipfile.ZipFile(folder / "jsp" / "tiny.zip", "w") as archive:
        archive.writestr("tiny", TWO_JOBS)
    (folder / "bounds.csv").write_text(f"file,measure,lower,best_known\njsp/tiny.zip,makespan,{bounds}\n")
    flags = ["--solver", "jobshop", "--program", str(PROGRAM), "--save", str(folder / "runs.json")]
    command = [sys.executable, "-m", "shops", str(folder), *flags]
    return subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True, check=False)


def finished(solver: str, threads: int, limit: float, history: list[tuple[float, float]]) -> Run:
    return Run("a", "g", solver, threads, 0, limit, 90, 100, value=history[-1][1], bound=0, history=history)


class Benchmark(unittest.TestCase):
    def test_it_measures_a_zipped_instance_against_its_bounds(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            done = bench(Path(folder), "5,6")
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn("0.00%", done.stdout)
            (run,) = json.loads(Path(folder, "runs.json").read_text())
            self.assertEqual((run["value"], run["bound"], run["history"][-1][1]), (6, 6, 6))

    def test_a_result_below_the_proved_bound_is_a_fault(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            done = bench(Path(folder), "7,7")
            self.assertEqual(done.returncode, 1)
            self.assertIn("below the proved bound", done.stdout)

    def test_the_better_of_the_peers_runs_counts_at_each_time(self) -> None:
        ours = finished(OURS, 2, 10, [(0.1, 130), (0.5, 110), (3, 101)])
        quick, deep = finished(PEER, 2, 60, [(1, 120)]), finished(PEER, 8, 60, [(2, 140), (50, 110)])
        pair = Comparison([ours, quick, deep])
        self.assertEqual((pair.peer_value_at_our_limit, pair.peer_value(), pair.speedup), (120, 110, 120))

    def test_pauses_agree_with_counting_minutes(self) -> None:
        stretches = ((0, 4), (7, 9), (9, 10), (15, 21))
        minutes = [minute for start, end in stretches for minute in range(start, end)]
        for offset in range(-8, 9):
            places = [place for place in range(len(minutes)) if 0 <= place + offset < len(minutes)]
            counted = {minutes[i]: abs(minutes[i + offset] - minutes[i]) - abs(offset) for i in places}
            cases = pauses_until(stretches, offset).items()
            found = {start: pause for pause, ranges in cases for a, b in ranges for start in range(a, b + 1)}
            self.assertEqual(found, counted)

    def test_a_generated_shop_loads(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            shop = Path(folder, "shop.yaml")
            shop.write_text(dated_shop(30, 1))
            self.assertIn("30 jobs", subprocess.check_output([PROGRAM, "check", shop], text=True))


if __name__ == "__main__":
    unittest.main()
