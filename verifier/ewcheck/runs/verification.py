"""A run of `verify`: from a request to its report."""

import signal
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ewcheck.claims.model import Claim
from ewcheck.claims.registry import find_claims
from ewcheck.conjectures.catalogue import catalogue
from ewcheck.conjectures.loading import ConjectureFile
from ewcheck.core.errors import InputError, unknown_name
from ewcheck.core.folder import claim_folder, output_folder
from ewcheck.core.results import Report, Result
from ewcheck.core.text import counted
from ewcheck.core.version import common_versions
from ewcheck.families.selections import selected_shapes
from ewcheck.methods.common import Estimate, OutOfReach, Scope
from ewcheck.methods.registry import METHODS, methods_of
from ewcheck.parsing.domains import as_shape
from ewcheck.reference.shapes import Shape
from ewcheck.reports import write_report
from ewcheck.running.fingerprint import fingerprint
from ewcheck.running.pools import open_pool
from ewcheck.running.runner import Runner
from ewcheck.running.settings import checked_size, checked_solver, checked_timeout, job_count
from ewcheck.running.store import open_store
from ewcheck.running.units import Job, Outcomes
from ewcheck.runs.formal import formal_statements
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided

DEFAULT_MAX_SIZE = 6
LARGEST_SELECTED_SIZE = 100
INTERRUPTED = "The run was interrupted, so this report is partial. --resume carries on from here."

# Called with the jobs done, the jobs in all, and what was just finished.
OnProgress = Callable[[int, int, str], None]
TypedShape = str | Iterable[int]


@dataclass(frozen=True)
class Plan:
    """A checked request: which claims each method takes, and what that will cost."""

    claims: list[Claim]
    by_method: dict[str, list[Claim]]
    scope: Scope
    estimates: dict[str, Estimate]
    # The options that chose the shapes, as the report gives them.
    reach: dict[str, Any]
    names_methods: bool


def _listed(kind: str, names: str | Iterable[str]) -> list[str]:
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    for name in listed:
        if not isinstance(name, str):
            raise InputError(f"a {kind} is named by a string, not by {name!r}")
    return listed


def _reach(
    max_size: int | None, shape: TypedShape | None, shapes: str | Iterable[TypedShape] | None
) -> dict[str, Any]:
    if shape is not None and shapes is not None:
        raise InputError("give --shape or --shapes, not both")
    if shape is None and (shapes is None or isinstance(shapes, str)):
        size = checked_size("--max-size", DEFAULT_MAX_SIZE if max_size is None else max_size)
        return {"max_size": size} | ({} if shapes is None else {"shapes": shapes.lower()})
    if max_size is not None:
        raise InputError("give --max-size or --shape, not both")
    typed = [shape] if shapes is None else shapes
    given = list(dict.fromkeys(map(as_shape, typed))) if isinstance(typed, Iterable) else []
    if not given:
        raise InputError(f"`shapes` should be a kind of shape or some shapes, not {shapes!r}")
    return {"shapes": list(map(list, given))} if given[1:] else {"shape": list(given[0])}


def shapes_in(reach: dict[str, Any]) -> tuple[Shape, ...]:
    """The shapes that a report's settings single out; none stands for all."""
    named = [reach["shape"]] if "shape" in reach else reach.get("shapes", [])
    if not isinstance(named, str):
        return tuple(map(as_shape, named))
    if reach["max_size"] > LARGEST_SELECTED_SIZE:
        raise InputError(f"--shapes is limited to size {LARGEST_SELECTED_SIZE}")
    return tuple(selected_shapes(named, range(1, reach["max_size"] + 1)))


def make_plan(
    claims: str | Iterable[str],
    methods: str | Iterable[str],
    max_size: int | None,
    shape: TypedShape | None,
    solver: str,
    conjectures: str | Path | None,
    shapes: str | Iterable[TypedShape] | None = None,
    timeout: float | None = None,
) -> Plan:
    reach = _reach(max_size, shape, shapes)
    scope = Scope(
        reach.get("max_size", DEFAULT_MAX_SIZE),
        shapes_in(reach),
        checked_solver(solver),
        None if conjectures is None else ConjectureFile.read(conjectures, checked_timeout(timeout)),
    )
    wanted = [
        method.strip()
        for names in _listed("method", methods)
        for method in names.lower().split(",")
    ]
    names_methods = bool(wanted)
    wanted = wanted or [name for name, method in METHODS.items() if method.is_default]
    for method in wanted:
        if method not in METHODS:
            raise unknown_name("method", method, METHODS)

    def applicable(claim: Claim) -> list[str]:
        return (
            [] if claim.per_size and scope.shapes else [m for m in methods_of(claim) if m in wanted]
        )

    known = catalogue(scope.conjectures)
    named = {
        claim.id: claim for names in _listed("claim", claims) for claim in find_claims(names, known)
    }
    for claim in named.values():
        if claim.per_size and scope.shapes:
            raise InputError(f"{claim.id} is about all shapes of a size; use --max-size alone")
        if not applicable(claim):
            raise InputError(f"{claim.id} is checked only by {' and '.join(methods_of(claim))}")
    chosen = list(named.values()) or [
        claim
        for claim in known.values()
        if claim.is_conjecture == (conjectures is not None) and applicable(claim)
    ]
    if not chosen:
        raise InputError(f"no conjecture in {conjectures} can be checked by {' or '.join(wanted)}")
    by_method = {name: [claim for claim in chosen if name in applicable(claim)] for name in METHODS}
    by_method = {name: taken for name, taken in by_method.items() if taken}
    try:
        estimates = {name: METHODS[name].estimate(its, scope) for name, its in by_method.items()}
    except OutOfReach as error:
        raise InputError(f"{error} {_advice(error.claim, scope.sizes[-1])}") from error
    return Plan(chosen, by_method, scope, estimates, reach, names_methods)


