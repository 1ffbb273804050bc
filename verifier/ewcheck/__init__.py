"""Check the classification of recurrent sandpile configurations on Ferrers graphs.

The names in `__all__` are the public library; see docs/library.md. Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ewcheck import conjecture, library
from ewcheck.core.results import Counterexample, Report, Result
from ewcheck.core.version import VERSION
from ewcheck.library import *  # noqa: F403

if TYPE_CHECKING:
    from ewcheck.runs.verification import verify
    from ewcheck.validation import assert_valid, validate

__version__ = VERSION
__all__ = ["Counterexample", "Report", "Result", "assert_valid", "conjecture", "validate", "verify"]
__all__ += library.__all__

# Loaded on first use, so that the maps come without the formulas.
_HOMES = {"verify": "runs.verification", "validate": "validation", "assert_valid": "validation"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'ewcheck' has no attribute {name!r}")
    return getattr(import_module(f"ewcheck.{_HOMES[name]}"), name)
