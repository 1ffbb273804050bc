"""Running the checker with a mutant in place. No file is changed."""

import ast
import sys
from contextlib import ExitStack, contextmanager
from functools import cache, reduce
from importlib import import_module
from inspect import unwrap
from types import CodeType, ModuleType
from unittest.mock import patch

from ewcheck.claims import examples, maps
from ewcheck.families import kinds
from ewcheck.reference import shapes
from ewlogic.paper import families
from mutations.mutants import functions_in, source_of

# Each after those that it imports.
FORMULAS = [
    f"ewlogic.paper.{name}"
    for name in (
        *("shapes", "orders", "sandpile", "tableaux"),
        *("decorations", "permutations", "trees", "counted", "families"),
    )
]
REFERENCE = [
    f"ewcheck.reference.{name}"
    for name in (
        *("shapes", "sandpile", "tableaux", "decorations", "permutations"),
        *("trees", "graphs", "excedances", "inequalities", "algorithm", "brute", "batch"),
    )
]
MOST_TURNS = 3000


class EndlessLoop(BaseException):
    """Stands for the time-out that would leave the claim undecided."""


@cache
def _compiled(module):
    return compile(source_of(module), module, "exec")


@contextmanager
def formulas_with(mutant):
    """Build the formulas again from the mutated module on, and hand them to the kinds."""
    codes = {name: _compiled(name) for name in FORMULAS[FORMULAS.index(mutant.module) :]}
    codes[mutant.module] = compile(mutant.source, mutant.module, "exec")
    package = ModuleType("ewlogic.paper")
    vars(package).update(vars(sys.modules["ewlogic.paper"]))
    with ExitStack() as stack:
        with patch.dict(sys.modules, {package.__name__: package}):
            for name, code in codes.items():
                module = sys.modules[name] = ModuleType(name)
                exec(code, vars(module))
                setattr(package, name.rpartition(".")[2], module)
        for name, family in vars(families).items():
            for kind in kinds.KINDS.values():
                if kind.family is family:
                    rebuilt = {"family": getattr(package.families, name)}
                    stack.enter_context(patch.dict(vars(kind), rebuilt))
        yield package


class _BoundLoops(ast.NodeTransformer):
    """Counting turns ends a mutant's endless loop without a clock."""

    def visit_While(self, loop):
        self.generic_visit(loop)
        turns = f"_turns_{loop.lineno}"
        check = f"if ({turns} := {turns} + 1) > {MOST_TURNS}: raise _EndlessLoop"
        loop.body[:0] = ast.parse(check).body
        return [*ast.parse(f"{turns} = 0").body, loop]

    visit_For = visit_While


def _code(definition):
    body = [_BoundLoops().visit(definition)]
    definition.decorator_list = []
    module = compile(ast.Module(body, []), "<mutant>", "exec")
    return next(value for value in module.co_consts if isinstance(value, CodeType))


@contextmanager
def _code_in_place(module, name, definition):
    """The function object stays, so the change reaches all that have imported or wrapped it."""
    found = reduce(getattr, name.split("."), import_module(module))
    function = unwrap(getattr(found, "func", getattr(found, "fget", found)))
    original, function.__code__ = function.__code__, _code(definition)
    try:
        yield
    finally:
        function.__code__ = original


@contextmanager
def bounded_loops():
    with ExitStack() as stack:
        for module in REFERENCE:
            stack.enter_context(patch.dict(vars(import_module(module)), _EndlessLoop=EndlessLoop))
            for name, definition in functions_in(source_of(module)).items():
                if not name.endswith("__new__"):
                    stack.enter_context(_code_in_place(module, name, definition))
        yield


def forget_results():
    for module in (kinds, maps, shapes):
        for value in vars(module).values():
            if hasattr(value, "cache_clear"):
                value.cache_clear()
    for shape in (examples.WIDE, examples.STAIRS, *(claim.shape for claim in examples.CLAIMS)):
        vars(shape).clear()


@contextmanager
def reference_with(mutant):
    """For use inside `bounded_loops`."""
    forget_results()
    try:
        definition = functions_in(mutant.source)[mutant.function]
        with _code_in_place(mutant.module, mutant.function, definition):
            yield
    finally:
        forget_results()