def _advice(claim: Claim, size: int) -> str:
    able = [
        f"--method {name}, which {offer}"
        for name in methods_of(claim)
        if (offer := METHODS[name].offer(claim, size))
    ]
    if able:
        return f"Use {', or '.join(able)}."
    return "No other method takes it: lower the size, or name the other claims."


@contextmanager
def _interruption() -> Iterator[threading.Event]:
    """Turn Ctrl-C and SIGTERM into a flag, so that neither lands in the middle of a write."""
    interrupted = threading.Event()
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                previous = signal.signal(number, lambda *_: interrupted.set())
                restore.callback(signal.signal, number, previous or signal.SIG_DFL)
        yield interrupted


def _label(job: Job) -> str:
    unit = job.units[0]
    if not unit.size:
        return f"{unit.method} {unit}"
    return f"{unit.method} {unit.name if len(job.units) == 1 else 'claims'}, {unit}"


def _results(plan: Plan, outcomes: Outcomes) -> tuple[list[Result], list[str]]:
    """Every result, and a note for each try that failed."""
    results, notes = [], []
    for claim in plan.claims:
        methods = [METHODS[name] for name, claims in plan.by_method.items() if claim in claims]
        found = [method.result(claim, plan.scope, outcomes) for method in methods]
        is_refuted = False
        for method, result in zip(methods, found, strict=True):
            if plan.names_methods or result.verdict == "holds" or not method.is_a_try(claim):
                results.append(result)
                is_refuted |= result.verdict == "refuted"
            elif not is_refuted:
                cause = result.reason or f"it finds a counterexample; see --method {method.name}"
                notes.append(f"{method.name} did not establish {claim.id}: {cause}")
    return results, notes


def run_plan(
    plan: Plan,
    folder: Path,
    *,
    jobs: int | None = None,
    timeout: float | None = None,
    strict: bool = False,
    resume: bool = False,
    scheduler: str | None = None,
    on_progress: OnProgress = lambda done, total, label: None,
) -> Report:
    job_count(jobs)
    checked_timeout(timeout)
    scope, notes, finished = plan.scope, [], 0
    methods, versions = [METHODS[name] for name in plan.by_method], common_versions()
    for method in methods:
        versions |= method.versions()
    keepers = {method.folder: method for method in methods if method.folder}

    def is_ours(path: Path) -> bool:
        return keepers[path.relative_to(folder).parts[0]].wrote(path)

    with ExitStack() as stack:
        stack.enter_context(output_folder(folder, keepers))
        store = stack.enter_context(open_store(folder, f"{fingerprint()} {scope.solver}", is_ours))
        done = store.load() if resume else {}
        planned = [
            job
            for name, claims in plan.by_method.items()
            for job in METHODS[name].jobs(claims, scope, done)
            if any(unit not in done for unit in job.units)
        ]
        if resume:
            on_progress(
                0, len(planned), f"resuming, with {counted(len(done), 'finished unit')} stored"
            )

        def on_done(job: Job, outcomes: Outcomes) -> None:
            nonlocal finished
            store.save(outcomes)
            finished += 1
            on_progress(finished, len(planned), _label(job))

        runner = Runner(done, on_done)
        with open_pool(jobs, scheduler) as pool:
            interrupted = stack.enter_context(_interruption())
            try:
                runner.run(planned, pool, timeout, interrupted.is_set)
            except Undecided as error:
                notes.append(f"The run ended early: {error}. --resume carries on from here.")
        if interrupted.is_set() and finished < len(planned):
            notes.append(INTERRUPTED)
        results, tries = _results(plan, runner.outcomes)
        settings = {"methods": list(plan.by_method), **plan.reach, "solver": scope.solver}
        meanings = {method.name: method.meaning for method in methods}
        formal = formal_statements(plan.claims)
        report = Report(
            "verify", results, settings, notes + tries, strict, versions, meanings, formal
        )
        write_report(report, folder)
    return report


def verify(
    claims: str | Iterable[str] = (),
    *,
    methods: str | Iterable[str] = (),
    max_size: int | None = None,
    shape: TypedShape | None = None,
    shapes: str | Iterable[TypedShape] | None = None,
    solver: str = DEFAULT_SOLVER,
    jobs: int | None = None,
    timeout: float | None = None,
    out: str | Path | None = None,
    strict: bool = False,
    conjectures: str | Path | None = None,
    resume: bool = False,
    scheduler: str | None = None,
) -> Report:
    """Do what `ewcheck verify` does, and return the report. Files are kept only if `out` is given.

    Raises `InputError` where the command would exit with 2.
    """
    if resume and out is None:
        raise InputError("resume needs `out`, the folder of the earlier run")
    with ExitStack() as stack:
        temporary = tempfile.TemporaryDirectory
        folder = claim_folder(stack.enter_context(temporary()) if out is None else out)
        plan = make_plan(claims, methods, max_size, shape, solver, conjectures, shapes, timeout)
        report = run_plan(
            plan,
            folder,
            jobs=jobs,
            timeout=timeout,
            strict=strict,
            resume=resume,
            scheduler=scheduler,
        )
    if INTERRUPTED in report.notes:
        raise KeyboardInterrupt
    return report
