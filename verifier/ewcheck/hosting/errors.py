"""Inside the child: what went wrong in a user's code, and on which line."""

import os
import sys
from traceback import FrameSummary, extract_tb, format_exception_only

import ewlogic
from ewcheck.core.errors import InputError

LONGEST_CAUSE = 500
_OURS = (f"{os.path.dirname(os.path.dirname(__file__))}/", f"{ewlogic.__path__[0]}/")
_INSTALLED = (os.path.dirname(os.__file__), os.path.join(sys.prefix, "lib"))


class Unusable(InputError):
    """A fault that the host itself finds. Its message says all."""


def is_ours(path: str) -> bool:
    return path.startswith(_OURS)


def cause(error: BaseException) -> str:
    """The error's own line, as at the end of a traceback."""
    if isinstance(error, Unusable):
        return str(error)
    if isinstance(error, SyntaxError) and error.filename:
        return f"{type(error).__name__}: {error.msg}"
    return format_exception_only(error)[0].strip()[:LONGEST_CAUSE]


def places(error: BaseException) -> list[FrameSummary]:
    """The lines of the user's code that the error passed, the innermost last."""
    frames = [
        frame
        for frame in extract_tb(error.__traceback__)
        if not (is_ours(frame.filename) or frame.filename.startswith("<"))
    ]
    frames = [frame for frame in frames if not frame.filename.startswith(_INSTALLED)] or frames
    if isinstance(error, SyntaxError) and error.filename:
        frames.append(FrameSummary(error.filename, error.lineno, "", line=""))
    return frames


def place_text(place: FrameSummary) -> str:
    source = f": {place.line}" if place.line else ""
    return f"{os.path.basename(place.filename)}, line {place.lineno}{source}"


def describe(error: BaseException) -> str:
    """The cause, and the last place in the user's code that it passed."""
    passed = [] if isinstance(error, Unusable) else places(error)
    return f"{cause(error)} ({place_text(passed[-1])})" if passed else cause(error)
