"""Writing into an output folder so that no reader ever sees half a file."""

import os
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from ewcheck.core.errors import InputError

_FOLDERS = ("counterexamples", "certificates")
_FILES = ("report.json", "junit.xml", "summary.md", "index.html", "resume.sqlite")
_DRAFTS = f".*.{'[0-9a-f]' * 32}.tmp"


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step; on failure the old file stays as it was."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            stream.write(content.encode() if isinstance(content, str) else content)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def output_folder(folder: Path) -> Iterator[None]:
    """Create `folder`, see that it can be written, and keep other runs out of it meanwhile."""
    lock = FileLock(folder / ".lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        try:
            lock.acquire(blocking=False)
        except Timeout:
            print(f"Waiting for another run to finish with {folder}", file=sys.stderr, flush=True)
            lock.acquire()
    except OSError as error:
        cause = "it is a file" if os.path.isfile(folder) else error.strerror
        raise InputError(f"cannot write to the folder {folder}: {cause}") from error
    try:
        _refuse_obstacles(folder)
        _remove_drafts(folder)
        yield
    finally:
        lock.release()


def _refuse_obstacles(folder: Path) -> None:
    """Say now what would stop the report from being written after hours of work."""
    for name in _FILES:
        if (folder / name).is_dir():
            raise InputError(f"cannot write {folder / name}: it is a folder")
    for path in (folder / name for name in _FOLDERS):
        if os.path.lexists(path) and not (path.is_dir() and os.access(path, os.W_OK | os.X_OK)):
            cause = "Permission denied" if path.is_dir() else "it is a file"
            raise InputError(f"cannot write to the folder {path}: {cause}")


def _remove_drafts(folder: Path) -> None:
    """A run that was killed in the middle of a write leaves one."""
    for name in ("", *_FOLDERS):
        for draft in (folder / name).glob(_DRAFTS):
            with suppress(OSError):
                draft.unlink()
