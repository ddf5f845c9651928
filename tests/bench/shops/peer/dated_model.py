"""An exact model of shifts, pausing, crews and setups in open time, which PyJobShop cannot express together.

An operation's length is its work plus the closed time that it pauses over. Few lengths of pause are possible,
so each gets a literal that confines the start to where it applies. A setup's length follows in the same way.
"""

import functools
import itertools
from collections import defaultdict
from dataclasses import dataclass, field
from typing import TypeAlias

from ortools.sat.python import cp_model

from .calendars import Pauses, Stretches, both_open, pauses_until
from .shop import Operation, OperationKey, Placement, Shop

Variable: TypeAlias = cp_model.IntVar


@dataclass
class Task:
    operation: Operation
    start: Variable
    size: Variable
    end: Variable
    modes: list[Variable]
    uses: dict[str, Variable] = field(default_factory=dict)
    setup_starts: dict[str, Variable] = field(default_factory=dict)  # The latest, by resource.


class DatedModel:
    def __init__(self, shop: Shop, measure: str, horizon: int) -> None:
        self.shop, self.horizon, self.model = shop, horizon, cp_model.CpModel()
        self.open_on = functools.cache(self.stretches_of)
        self.tasks = {
            operation.key: self.add_task(operation, job.release, job.deadline)
            for job in shop.jobs.values()
            for operation in job.operations
        }
        for task in self.tasks.values():
            for key, lag in task.operation.after:
                self.model.add(self.tasks[key].end + lag <= task.start)
        self.orders: dict[tuple[OperationKey, OperationKey], Variable] = {}
        for name in shop.resources:
            self.add_resource(name)
        self.add_objective(measure)

    def stretches_of(self, calendars: frozenset[str | None]) -> Stretches:
        dates, always = self.shop.dates, ((0, self.horizon),)
        each = [
            dates.stretches(self.shop.calendars[name], self.horizon) for name in calendars if name and dates
        ]
        return functools.reduce(both_open, each, always)

    def any_of(self, literals: list[Variable]) -> Variable:
        """For literals of which at most one is true."""
        if len(literals) == 1:
            return literals[0]
        literal = self.model.new_bool_var("")
        self.model.add_exactly_one([*literals, ~literal])
        return literal

    def add_cases(self, task: Task, active: Variable, pauses: Pauses, extra: cp_model.LinearExpr) -> None:
        """If `active`, then `extra` is the pause that belongs to the task's start."""
        cases = [self.model.new_bool_var("") for _ in pauses]
        self.model.add_exactly_one([*cases, ~active])
        for case, (pause, starts) in zip(cases, pauses.items(), strict=True):
            domain = cp_model.Domain.from_intervals(starts)
            self.model.add_linear_expression_in_domain(task.start, domain).only_enforce_if(case)
            self.model.add(extra == pause).only_enforce_if(case)

    def add_task(self, operation: Operation, release: int, deadline: int | None) -> Task:
        model, latest = self.model, self.horizon if deadline is None else deadline
        task = Task(
            operation,
            start=model.new_int_var(release, latest, ""),
            size=model.new_int_var(min(mode.work for mode in operation.modes), latest, ""),
            end=model.new_int_var(release, latest, ""),
            modes=[model.new_bool_var("") for _ in operation.modes],
        )
        model.add(task.start + task.size == task.end)
        model.add_exactly_one(task.modes)
        timings, users = defaultdict(list), defaultdict(list)
        for mode, literal in zip(operation.modes, task.modes, strict=True):
            timings[mode.work, frozenset(self.shop.resources[n].calendar for n in mode.units)].append(literal)
            for name in mode.units if mode.work > 0 else ():
                users[name].append(literal)
        for (work, calendars), literals in timings.items():
            pauses = pauses_until(self.open_on(calendars), work - 1) if work else {0: [[0, latest]]}
            allowed = {pause: starts for pause, starts in pauses.items() if operation.pausable or not pause}
            self.add_cases(task, self.any_of(literals), allowed, task.size - work)
        task.uses = {name: self.any_of(literals) for name, literals in users.items()}
        self.add_setup_starts(task)
        return task

    def add_setup_starts(self, task: Task) -> None:
        alike = defaultdict(list)
        for name in task.uses:
            if self.shop.resources[name].setup:
                alike[self.shop.resources[name]].append(name)
        for resource, names in alike.items():
            begin = self.model.new_int_var(-resource.setup, self.horizon, "")
            # Open time before the shop's start lets a first operation, which has no setup, start at once.
            stretches = ((-resource.setup, 0), *self.open_on(frozenset([resource.calendar])))
            active = self.any_of([task.uses[name] for name in names])
            pauses = pauses_until(stretches, -resource.setup)
            self.add_cases(task, active, pauses, task.start - resource.setup - begin)
            task.setup_starts |= dict.fromkeys(names, begin)

    def add_resource(self, name: str) -> None:
        resource = self.shop.resources[name]
        users = [task for task in self.tasks.values() if name in task.uses]
        intervals = [
            self.model.new_optional_interval_var(t.start, t.size, t.end, t.uses[name], "") for t in users
        ]
        if resource.capacity > 1:
            units = [max(mode.units.get(name, 0) for mode in task.operation.modes) for task in users]
            self.model.add_cumulative(intervals, units, resource.capacity)
            return
        self.model.add_no_overlap(intervals)
        # With one length for every change of family, a rule for each pair is exact, and beats a circuit.
        for one, other in itertools.combinations(users if resource.setup else [], 2):
            if one.operation.family != other.operation.family:
                pair = one.operation.key, other.operation.key
                if pair not in self.orders:
                    self.orders[pair] = self.model.new_bool_var("")
                both, in_order = [one.uses[name], other.uses[name]], self.orders[pair]
                self.model.add(one.end <= other.setup_starts[name]).only_enforce_if([*both, in_order])
                self.model.add(other.end <= one.setup_starts[name]).only_enforce_if([*both, ~in_order])

    def add_objective(self, measure: str) -> None:
        def excess(operations: list[Operation], over: int) -> Variable:
            amount = self.model.new_int_var(0, max(0, self.horizon - over), "")
            self.model.add_max_equality(amount, [0, *(self.tasks[o.key].end - over for o in operations)])
            return amount

        if measure == "makespan":
            self.model.minimize(excess(list(self.shop.operations()), 0))
        else:
            jobs = self.shop.jobs.values()
            self.model.minimize(
                sum(j.weight * excess(j.operations, j.due) for j in jobs if j.due is not None)
            )

    def start_from(self, plan: dict[OperationKey, Placement]) -> None:
        """Hints every variable, since CP-SAT takes only a complete hint as a first solution."""
        for key, task in self.tasks.items():
            self.model.add_hint(task.start, plan[key].start)
            for mode, literal in zip(task.operation.modes, task.modes, strict=True):
                self.model.add_hint(literal, set(mode.units) == set(plan[key].resources))
        solver = cp_model.CpSolver()
        solver.parameters.fix_variables_to_their_hinted_value = True
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.stop_after_first_solution = True
        if solver.solve(self.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise RuntimeError("the peer's model refuses a valid plan")
        self.model.clear_hints()
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)

    def plan(self, solver: cp_model.CpSolver) -> dict[OperationKey, Placement]:
        return {
            key: Placement(solver.value(task.start), list(mode.units))
            for key, task in self.tasks.items()
            for mode, literal in zip(task.operation.modes, task.modes, strict=True)
            if solver.value(literal)
        }
