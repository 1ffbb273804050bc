"""Inside the child: telling a user's functions from those of ewcheck, however they are wrapped."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from types import FrameType, FunctionType, MethodType, MethodWrapperType
from typing import Any

from ewcheck.hosting.errors import is_ours

_STANDARD_LIBRARY = os.path.join(os.path.dirname(os.__file__), "")
_PACKAGES = ("site-packages", "dist-packages")


def source_of(value: object) -> str:
    """The file that holds a callable's code, or "" if it has none."""
    if isinstance(value, FunctionType):
        return value.__code__.co_filename
    if isinstance(value, MethodType):
        return source_of(value.__func__)
    if isinstance(value, partial):
        return source_of(value.func)
    if wrapped := getattr(value, "__dict__", {}).get("__wrapped__"):
        return source_of(wrapped)
    module = sys.modules.get(getattr(value, "__module__", ""))
    return getattr(module, "__file__", None) or ""


def is_installed(path: str) -> bool:
    """Whether the file is part of Python or of an installed package."""
    is_python = path[:1] in ("", "<") or path.startswith(_STANDARD_LIBRARY)
    return is_python or any(folder in path for folder in _PACKAGES)


def is_borrowed(function: object, name: str) -> bool:
    """Whether it is a function of ewcheck, or a wrapper around ewcheck's `name` and nothing else.

    `functools.wraps` is no evidence, since it may only have copied a docstring.
    """
    if is_ours(source_of(function)):
        return True
    inner = _wrapped_by(function)
    ours = [each for each in inner if is_ours(source_of(each))]
    # A wrapper leads to what it wraps. Only the functions at the end do the work.
    theirs = [
        each
        for each in inner
        if isinstance(each, FunctionType)
        and not (each in ours or is_installed(source_of(each)))
        and not any(held in ours for held in _wrapped_by(each))
    ]
    return not theirs and any(getattr(each, "__name__", None) == name for each in ours)


def _wrapped_by(function: object) -> list[object]:
    """Every callable that a callable holds on to, however deep."""
    found, pending = {id(function): function}, [function]
    while pending:
        for held in filter(callable, _held_by(pending.pop())):
            if id(held) not in found:
                found[id(held)] = held
                if not (isinstance(held, FunctionType) and is_ours(source_of(held))):
                    pending.append(held)
    return list(found.values())[1:]


def _held_by(value: object) -> Iterator[object]:
    if isinstance(value, FunctionType):
        for cell in value.__closure__ or ():
            with suppress(ValueError):
                yield cell.cell_contents
        yield from (*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values())
        if is_installed(source_of(value)):
            yield getattr(value, "__wrapped__", None)
    elif isinstance(value, partial):
        yield from (value.func, *value.args, *value.keywords.values())
    elif isinstance(value, MethodType):
        yield from _held_by(value.__self__)
    elif isinstance(value, MethodWrapperType):
        yield value.__self__
    elif not isinstance(value, type):
        yield from list(getattr(value, "__dict__", {}).values())


@contextmanager
def watching_for(name: str, on_call: Callable[[], None]) -> Iterator[None]:
    """Report a call of ewcheck's own function `name` from within the block."""

    def watch(frame: FrameType, *_: Any) -> None:
        if frame.f_code.co_name == name and is_ours(frame.f_code.co_filename):
            on_call()

    previous = sys.getprofile()
    sys.setprofile(previous or watch)
    try:
        yield
    finally:
        if sys.getprofile() is watch:
            sys.setprofile(None)
