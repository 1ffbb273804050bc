"""Finished units of work, kept in SQLite for `--resume`."""

import json
import os
import re
import sqlite3
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from functools import cached_property, lru_cache
from hashlib import sha256
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.files import write_together
from ewcheck.core.folder import in_the_way
from ewcheck.core.results import Counterexample
from ewcheck.core.streams import warn
from ewcheck.core.text import counted, printable
from ewcheck.workers.identity import Identity, differences, digest
from ewcheck.workers.units import Outcome, Outcomes, Unit

FILE_NAME, FORMAT = "resume.sqlite", 1
# SQLite's limit is 512, for the name of the journal too.
LONGEST_PATH = 504
LOCK_SECONDS: float = 5
# `code` is the digest of an identity. Only messages read the second table, which 0.1.0 lacks.
_SCHEMA = f"""
BEGIN;
CREATE TABLE outcomes (
    code TEXT, unit TEXT, outcome TEXT, models BLOB, checksum TEXT, PRIMARY KEY (code, unit)
);
PRAGMA user_version = {FORMAT};
COMMIT;
"""
_IDENTITIES = (
    "CREATE TABLE IF NOT EXISTS identities (code TEXT PRIMARY KEY, parts TEXT) WITHOUT ROWID"
)
_LOCKED = ("SQLITE_BUSY", "SQLITE_LOCKED")
# The errors of SQLite that do not mean damage.
_REMEDIES = {
    ("SQLITE_FULL", "SQLITE_IOERR"): "make room on the disk",
    ("SQLITE_CANTOPEN", "SQLITE_READONLY"): "make the file writable",
    _LOCKED: "close the program that has it open",
}


def _checksum(code: str, unit: str, outcome: str, models: bytes) -> str:
    return sha256(f"{code}\n{unit}\n{outcome}\n".encode() + models).hexdigest()


@lru_cache
def _code(parts: tuple[tuple[str, str], ...]) -> str:
    return digest(json.dumps(sorted(parts)).encode())


def _kind(error: Exception) -> str:
    return getattr(error, "sqlite_errorname", None) or ""


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    # A damaged schema can give any text, and rows of any form.
    except (sqlite3.Error, ValueError, TypeError) as error:
        if isinstance(error, InputError):
            raise
        for kinds, remedy in _REMEDIES.items():
            if _kind(error).startswith(kinds):
                # If descriptors have run out, SQLite does not say so, and this raises.
                os.close(os.open(os.devnull, os.O_RDONLY))
                raise InputError(
                    f"cannot write {path}: {error}. Finished work is kept; "
                    f"{remedy}, then run again with --resume"
                ) from error
        cause = " ".join(str(error).split())[:200] if _kind(error) else "it cannot be read"
        cause = str(error) if isinstance(error, _Damaged) else cause
        raise InputError(
            f"{path} is damaged: {cause}. Delete it to start again, or choose another --out"
        ) from error


class _Damaged(ValueError):
    pass


