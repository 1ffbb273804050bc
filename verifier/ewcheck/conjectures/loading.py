"""Turning a user's file of conjectures into claims."""

import json
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from inspect import Parameter, getdoc, signature, unwrap
from operator import index
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

import numpy as np

from ewcheck import conjecture
from ewcheck.claims.model import Check, Claim, Comparison, Map, bijection, by_name, holds
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Item, Kind, public_kind
from ewcheck.families.worlds import World, frame_of
from ewcheck.parsing import read_text
from ewcheck.parsing.domains import as_filling
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import unknowns_in
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Formula
from ewlogic.paper.evaluation import is_true, normal_form
from ewlogic.paper.shapes import row
from ewlogic.proofs.kernel import Argument, argument

T = TypeVar("T")


@dataclass(frozen=True)
class ConjectureFile:
    """The text travels with the work, so that workers need no shared disk."""

    path: str
    text: str

    @staticmethod
    def read(path: str | Path) -> "ConjectureFile":
        return ConjectureFile(str(path), read_text(path))


def _described(error: BaseException, path: str) -> tuple[str, str]:
    """The last line of the user's file on the way to an error, if there is one, and its cause."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == path]
    if isinstance(error, SyntaxError) and error.filename == path:
        lines.append(error.lineno)
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    cause = error.msg if isinstance(error, SyntaxError) else error
    return f", line {lines[-1]}" if lines else "", f"{kind}{cause}".removesuffix(": ")


@contextmanager
def _blaming(file: ConjectureFile, what: str = "") -> Iterator[None]:
    """Report an error in the user's code with its own line, and keep its prints out of results."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        line, cause = _described(error, file.path)
        raise InputError(f"{file.path}{line}: {what}{cause}") from error


def load_conjectures(file: ConjectureFile) -> list[Claim]:
    module = sys.modules["ewcheck_conjectures"] = ModuleType("ewcheck_conjectures")
    module.__file__ = file.path
    # As for a script, the modules beside the file can be imported.
    if (beside := str(Path(file.path).resolve().parent)) not in sys.path:
        sys.path.append(beside)
    conjecture._stated.clear()
    with _blaming(file):
        exec(compile(file.text, file.path, "exec"), vars(module))
    claims = []
    for stated in conjecture._stated:
        with _blaming(file, f"{stated.function.__name__}: "):
            claims.append(_claim(stated))
    if not claims:
        raise InputError(
            f"{file.path} states no conjecture. Mark a function with @conjecture.every, "
            "@conjecture.bijection or @conjecture.formula"
        )
    return claims


def _claim(stated: conjecture._Conjecture) -> Claim:
    name, kind, formal = stated.function.__name__, public_kind(stated.family), None
    if stated.form == "bijection":
        target = public_kind(stated.target)
        backward = _map(stated.inverse, target, kind) if stated.inverse else None
        checks = bijection(name, kind, target, _map(stated.function, kind, target), backward)
    elif stated.form == "formula":
        check, formal = _formula(stated, kind)
        checks = (check,)
    else:
        given = _predicate(stated.given, kind) if stated.given else None
        checks = (_check(kind, _predicate(stated.function, kind), given),)
    statement = " ".join((getdoc(stated.function) or name.replace("_", " ")).split())
    return Claim(name, "Conjecture", None, statement, checks, argument=formal, is_conjecture=True)


def _check(kind: Kind, then: Callable[..., bool], given: Callable[..., bool] | None) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        if given is not None and not given(world.shape, *item):
            return None
        return holds(then(world.shape, *item), "holds")

    return Check("the conjecture holds", kind, test)


def _wanted(function: Callable[..., Any], offered: tuple[str, ...]) -> list[str]:
    """The values that a function asks for by its parameters' names."""
    parameters = signature(function).parameters
    for name, parameter in parameters.items():
        if name not in offered and parameter.default is Parameter.empty:
            raise InputError(f"the parameter {name!r} should be one of {', '.join(offered)}")
    return [name for name in parameters if name in offered]


def _caller(
    function: Callable[..., Any], kind: Kind, checked: Callable[[Any], T]
) -> Callable[..., T]:
    """A call on one item. If it raises, or `checked` rejects its answer, nothing is decided."""
    wanted = _wanted(function, ("shape", *kind.fields))
    name = getattr(function, "__name__", "the function")
    path = getattr(getattr(unwrap(function), "__code__", None), "co_filename", "")

    def call(shape: Shape, *item: Any) -> T:
        values = {"shape": shape} | by_name(kind, item)
        try:
            with redirect_stdout(sys.stderr):
                return checked(function(**{name: values[name] for name in wanted}))
        except (Exception, SystemExit) as error:
            line, cause = _described(error, path)
            raise Undecided(f"{name}{line}: {cause}, on {json.dumps(values)}") from error

    return call


def _predicate(function: Callable[..., Any], kind: Kind) -> Callable[..., bool]:
    def truth(answer: object) -> bool:
        # A generator or a list is truthy whatever it holds, and would pass unearned.
        if not isinstance(answer, bool | np.bool_):
            raise InputError(f"it should return True or False, not {_type_name(answer)}")
        return bool(answer)

    return _caller(function, kind, truth)


def _type_name(value: object) -> str:
    return "None" if value is None else f"a value of type {type(value).__name__}"


def _map(function: Callable[..., Any], source: Kind, target: Kind) -> Map:
    def as_item(image: Any) -> Item:
        if not isinstance(image, Iterable):
            raise InputError(f"it should return {due}, not {_type_name(image)}")
        parts = (image,) if len(target.fields) == 1 else tuple(image)
        if len(parts) != len(target.fields):
            raise InputError(f"it should return {due}, not {len(parts)} values")
        return tuple(
            as_filling(part) if name == "tableau" else tuple(map(index, part))
            for name, part in zip(target.fields, parts, strict=True)
        )

    due = " and ".join(f"a {name}" for name in target.fields)
    return _caller(function, source, as_item)


def _formula(stated: conjecture._Conjecture, kind: Kind) -> tuple[Check, Argument]:
    family = kind.family
    if family is None:
        raise InputError(f"no formula lists the {kind.name} objects; use @conjecture.every")
    unknowns: Mapping[str, Any] = {part.function.name: part.function for part in family.parts}

    def build(function: Callable[..., Any]) -> Formula:
        built = function(**{name: unknowns[name] for name in _wanted(function, kind.fields)})
        if not isinstance(built, Formula):
            raise InputError(f"it should return a formula, not {_type_name(built)}")
        for other in unknowns_in(built):
            if other not in (row, *unknowns.values()):
                raise InputError(f"the formula may speak of its parameters only, not of {other}")
        return built

    def evaluator(formula: Formula) -> Callable[..., bool]:
        return lambda shape, *item: is_true(formula, frame_of(kind, shape), by_name(kind, item))

    then, given = build(stated.function), build(stated.given) if stated.given else TRUE
    part = Part(
        stated.function.__name__, [family.formula, *map(normal_form, kind.fields), given], then
    )
    return _check(kind, evaluator(then), evaluator(given)), argument([part], [])
