"""Standard streams that are closed or full. Losing the messages must not lose the run."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr
from typing import Any, TextIO, cast


def open_standard_streams() -> None:
    """Or the next file that we open takes a closed one's number, and children write into it."""
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        try:
            os.fstat(number)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDWR), True)
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), "w" if number else "r"))


def drop_output(stream: TextIO) -> None:
    """Send the rest nowhere, or Python would try to write it again at exit."""
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


class _Forgiving:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            drop_output(self._stream)
        return len(text)


@contextmanager
def forgiving_stderr() -> Iterator[None]:
    """Meanwhile, what standard error cannot take is dropped."""
    open_standard_streams()
    with redirect_stderr(cast(TextIO, _Forgiving(sys.stderr))):
        yield


def warn(message: str) -> None:
    """For code that the library runs too, where the streams are not ours to replace."""
    if sys.stderr is not None:
        _Forgiving(sys.stderr).write(f"{message}\n")
