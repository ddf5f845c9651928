"""Running CP-SAT. Its clock starts once the model is built, whereas ours includes reading and writing."""

import csv
import math
from pathlib import Path

from ortools.sat.python import cp_model

from ..program import Program
from ..runs import Run
from .dated_model import DatedModel
from .plain_model import PlainModel
from .shop import OperationKey, Placement, Shop, read_shop

# The least tardiness may need a later finish than dispatching's, but each further day makes the model larger.
HORIZON_FACTOR = 1.25
SPARE_MINUTES = 4 * 1440  # A long weekend.
COLUMNS = ("job", "operation", "resource", "start")


class Recorder(cp_model.CpSolverSolutionCallback):
    def __init__(self, run: Run) -> None:
        super().__init__()
        self.run = run

    def on_solution_callback(self) -> None:
        self.run.history.append((self.wall_time, round(self.objective_value)))


def read_plan(path: Path, shop: Shop) -> dict[OperationKey, Placement]:
    plan: dict[OperationKey, Placement] = {}
    with path.open(newline="", encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            placement = plan.setdefault(
                (row["job"], row["operation"]), Placement(shop.read_point(row["start"]), [])
            )
            placement.resources.extend([row["resource"]] if row["resource"] else [])
    return plan


def write_plan(path: Path, shop: Shop, plan: dict[OperationKey, Placement]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = [
            (*key, name, shop.show_point(at.start))
            for key, at in plan.items()
            for name in at.resources or [""]
        ]
        csv.writer(file).writerows([COLUMNS, *rows])


class Peer:
    """The model of one instance, for any number of runs."""

    def __init__(self, program: Program, *, cold: bool) -> None:
        self.program, self.shop = program, read_shop(program.as_yaml())
        self.encoding: PlainModel | DatedModel
        if self.shop.plain:
            self.encoding = PlainModel(self.shop, program.measure)
            return
        first_plan, makespan = program.dispatched()
        self.encoding = DatedModel(self.shop, program.measure, int(makespan * HORIZON_FACTOR) + SPARE_MINUTES)
        if not cold:
            self.encoding.start_from(read_plan(first_plan, self.shop))

    def solve(self, run: Run) -> None:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = run.limit
        solver.parameters.num_workers = run.threads
        solver.parameters.random_seed = run.seed
        if isinstance(self.encoding, DatedModel):
            solver.parameters.cp_model_probing_level = 0  # Probing its many pairs only delays the search.
        status = solver.solve(self.encoding.model, Recorder(run))
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(self.encoding.model.validate())
        run.status, run.seconds = solver.status_name(status).lower(), solver.wall_time
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            run.value, run.bound = (
                round(solver.objective_value),
                math.floor(solver.best_objective_bound + 0.5),
            )
            plan = self.program.scratch / "peer.csv"
            write_plan(plan, self.shop, self.encoding.plan(solver))
            self.program.check(run, plan)
