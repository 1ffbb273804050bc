"""Writing into an output folder so that no reader ever sees half a file."""

import os
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ewcheck.errors import InputError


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
        if draft.exists():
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
        cause = "it is a file" if folder.is_file() else error.strerror
        raise InputError(f"cannot write to the folder {folder}: {cause}") from error
    try:
        yield
    finally:
        lock.release()
