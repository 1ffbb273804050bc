"""Inside a host: noting which modules a user's code loads, and which files it reads.

Each is noted as it is found, since the file may be another by the end of the job.
"""

import os
import site
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from typing import Any

from ewcheck.hosting.errors import is_ours
from ewcheck.workers.identity import digest

MODULE, FILE = "the module ", "the file "
MISSING, NO_FILE, STANDARD = "missing", "no file", "Python's own"
# An installation's identity has their versions.
_COVERED = ("numpy", "pysat", "pysolvers", "pycard", "z3")
_PYTHON = os.path.join(os.path.dirname(os.__file__), "")
_PACKAGES = tuple(
    os.path.join(folder, "") for folder in (*site.getsitepackages(), site.getusersitepackages())
)
_SYSTEM = ("/dev/", "/etc/", "/proc/", "/sys/")

# A digest for each module and file, by its name in a message.
_noted: dict[str, str] = {}
# The modules that the user's own lines import, rather than those of a library.
_imported_by_user: set[str] = set()


class _Witness(threading.local):
    """A finder of modules that leaves the finding to the others."""

    def __init__(self, sent_file: str, is_thorough: bool) -> None:
        self._sent_file, self._is_thorough = os.path.realpath(sent_file), is_thorough
        self._is_busy = False
        # Those that are noted under a module's name, or that this process has written.
        self._known_files = {self._sent_file}

    def find_spec(self, name: str, *where: Any) -> ModuleSpec | None:
        later = sys.meta_path[sys.meta_path.index(self) + 1 :]
        found = (finder.find_spec(name, *where) for finder in later if hasattr(finder, "find_spec"))
        spec: ModuleSpec | None = next(filter(None, found), None)
        origin = spec.origin if spec and spec.has_location else None
        if origin is not None:
            if os.path.realpath(origin) == self._sent_file:
                return spec
            self._known_files.add(os.path.realpath(origin))
        if self._is_thorough or (origin and not _is_installed(origin)):
            self._note_module(name, spec)
        return spec

    def _note_module(self, name: str, spec: ModuleSpec | None) -> None:
        state, is_by_user = _state_of(spec), _is_asked_by_user()
        # Libraries try many modules that they can do without.
        if is_by_user or state not in (MISSING, STANDARD):
            _noted[MODULE + name] = state
        if is_by_user and state != STANDARD:
            _imported_by_user.add(MODULE + name)

    def on_event(self, event: str, details: tuple[Any, ...]) -> None:
        if event != "open" or self._is_busy or isinstance(details[0], int):
            return
        self._is_busy = True
        try:
            with suppress(OSError, ValueError):
                self._note_file(os.fsdecode(details[0]), flags=details[2])
        finally:
            self._is_busy = False

    def _note_file(self, path: str, flags: int) -> None:
        real = os.path.realpath(path)
        if real.endswith(".pyc"):
            return
        if real in self._known_files or _is_installed(real) or real.startswith(_SYSTEM):
            return
        self._known_files.add(real)
        if flags & os.O_ACCMODE == os.O_RDONLY and os.path.isfile(path):
            _noted[FILE + path] = _state_of_file(path)


def _is_installed(path: str) -> bool:
    return path.startswith((_PYTHON, *_PACKAGES)) or is_ours(path)


def _is_asked_by_user() -> bool:
    frame: Any = sys._getframe()
    machinery = (__file__, "<frozen importlib", f"{_PYTHON}importlib")
    while frame and frame.f_code.co_filename.startswith(machinery):
        frame = frame.f_back
    return bool(frame) and not _is_installed(frame.f_code.co_filename)


def _state_of(spec: ModuleSpec | None) -> str:
    if spec is None:
        return MISSING
    package, origin = spec.name.partition(".")[0], spec.origin or ""
    if not spec.has_location:
        return STANDARD if package in sys.stdlib_module_names else NO_FILE
    is_python = origin.startswith(_PYTHON) and not origin.startswith(_PACKAGES)
    if is_python or is_ours(origin) or (package in _COVERED and origin.startswith(_PACKAGES)):
        return STANDARD
    try:
        # The loader can read from a zip file too.
        return digest(spec.loader.get_data(origin))  # type: ignore[union-attr]
    except (AttributeError, OSError):
        return _state_of_file(origin)


def _state_of_file(path: str) -> str:
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as stream:
            return digest("".join(map(digest, iter(lambda: stream.read(2**24), b""))).encode())
    return MISSING


def watch(sent_file: str, is_thorough: bool) -> None:
    """From now on, note the user's modules; if thorough, libraries and files of data too.

    The text of `sent_file` travels with the work, so what the disk has there does not matter.
    """
    witness = _Witness(sent_file, is_thorough)
    sys.meta_path.insert(0, witness)
    if is_thorough:
        sys.addaudithook(witness.on_event)


def footprint() -> dict[str, str]:
    return dict(_noted)


def after_loading(load: Callable[[], None]) -> dict[str, str]:
    """The modules that the user's lines import while their file loads."""
    load()
    return {name: _noted[name] for name in _imported_by_user}


def look_up(names: Sequence[str]) -> dict[str, str]:
    """What this host has, or would load, in the place of another host's modules and files."""
    return {name: _noted.get(name) or _own_state(name) for name in names}


def _own_state(name: str) -> str:
    if name.startswith(MODULE):
        try:
            return _state_of(find_spec(name.removeprefix(MODULE)))
        except Exception:
            return MISSING
    # A file beside a module has another path wherever the module has.
    namesakes = [x for x in _noted if x.startswith(FILE) and _base(x) == _base(name)]
    if len(namesakes) == 1:
        return _noted[namesakes[0]]
    return _state_of_file(name.removeprefix(FILE))


def _base(name: str) -> str:
    return os.path.basename(name.removeprefix(FILE))
