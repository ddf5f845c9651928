"""PyJobShop's model, for shops without calendars and setups."""

import pyjobshop
from ortools.sat.python import cp_model
from pyjobshop.solvers.ortools.CPModel import CPModel

from .shop import OperationKey, Placement, Shop


class PlainModel:
    def __init__(self, shop: Shop, measure: str) -> None:
        problem = pyjobshop.Model()
        resources = {
            name: problem.add_machine()
            if resource.capacity == 1
            else problem.add_renewable(resource.capacity)
            for name, resource in shop.resources.items()
        }
        # All the work one after the other: a far smaller range than PyJobShop's own.
        horizon = max(job.release for job in shop.jobs.values()) + sum(
            max(mode.work for mode in operation.modes) + max((lag for _, lag in operation.after), default=0)
            for operation in shop.operations()
        )
        tasks = {}
        for job in shop.jobs.values():
            latest = horizon if job.deadline is None else job.deadline
            parent = problem.add_job(job.weight, job.release, latest, horizon if job.due is None else job.due)
            for operation in job.operations:
                task = tasks[operation.key] = problem.add_task(parent)
                for mode in operation.modes:
                    held = mode.units if mode.work > 0 else {}
                    demands = [units if shop.resources[n].capacity > 1 else 0 for n, units in held.items()]
                    problem.add_mode(task, [resources[name] for name in held], mode.work, demands)
        for operation in shop.operations():
            for key, lag in operation.after:
                problem.add_end_before_start(tasks[key], tasks[operation.key], lag)
        problem.set_objective(
            weight_makespan=int(measure == "makespan"), weight_total_tardiness=int(measure == "tardiness")
        )
        encoding = CPModel(problem.data())
        self.shop, self.variables = shop, encoding.variables
        self.model: cp_model.CpModel = encoding.model

    def plan(self, solver: cp_model.CpSolver) -> dict[OperationKey, Placement]:
        plan, literals = {}, iter(self.variables.mode_vars)
        for operation, task in zip(self.shop.operations(), self.variables.task_vars, strict=True):
            (mode,) = [mode for mode in operation.modes if solver.value(next(literals))]
            plan[operation.key] = Placement(solver.value(task.start), list(mode.units))
        return plan
