"""Check the classification of recurrent sandpile configurations on Ferrers graphs.

The names in `__all__` are the public library; see docs/library.md. Submodules are internal.
"""

from ewcheck.core import module_path as _  # noqa: F401

# isort: split
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from ewcheck.core.provided import PROVIDED

if TYPE_CHECKING:
    from ewcheck import conjecture as conjecture
    from ewcheck.actions.counting import distribution as distribution
    from ewcheck.actions.objects import objects as objects
    from ewcheck.actions.showing import show as show
    from ewcheck.actions.verification import verify as verify
    from ewcheck.core.results import Counterexample as Counterexample
    from ewcheck.core.results import Report as Report
    from ewcheck.core.results import Result as Result
    from ewcheck.library import *  # noqa: F403
    from ewcheck.validation import assert_valid as assert_valid
    from ewcheck.validation import validate as validate

# Each name is loaded on first use, so that the maps come without the formulas.
_HOMES = {
    **dict.fromkeys(("Counterexample", "Report", "Result"), "core.results"),
    **dict.fromkeys(("assert_valid", "validate"), "validation"),
    "show": "actions.showing",
    "distribution": "actions.counting",
    "objects": "actions.objects",
    "verify": "actions.verification",
}


def _later(module: str, name: str) -> Callable[[object], object]:
    return lambda value: getattr(import_module(f"ewcheck.{module}"), name)(value)


PROVIDED["read shape"] = _later("parsing.domains", "as_shape")
PROVIDED["read tableau"] = _later("parsing.domains", "as_filling")
PROVIDED["report text"] = _later("reports.terminal", "report_text")
PROVIDED["html"] = _later("reports.notebook", "html")


def _public_names() -> list[str]:
    return [*_HOMES, "conjecture", *import_module("ewcheck.library").__all__]


def __dir__() -> list[str]:
    return [*_public_names(), "__version__"]


def __getattr__(name: str) -> object:
    if name == "__all__":
        return _public_names()
    if name == "__version__":
        return import_module("ewcheck.core.version").VERSION
    if name in ("conjecture", "formulas", "library"):
        return import_module(f"ewcheck.{name}")
    if name not in _HOMES and (name.startswith("_") or name not in _public_names()):
        raise AttributeError(f"module 'ewcheck' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"ewcheck.{_HOMES.get(name, 'library')}"), name)
    return globals()[name]
