"""Coq's compiler and its checker, run in a scratch folder that nothing else can stand in for."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.system import require_posix
from ewcheck.hosting.child import KEEPER
from ewlogic.backends.solvers import Undecided

COMPILER, CHECKER = "coqc", "coqchk"
# The logical name of the scratch folder.
ROOT = "UnderCheck"
VERSION_SECONDS = 60
LONGEST_MESSAGE = 400
_IN_ROCQ = {COMPILER: "compile", CHECKER: "check"}
_ADVICE = "On Debian or Ubuntu, `apt-get install --no-install-recommends coq` installs it"
# Coq looks for libraries in each of these places before it looks among its own.
_SEARCH_PATHS, _DATA_FOLDERS = ("COQPATH", "ROCQPATH"), ("XDG_DATA_HOME", "XDG_DATA_DIRS")
# By itself coqc starts with a young heap of 256 MB, and spends a short run on touching it.
_COLLECTOR = "s=4M,o=400"
# Its input ends when we and every program that we started have ended, in whatever way.
_SWEEP = "import os, shutil, sys; os.read(0, 1); shutil.rmtree(sys.argv[1], ignore_errors=True)"


class Failed(Undecided):
    """A program ended with an error. That alone says nothing about a proof."""

    def __init__(self, program: str, code: int, output: str) -> None:
        last = output[max(output.rfind("Error"), 0) :]
        said = " ".join(last.split())[:LONGEST_MESSAGE]
        super().__init__(f"{program} ends with code {code}: {said}".strip(": "))
        self.program, self.output = program, output


def _commands() -> dict[str, list[str]]:
    """Both programs are of one kind: Coq's own, or else the commands of `rocq`."""
    found = {name: os.path.abspath(x) for name in (*_IN_ROCQ, "rocq") if (x := shutil.which(name))}
    missing = [name for name in _IN_ROCQ if name not in found]
    if not missing:
        return {name: [found[name]] for name in _IN_ROCQ}
    if "rocq" in found:
        return {name: [found["rocq"], command] for name, command in _IN_ROCQ.items()}
    raise InputError(
        f"the method coq needs the program {missing[0]}, or else rocq, and neither is on the PATH. "
        f"{_ADVICE}"
    )


@dataclass(frozen=True)
class Scratch:
    folder: Path
    # The limit for each call of a program.
    seconds: float | None
    # While any process holds this pipe open, the folder stays.
    _hold: int

    def compile(self, name: str, source: str) -> str:
        """What Coq prints. Raises `Failed`, or another `Undecided`."""
        (self.folder / f"{name}.v").write_text(source, encoding="utf-8")
        return self.run(COMPILER, "-q", "-noglob", "-w", "-all", "-Q", ".", ROOT, f"{name}.v")

    def check_again(self, names: Sequence[str]) -> None:
        """The compiled files, but not the standard library, which would take forty times longer."""
        modules = [word for name in names for word in ("-norec", f"{ROOT}.{name}")]
        self.run(CHECKER, "-silent", "-Q", ".", ROOT, *modules)

    def run(self, program: str, *arguments: str) -> str:
        """Under the keeper, which kills the program once its lifeline to us is cut."""
        environment = {name: x for name, x in os.environ.items() if name not in _SEARCH_PATHS}
        environment |= dict.fromkeys(_DATA_FOLDERS, str(self.folder / "nothing"))
        environment["TMPDIR"] = str(self.folder)
        environment.setdefault("OCAMLRUNPARAM", _COLLECTOR)
        command = [*_commands()[program], *arguments]
        with ExitStack() as ours:
            with ExitStack() as theirs:
                lifeline, _ = _pipe(theirs, ours)
                ending, status = _pipe(ours, theirs)
                keeper = subprocess.Popen(
                    [sys.executable, "-P", str(KEEPER), str(lifeline), str(status), *command],
                    cwd=self.folder,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    encoding="utf-8",
                    errors="replace",
                    pass_fds=(lifeline, status, self._hold),
                    start_new_session=True,
                )
            try:
                printed, errors = keeper.communicate(timeout=self.seconds)
                told = os.read(ending, LONGEST_MESSAGE).decode(errors="replace")
            except subprocess.TimeoutExpired:
                raise Undecided(f"{program} did not finish in {self.seconds:g} s") from None
            finally:
                ours.close()
                keeper.communicate()
        if not re.fullmatch(r"-?\d+", told):
            raise Undecided(f"{program} cannot be run ({told or 'its keeper was ended'})")
        if (code := int(told)) < 0:
            raise Undecided(f"{program} died ({signal.strsignal(-code)})")
        if code:
            raise Failed(program, code, errors or printed)
        return printed


def _pipe(reader: ExitStack, writer: ExitStack) -> tuple[int, int]:
    """Each end is closed with its stack."""
    ends = os.pipe()
    for stack, end in zip((reader, writer), ends, strict=True):
        stack.callback(os.close, end)
    return ends


@contextmanager
def scratch(seconds: float | None) -> Iterator[Scratch]:
    """An empty folder. A process of its own removes it, so that even a killed run leaves none."""
    require_posix()
    try:
        folder = Path(tempfile.gettempdir(), f"ewcheck-coq-{uuid.uuid4().hex}").absolute()
        with subprocess.Popen(
            [sys.executable, "-ISc", _SWEEP, folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as sweeper:
            assert sweeper.stdin is not None
            folder.mkdir(mode=0o700)
            yield Scratch(folder, seconds, sweeper.stdin.fileno())
    except OSError as error:
        raise Undecided(f"Coq cannot work in a temporary folder ({error.strerror})") from error


def versions() -> dict[str, str]:
    """Of the programs on this machine's PATH. Raises `InputError` unless both run."""
    found = {}
    with scratch(VERSION_SECONDS) as place:
        for name, program, option in (
            ("coq", COMPILER, "--print-version"),
            (CHECKER, CHECKER, "--version"),
        ):
            try:
                told = re.search(r"\d\S*", place.run(program, option))
            except Undecided as error:
                raise InputError(
                    f"{program} does not tell its version ({error}). {_ADVICE}"
                ) from error
            if told is None:
                raise InputError(f"{program} does not tell its version. {_ADVICE}")
            found[name] = told[0]
    return found
