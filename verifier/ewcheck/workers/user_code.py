"""Seeing to it that every host of a request runs the same modules of the user's."""

import threading
from collections.abc import Callable
from typing import NamedTuple

from ewcheck.workers import footprints
from ewcheck.workers.hosted import HostProcess
from ewcheck.workers.identity import Identity, differences
from ewcheck.workers.orders import Watch


class UserCode(NamedTuple):
    """The path of the file whose text travels with the jobs, and what loads it inside a host."""

    location: str
    load: Callable[[], None]


class LocalFootprints:
    """On one machine a module can differ only by an edit during the run. The first one counts."""

    def __init__(self, code: UserCode | None) -> None:
        self.watch = Watch(code.location if code else "", is_thorough=False)
        self._first: dict[str, str] = {}

    def differences(self, footprint: Identity) -> str:
        first = {name: self._first.setdefault(name, state) for name, state in footprint.items()}
        return differences(footprint, first)


class RemoteFootprints:
    """A host on this machine loads the user's file too, and says what a worker should have."""

    def __init__(self, code: UserCode | None) -> None:
        self.watch = Watch(code.location if code else "", is_thorough=True)
        self._code, self._lock, self._is_closed = code, threading.Lock(), False
        self._host: HostProcess | None = None
        self._imported: dict[str, str] = {}
        self._here: dict[str, str] = {}

    def differences(self, footprint: Identity) -> str:
        """Raises `Undecided` if the host here gives no answer."""
        with self._lock:
            if self._host is None or any(name not in self._here for name in footprint):
                self._look_up([name for name in footprint if name not in self._here])
            theirs = dict.fromkeys(self._imported, "not loaded") | {
                name: state
                for name, state in footprint.items()
                # Such as a scratch file, which a program that the user's code starts has written.
                if not (name.startswith(footprints.FILE) and self._here[name] == footprints.MISSING)
            }
            return differences(theirs, self._here)

    def _look_up(self, names: list[str]) -> None:
        def is_wanted() -> bool:
            return not self._is_closed

        try:
            if self._host is None:
                assert self._code is not None
                self._host = HostProcess(self.watch)
                self._host.installation(is_wanted)
                loading = (footprints.after_loading, self._code.load)
                self._imported = self._host.answer(*loading, is_wanted=is_wanted)
                self._here |= self._imported
            self._here |= self._host.answer(footprints.look_up, names, is_wanted=is_wanted)
        except BaseException:
            self._end_host()
            raise

    def _end_host(self) -> None:
        if self._host is not None:
            self._host.kill()
            self._host = None

    def close(self) -> None:
        self._is_closed = True
        with self._lock:
            self._end_host()