class Store:
    """An outcome is read only under the identity under which it was saved."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        folder: Path,
        identity_of: Callable[[Unit], Identity],
        is_ours: Callable[[Path], bool],
    ) -> None:
        self._connection, self._folder, self._path = connection, folder, folder / FILE_NAME
        self._identity_of, self._is_ours = identity_of, is_ours
        self._unsaved: list[tuple[str, str, str, bytes]] = []
        self._identities: dict[str, Identity] = {}

    def _code_of(self, unit: Unit) -> str:
        identity = self._identity_of(unit)
        self._identities[code := _code(tuple(identity.items()))] = identity
        return code

    def load(self, units: Collection[Unit]) -> dict[Unit, Outcome]:
        """Those of the units that are stored. It warns of those stored under other identities."""
        wanted = {json.dumps(unit): (unit, self._code_of(unit)) for unit in units}
        outcomes, found = {}, set()
        with _explained(self._path):
            for code in self._identities:
                query = "SELECT * FROM outcomes WHERE code = ?"
                for *row, checksum in self._connection.execute(query, (code,)):
                    if list(map(type, row)) != [str, str, str, bytes] or checksum != _checksum(
                        *row
                    ):
                        raise _Damaged("a record does not match its checksum")
                    if row[1] in wanted and wanted[row[1]][1] == code:
                        found.add(row[1])
                        if outcome := self._outcome(row[2], row[3]):
                            outcomes[wanted[row[1]][0]] = outcome
            self._explain({key: code for key, (_, code) in wanted.items() if key not in found})
        return outcomes

    def _outcome(self, text: str, models: bytes) -> Outcome | None:
        saved = json.loads(text)
        if not all(self._is_intact(*file) for file in saved["files"].items()):
            return None
        found = saved["counterexample"]
        return Outcome(
            counterexample=found and Counterexample(**found),
            premise_met=saved["premise_met"],
            counts=saved["counts"],
            models=models,
        )

    def _is_intact(self, name: str, checksum: str) -> bool:
        path = self._folder / name
        is_readable = path.is_file() and os.access(path, os.R_OK)
        return is_readable and sha256(path.read_bytes()).hexdigest() == checksum

    def _explain(self, lacking: dict[str, str]) -> None:
        """Say what differs, from the nearest of the identities under which a unit is stored."""

        @lru_cache
        def difference(theirs: str, ours: str) -> str:
            return differences(self._stored_identity(theirs), self._identities[ours])

        nearest: dict[str, str] = {}
        for code, key in self._connection.execute("SELECT code, unit FROM outcomes"):
            if key in lacking and (text := difference(code, lacking[key])):
                nearest[key] = min(text, nearest.get(key, text), key=lambda x: x.count(" there, "))
        for text, count in Counter(nearest.values()).items():
            units = counted(count, "stored unit")
            warn(printable(f"Not reusing {units}: the store differs in {text}"))

    def _stored_identity(self, code: str) -> Identity:
        if earlier := re.match(r"([\d.]+)\+", code):
            return {"ewcheck": earlier[1]}
        query = "SELECT parts FROM identities WHERE code = ?"
        for (parts,) in self._connection.execute(query, (code,)):
            if _code(tuple((identity := dict(json.loads(parts))).items())) == code:
                return identity
        raise _Damaged("a record has lost its identity")

    @cached_property
    def _written(self) -> set[str]:
        """The files of earlier runs. They are ours even if damage has made them unlike ours."""
        query = "SELECT key FROM outcomes, json_each(outcome, '$.files') WHERE json_valid(outcome)"
        with _explained(self._path):
            return {name for (name,) in self._connection.execute(query)}

    def _write(self, files: dict[str, bytes]) -> None:
        for name in files:
            path = self._folder / name
            if os.path.lexists(path) and not self._is_ours(path) and name not in self._written:
                raise in_the_way(path)
        write_together({self._folder / name: content for name, content in files.items()})

    def save(self, outcomes: Outcomes) -> None:
        """Write their files, then remember those that reached a verdict, all or none."""
        was_locked = bool(self._unsaved)
        for unit, outcome in outcomes.items():
            self._write(outcome.files)
            if outcome.undecided is None and outcome.is_reusable and not outcome.lemmas:
                saved = {
                    "counterexample": outcome.counterexample and asdict(outcome.counterexample),
                    "premise_met": outcome.premise_met,
                    "counts": outcome.counts,
                    "files": {name: sha256(x).hexdigest() for name, x in outcome.files.items()},
                }
                row = (self._code_of(unit), json.dumps(unit), json.dumps(saved), outcome.models)
                self._unsaved.append(row)
        if not self._commit(0 if was_locked else LOCK_SECONDS) and not was_locked:
            warn(
                printable(f"Another program is reading {self._path}; work is stored once it stops")
            )

    def finish(self) -> None:
        if not self._commit(LOCK_SECONDS):
            units = counted(len(self._unsaved), "finished unit")
            warn(printable(f"{units} could not be stored: another program holds {self._path}"))

    def _commit(self, patience: float) -> bool:
        """False if another program holds the file. That must not stop hours of work."""
        if not self._unsaved:
            return True
        with _explained(self._path), self._connection as connection:
            connection.execute(f"PRAGMA busy_timeout = {1000 * patience:.0f}")
            try:
                connection.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError as error:
                if _kind(error).startswith(_LOCKED):
                    return False
                raise
            connection.execute(_IDENTITIES)
            codes = {row[0] for row in self._unsaved}
            named = [(code, json.dumps(self._identities[code])) for code in codes]
            connection.executemany("INSERT OR IGNORE INTO identities VALUES (?, ?)", named)
            rows = [(*row, _checksum(*row)) for row in self._unsaved]
            connection.executemany("REPLACE INTO outcomes VALUES (?, ?, ?, ?, ?)", rows)
        self._unsaved.clear()
        return True


@contextmanager
def open_store(
    folder: Path,
    identity_of: Callable[[Unit], Identity],
    is_ours: Callable[[Path], bool] = lambda path: False,
    is_needed: bool = True,
) -> Iterator[Store]:
    """`is_ours` says of a file that an outcome would replace whether we wrote it."""
    path = folder / FILE_NAME
    if os.path.lexists(path) and not path.is_file():
        raise in_the_way(path)
    # Absolute, since SQLite reads a name that starts with "file:" as a URI.
    name = os.path.realpath(path)
    if len(os.fsencode(name)) > LONGEST_PATH:
        cause = f"the full path of {path} is over {LONGEST_PATH} bytes, which SQLite cannot open"
        if is_needed:
            raise InputError(f"{cause}. Choose a shorter --out")
        warn(printable(f"This run cannot be resumed: {cause}"))
        name = ":memory:"
    with _explained(path):
        connection = sqlite3.connect(name, timeout=LOCK_SECONDS)
    with closing(connection):
        with _explained(path):
            _prepare(connection, path)
        yield Store(connection, folder, identity_of, is_ours)


def _prepare(connection: sqlite3.Connection, path: Path) -> None:
    (found,) = connection.execute("PRAGMA user_version").fetchone()
    if found == 0:
        if connection.execute("SELECT * FROM sqlite_master").fetchone():
            raise in_the_way(path)
        connection.executescript(_SCHEMA)
    elif found != FORMAT:
        raise InputError(
            f"{path} has format {found}; this ewcheck reads format {FORMAT}. "
            "Use a newer ewcheck, or choose another --out"
        )
    if connection.execute("PRAGMA quick_check").fetchone() != ("ok",):
        raise _Damaged("it fails SQLite's own check")
