"""`verify`: from a plan to its report."""

import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ewcheck.actions.formal import formal_statements
from ewcheck.actions.notebook_progress import OnProgress, notebook_progress
from ewcheck.actions.planning import Plan, TypedShape, make_plan
from ewcheck.core.errors import InputError
from ewcheck.core.folder import claim_folder, output_folder
from ewcheck.core.results import Report, Result
from ewcheck.core.text import counted
from ewcheck.core.version import common_versions
from ewcheck.methods.registry import METHODS
from ewcheck.reports import write_report
from ewcheck.user_claims.loading import Conjectures
from ewcheck.workers.dispatching import Dispatcher
from ewcheck.workers.identity import Identities, digest
from ewcheck.workers.pools import open_pool
from ewcheck.workers.settings import checked_timeout, job_count
from ewcheck.workers.store import open_store
from ewcheck.workers.units import Job, Outcomes
from ewcheck.workers.user_code import UserCode
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided

INTERRUPTED = "The run was interrupted, so this report is partial. --resume carries on from here."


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


def _identities(plan: Plan) -> Identities:
    own = [claim for claim in plan.claims if claim.file is not None]
    stated = {x.id: digest(repr((x.file.source.text, x.file.declarations)).encode()) for x in own}
    return Identities(plan.scope.solver, stated)


def _jobs(plan: Plan, done: Outcomes) -> dict[str, list[Job]]:
    """By method, for what is not done yet."""
    return {
        name: [
            job
            for job in METHODS[name].jobs(claims, plan.scope, done)
            if any(unit not in done for unit in job.units)
        ]
        for name, claims in plan.by_method.items()
    }


def verify_plan(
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
    tools = {method.name: method.versions() for method in methods}
    identities, file = _identities(plan), scope.conjectures
    code = None if file is None else UserCode(file.source.location, file.load_code)
    keepers = {method.folder: method for method in methods if method.folder}

    def is_ours(path: Path) -> bool:
        return keepers[path.relative_to(folder).parts[0]].wrote(path)

    with ExitStack() as stack:
        stack.enter_context(output_folder(folder, keepers))
        store = stack.enter_context(open_store(folder, identities.of, is_ours, is_needed=resume))
        by_method, asked = _jobs(plan, {}), []
        for name, its_jobs in by_method.items():
            units = [unit for job in its_jobs for unit in job.units]
            identities.add(METHODS[name], tools[name], units)
            asked += units
            versions |= tools[name]
        # Nothing else is read, so that no earlier request has a say in this one.
        done = store.load(asked) if resume else {}
        planned = [
            job for its in (_jobs(plan, done) if done else by_method).values() for job in its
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

        dispatcher = Dispatcher(done, on_done)
        with open_pool(jobs, scheduler, identities, code) as pool:
            interrupted = stack.enter_context(_interruption())
            try:
                dispatcher.dispatch(planned, pool, timeout, interrupted.is_set)
            except Undecided as error:
                notes.append(f"The run ended early: {error}. --resume carries on from here.")
        store.finish()
        if interrupted.is_set() and finished < len(planned):
            notes.append(INTERRUPTED)
        results, tries = _results(plan, dispatcher.outcomes)
        settings = {"methods": list(plan.by_method), **plan.reach, "solver": scope.solver}
        meanings = {method.name: method.meaning for method in methods}
        formal = formal_statements(plan.claims)
        report = Report(
            "verify", results, settings, notes + tries, strict, versions, meanings, formal
        )
        write_report(report, folder)
    return report


def _temporary_folder() -> tempfile.TemporaryDirectory[str]:
    try:
        return tempfile.TemporaryDirectory(prefix="ewcheck-")
    except OSError as error:
        raise InputError(
            f"cannot make a temporary folder: {error.strerror}. Set TMPDIR, or give `out`"
        ) from error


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
    conjectures: Conjectures | None = None,
    resume: bool = False,
    scheduler: str | None = None,
) -> Report:
    """Do what `ewcheck verify` does, and return the report. Files are kept only if `out` is given.

    Raises `InputError` where the command would exit with 2.
    """
    if resume and out is None:
        raise InputError("resume needs `out`, the folder of the earlier run")
    with ExitStack() as stack:
        folder = claim_folder(stack.enter_context(_temporary_folder()) if out is None else out)
        show = stack.enter_context(notebook_progress())
        plan = make_plan(claims, methods, max_size, shape, solver, conjectures, shapes, timeout)
        report = verify_plan(
            plan,
            folder,
            jobs=jobs,
            timeout=timeout,
            strict=strict,
            resume=resume,
            scheduler=scheduler,
            on_progress=show,
        )
    if INTERRUPTED in report.notes:
        raise KeyboardInterrupt
    return report
