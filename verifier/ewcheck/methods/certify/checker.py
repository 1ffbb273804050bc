"""The outside proof checker: dratify's Rust engine, as cdclkit-native ships it.

It is called directly. dratify's Python package would hand the decision to any module named
`dratify_native` on the path, and its version is not that of the engine.
"""

import json
import sys
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from ewcheck.core.errors import InputError
from ewcheck.core.version import library_versions

PACKAGE = "cdclkit-native"
# In dratify's own numbering of literals.
Step = tuple[int, ...]


class Verdict(NamedTuple):
    """The engine's answer, in the order that `dratify.register_native` requires of it."""

    ok: bool
    reason: str
    steps: int
    rup_steps: int
    rat_steps: int
    deletions: int
    ignored_deletions: int
    resolvents_checked: int
    failed_step: int
    reached_empty: bool


def engine() -> Any:
    try:
        import cdclkit_native
    except ModuleNotFoundError:
        remedy = "it is not built for Windows; use WSL" if sys.platform == "win32" else "install it"
        raise InputError(f"checking a certificate needs the package {PACKAGE}: {remedy}") from None
    return cdclkit_native


def check_steps(variable_count: int, clauses: Sequence[Step], steps: Sequence[Step]) -> Verdict:
    """Each literal must be of a variable up to `variable_count`."""
    # With RAT steps allowed, dratify accepts some proofs of satisfiable formulas.
    check_rat, apply_deletions = False, True
    added = [(False, step) for step in steps]
    return Verdict(
        *engine().check_proof(variable_count, clauses, added, check_rat, apply_deletions)
    )


@cache
def checker_versions() -> dict[str, str]:
    """The package's version, and that of the dratify inside it, from its bill of materials."""
    from importlib.metadata import files

    engine()
    bills = [x for x in files(PACKAGE) or () if x.match("sboms/*.json")]
    parts = [x for bill in bills for x in json.loads(bill.read_text()).get("components", ())]
    inside = [part["version"] for part in parts if part["name"] == "dratify"]
    return {"dratify": inside[0] if inside else f"as in {PACKAGE}"} | library_versions(PACKAGE)
