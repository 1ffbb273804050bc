"""Writing a file so that no reader ever sees half of it."""

import os
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ewcheck.core.errors import InputError

DRAFTS = f".*.{'[0-9a-f]' * 32}.tmp"


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step; on failure the old file stays as it was."""
    write_together({path: content})


def write_together(contents: Mapping[Path, str | bytes]) -> None:
    """Replace each file in one step and in this order, but only once the disk has taken all."""
    drafts = {path: path.with_name(f".{path.name}.{uuid.uuid4().hex}.tmp") for path in contents}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with drafts[path].open("xb") as stream:
                stream.write(content.encode() if isinstance(content, str) else content)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def first_bytes(path: Path, count: int = 4096) -> bytes:
    """None for what we never write: a link, a pipe, a folder, a file that cannot be read."""
    with suppress(OSError):
        if path.is_file() and not path.is_symlink():
            with path.open("rb") as stream:
                return stream.read(count)
    return b""
