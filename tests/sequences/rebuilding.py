"""The formulas about runs, and their proofs, built again from a changed source."""

import sys
from types import ModuleType, SimpleNamespace
from unittest.mock import patch

from mutations.mutants import source_of

# Each after those that it imports.
MODULES = [
    *(f"ewlogic.paper.{name}" for name in ("toppling", "algorithm", "sequence_statements")),
    *(f"ewlogic.lemmas.section2.{name}" for name in ("firings", "burning")),
    *(f"ewlogic.lemmas.section5.{name}" for name in ("algorithm_moves", "algorithm_output")),
    "ewlogic.lemmas.sequence_chains",
]


def rebuilt(changed, source, names=MODULES):
    """The modules by their last names. No file is changed, and no imported module."""
    sources = {name: source_of(name) for name in names} | {changed: source}
    packages = {name: ModuleType(name) for name in {x.rpartition(".")[0] for x in MODULES}}
    for name, package in packages.items():
        vars(package).update(vars(sys.modules[name]))
    built = {}
    with patch.dict(sys.modules, packages):
        for name, text in sources.items():
            package, _, last = name.rpartition(".")
            built[last] = sys.modules[name] = ModuleType(name)
            exec(compile(text, name, "exec"), vars(built[last]))
            setattr(packages[package], last, built[last])
    return SimpleNamespace(**built)
