"""Runs a folder of instances with jobshop and with CP-SAT, one run at a time, and prints the tables."""

import argparse
import itertools
import os
import shlex
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .generate import generate
from .instances import Instance, find_instances
from .program import Program, UnsuitableError
from .runs import OURS, PEER, Run, load_runs, save_runs
from .tables import report, shown

CHECKOUT = Path(__file__).resolve().parents[3]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, nargs="?", metavar="DIR", help="benchmark text, zipped or not, and YAML shops")
    add(
        "--bounds",
        type=Path,
        metavar="CSV",
        help="file,measure,lower,best_known (default: DIR's or its parent's bounds.csv)",
    )
    add("--only", nargs="+", default=[], metavar="GLOB", help="such as 'ta0?' or 'pools/*'; each is a group")
    add("--most", type=int, metavar="N", help="at most N instances of each group, evenly spread")
    add("--solver", choices=("both", "jobshop", "cp-sat"), default="both")
    add("--time", type=float, default=10, metavar="SECONDS", help="jobshop's limit (default 10)")
    add("--threads", type=int, nargs="+", default=[os.cpu_count()], metavar="N", help="a run with each")
    add("--seeds", type=int, nargs="+", default=[0], metavar="N")
    add("--flags", default="", help="more for jobshop solve, as in --flags='--method tabu'")
    add("--peer-time", type=float, metavar="SECONDS", help="CP-SAT's limit (default: the same)")
    add("--workers", type=int, nargs="+", default=[2, 8], metavar="N", help="CP-SAT's; the better run counts")
    add("--cold", action="store_true", help="do not give CP-SAT a dispatching plan to start dated shops from")
    add("--save", type=Path, metavar="JSON", help="write the raw results, after each run")
    add("--load", type=Path, nargs="+", default=[], metavar="JSON", help="report these earlier results too")
    add("--plot", type=Path, metavar="IMAGE", help="draw quality against time, as .png or .svg")
    add("--generate", action="store_true", help="only write made-up large and dated shops into DIR")
    add("--program", type=Path, default=CHECKOUT / "build" / "jobshop")
    arguments = parser.parse_args()
    if not arguments.folder and (arguments.generate or not arguments.load):
        parser.error("name a folder of instances")
    return arguments


def measure(instance: Instance, arguments: argparse.Namespace, scratch: Path) -> Iterator[Run]:
    def blank_runs(solver: str, threads: list[int], limit: float) -> Iterator[Run]:
        for seed, count in itertools.product(arguments.seeds, threads):
            yield Run(
                instance.name, instance.group, solver, count, seed, limit, instance.lower, instance.best_known
            )

    shop = instance.unpacked(scratch)
    program = Program(arguments.program.resolve(), shop, instance.reading_flags, instance.measure, scratch)
    if arguments.solver != "cp-sat":
        for run in blank_runs(OURS, arguments.threads, arguments.time):
            program.solve(run, shlex.split(arguments.flags))
            yield run
    if arguments.solver != "jobshop":
        from .peer.solver import Peer  # Slow to import, as is the plot.

        peer = Peer(program, cold=arguments.cold)
        closed_seeds: dict[int, float] = {}
        for run in blank_runs(PEER, arguments.workers, arguments.peer_time or arguments.time):
            # After a proof, other workers count only if they prove it sooner.
            run.limit = closed_seeds.get(run.seed, run.limit)
            peer.solve(run)
            if run.proved:
                closed_seeds[run.seed] = run.seconds
            yield run


def measure_all(arguments: argparse.Namespace) -> Iterator[Run]:
    instances = find_instances(arguments.folder, arguments.bounds, arguments.only, arguments.most)
    if not instances:
        sys.exit(f"{arguments.folder}: no instances")
    for number, instance in enumerate(instances, 1):
        heading = f"[{number}/{len(instances)}] {instance.name}"
        with tempfile.TemporaryDirectory() as scratch:
            try:
                for run in measure(instance, arguments, Path(scratch)):
                    run.faults += run.contradictions()
                    outcome = f"{run.status} {shown(run.value)} after {run.seconds:.2f} s"
                    print(
                        f"{heading}: {run.solver} on {run.threads}: {outcome}", *run.faults, file=sys.stderr
                    )
                    yield run
            except UnsuitableError as error:
                print(f"{heading}: skipped: {error}", file=sys.stderr)


def main() -> int:
    arguments = parse_arguments()
    if arguments.generate:
        generate(arguments.folder)
        return 0
    runs = [run for path in arguments.load for run in load_runs(path)]
    try:
        for run in measure_all(arguments) if arguments.folder else ():
            runs.append(run)
            if arguments.save:
                save_runs(arguments.save, runs)
    finally:
        print(report(runs))  # Also what there is after Ctrl-C.
    if arguments.plot and runs:
        from .plot import draw

        draw(runs, arguments.plot)
    return int(not runs or any(run.faults for run in runs))


if __name__ == "__main__":
    sys.exit(main())
