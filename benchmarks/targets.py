"""The speeds that ewcheck is meant to keep: against a peer in the same run, or within a limit."""

import json
import re
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from io import BytesIO
from pathlib import Path
from statistics import median

from measuring import Failed, Measurement, measure, verify

HERE = Path(__file__).resolve().parent
# The releases, by their commits.
FIRST, SECOND = "620b926", "4e8d202"
# The two sides of a race take turns. Beyond the fewest, they stop when the seconds are used up.
FEWEST_TURNS, MOST_TURNS, SECONDS_A_RACE = 3, 9, 60
# A run is stopped this far past its limit.
GRACE = 1.2
MOST_MEGABYTES = 500
OURS = ("--conjectures", HERE / "conjectures.py")
FORMULAS = ("--conjectures", HERE.parent / "examples/conjectures/formulas.py")

COUNTING = ("--conjectures", HERE.parent / "examples/conjectures/counting.py")
COUNTER = ("--method=model-count",)

Run = Callable[[], Measurement]
Cells = tuple[object, ...]


class Release:
    """A released commit: in the given virtual environment, or else in a temporary one."""

    def __init__(self, commit: str, environment: Path | None) -> None:
        self.commit, self._environment = commit, environment

    @cached_property
    def python(self) -> Path:
        if self._environment is not None:
            return self._environment / "bin/python"
        self._folder = tempfile.TemporaryDirectory()
        source, environment = Path(self._folder.name, "source"), Path(self._folder.name, "venv")
        try:
            archive = subprocess.check_output(["git", "archive", self.commit], cwd=HERE.parent)
            with tarfile.open(fileobj=BytesIO(archive)) as files:
                files.extractall(source)
            subprocess.run([sys.executable, "-m", "venv", environment], check=True)
            subprocess.run([environment / "bin/pip", "install", "--quiet", source], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise Failed(f"cannot install commit {self.commit}; give --released") from error
        return environment / "bin/python"

    @cached_property
    def certified_claims(self) -> list[str]:
        claims = json.loads(measure(self.python, "-m", "ewcheck", "claims", "--json").output)
        return [claim["id"] for claim in claims if "certify" in claim["methods"]]


@dataclass(frozen=True)
class Race:
    work: str
    ours: Run
    peer_name: str
    peer: Run
    target: float
    # Whether both sides print a number of configurations, which must then be the same.
    counts: bool = True

    def cells(self) -> Cells:
        ours, theirs = list[Measurement](), list[Measurement]()
        for turn in range(MOST_TURNS):
            if turn >= FEWEST_TURNS and sum(run.seconds for run in ours + theirs) > SECONDS_A_RACE:
                break
            ours.append(self.ours())
            theirs.append(self.peer())
        if self.counts and len(counts := {int(run.output) for run in ours + theirs}) > 1:
            raise Failed(f"the counts differ: {counts}")
        seconds = [median(run.seconds for run in runs) for runs in (ours, theirs)]
        megabytes = [max(run.megabytes for run in runs) for runs in (ours, theirs)]
        ratio = seconds[1] / seconds[0]
        return (
            *(self.work, f"{seconds[0]:.1f}", f"{megabytes[0]:,.0f}"),
            *(self.peer_name, f"{seconds[1]:.1f}", f"{megabytes[1]:,.0f}"),
            *(f"{ratio:.2f}×", _judged(f"{self.target:g}×", ratio >= self.target)),
        )


@dataclass(frozen=True)
class Limit:
    work: str
    words: tuple[object, ...]
    # Without a limit on time, the limit is on memory.
    seconds: int | None = None

    def cells(self) -> Cells:
        run = verify(*self.words, cores=2, most_seconds=self.seconds and self.seconds * GRACE)
        if self.seconds is None:
            limit = _judged(f"{MOST_MEGABYTES} MB", run.megabytes < MOST_MEGABYTES)
        else:
            limit = _judged(f"{self.seconds} s", run.seconds <= self.seconds)
        return self.work, f"{run.seconds:.1f}", f"{run.megabytes:,.0f}", limit


@dataclass(frozen=True)
class Budget:
    """Limits on both time and memory, for any command."""

    work: str
    run: Run
    seconds: int
    megabytes: int

    def cells(self) -> Cells:
        run = self.run()
        is_met = run.seconds <= self.seconds and run.megabytes <= self.megabytes
        limit = _judged(f"{self.seconds} s and {self.megabytes:,} MB", is_met)
        return self.work, f"{run.seconds:.1f}", f"{run.megabytes:,.0f}", limit


@dataclass(frozen=True)
class SlowestFailure:
    """Each formula of a file is searched for alone, on one core, and must stay open."""

    file: Path
    seconds: int

    def cells(self) -> Cells:
        names = re.findall(r"^@conjecture.*\ndef (\w+)", self.file.read_text(), re.MULTILINE)
        verify_one = '"$0" -m ewcheck verify "$1" --conjectures "$2" --method prove --out "$3"'
        with tempfile.TemporaryDirectory() as out:
            command = ("sh", "-c", f"{verify_one} | grep 'no proof was found'", sys.executable)
            run = max(measure(*command, name, self.file, out) for name in names)
        limit = _judged(f"{self.seconds} s", run.seconds <= self.seconds)
        work = f"The slowest of {len(names)} searches that find no proof"
        return work, f"{run.seconds:.1f}", f"{run.megabytes:,.0f}", limit


Row = Race | Limit | Budget | SlowestFailure


def _judged(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else 'missed'}"


def _script(task: str, size: int) -> tuple[str, Run]:
    return "script", partial(measure, sys.executable, HERE / "plain_script.py", task, size)


def _count(size: int, target: float) -> Race:
    words = f"list recurrent --count --size {size}"
    ours = partial(measure, sys.executable, "-m", "ewcheck", *words.split(), "--jobs=1")
    return Race(f"`{words}`", ours, *_script("count", size), target)


def _on_6x6(*words: object) -> Run:
    command = (sys.executable, "-m", "ewcheck", "list", *words)
    return partial(measure, *command, "--shape=6x6", "--count", "--jobs=1")


def _lonesum(script: str, target: float) -> Race:
    ours = _on_6x6("lonesum", *COUNTING, *COUNTER)
    peer = partial(measure, sys.executable, HERE / "backtracking.py", script, 6)
    work = "`model-count` of the lonesum matrices of 6×6"
    return Race(work, ours, f"{script} backtracking", peer, target)


def _enumerated(size: int, *conjectures: str) -> tuple[object, ...]:
    return *conjectures, *OURS, "--method=enumerate", f"--max-size={size}"


def _conjecture(work: str, name: str, task: str, target: float) -> Race:
    ours = partial(verify, *_enumerated(8, name), cores=1)
    return Race(f"{work}, to size 8", ours, *_script(task, 8), target)


def _coq_project() -> Measurement:
    export = '"$0" -m ewcheck export --format coq-project --out "$1"'
    build = 'cd "$1" && coq_makefile -f _CoqProject -o Makefile && make'
    with tempfile.TemporaryDirectory() as out:
        return measure("sh", "-c", f"{export} && {build}", sys.executable, out, cores=2)


def _validate(python: object) -> Measurement:
    example = HERE.parent / "examples/implementations/right.py"
    with tempfile.TemporaryDirectory() as out:
        return measure(python, "-m", "ewcheck", "validate", example, "--out", out, cores=2)


def races(environments: Mapping[str, Path]) -> dict[str, Race]:
    """`environments` has the releases that are installed already, by their commits."""
    first, second = (Release(commit, environments.get(commit)) for commit in (FIRST, SECOND))

    def both(work: str, words: Callable[[], list[str]], release: Release, target: float) -> Race:
        def run(python: Callable[[], object]) -> Run:
            return lambda: verify(*words(), cores=2, python=python())

        ours, theirs = run(lambda: sys.executable), run(lambda: release.python)
        return Race(work, ours, release.commit, theirs, target, counts=False)

    return {
        "count-8": _count(8, 2),
        "count-9": _count(9, 5),
        "predicate": _conjecture("A trivial Python predicate", "trivial", "trivial", 2),
        "minrec": _conjecture("A predicate that calls `minrec`", "calls_minrec", "minrec", 1),
        "formula": _conjecture("c ≥ minrec(c) as a formula", "at_least_minrec", "minrec", 2),
        "tableaux": Race(
            "`model-count` of the EW-tableaux of 6×6",
            _on_6x6("tableaux", *COUNTER),
            "`list --count`",
            _on_6x6("tableaux"),
            20,
        ),
        "lonesum": _lonesum("plain", 20),
        "lonesum-tuned": _lonesum("tuned", 1),
        "certify": both(
            "`certify` of the peer's 24 claims, to size 6",
            lambda: [*first.certified_claims, "--method=certify"],
            first,
            3,
        ),
        "lemmas": both("`verify --method prove`", lambda: ["--method=prove"], second, 1.5),
        "coq": both("`verify --method coq`", lambda: ["--method=coq"], second, 0.75),
        "coq-project": Race(
            "Exporting the Coq project and building it, against the peer's `verify --method coq`",
            _coq_project,
            second.commit,
            lambda: verify("--method=coq", cores=2, python=second.python),
            1,
            counts=False,
        ),
        "validate": Race(
            "`validate` of the example with all 25 functions",
            lambda: _validate(sys.executable),
            second.commit,
            lambda: _validate(second.python),
            1,
            counts=False,
        ),
        "default": both("`verify` with no arguments", list, second, 1),
    }


LIMITS: dict[str, Row] = {
    "validate-memory": Budget(
        "`validate` of the example with all 25 functions",
        partial(_validate, sys.executable),
        30,
        MOST_MEGABYTES,
    ),
    "level": Budget(
        "`model-count` of the levels of 6×6, on one core",
        _on_6x6("recurrent", "--by=level", *COUNTER),
        600,
        2000,
    ),
    "prove": Limit("`verify --method prove`", ("--method=prove",), 20),
    "formulas": Limit("`prove` of the example formulas", (*FORMULAS, "--method=prove"), 60),
    "failing": SlowestFailure(HERE / "unreached.py", 30),
    "memory": Limit(
        "The predicate and the formula, to size 9", _enumerated(9, "trivial", "at_least_minrec")
    ),
    "hints": Limit(
        "`certify` of c ≥ minrec(c), to size 10",
        ("at_least_minrec", *OURS, "--method=certify", "--max-size=10"),
        300,
    ),
}
