"""Turning a user's file of conjectures into claims."""

import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from inspect import Parameter, getdoc, signature
from operator import index
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from ewcheck import conjecture
from ewcheck.claims.model import Check, Claim, Comparison, Map, bijection, by_name, holds
from ewcheck.enumeration.kinds import Item, Kind, public_kind
from ewcheck.enumeration.worlds import World, frame_of
from ewcheck.errors import InputError
from ewcheck.parsing import read_text
from ewcheck.parsing.domains import as_filling
from ewcheck.reference.shapes import Shape
from ewlogic.logic.functions import unknowns_in
from ewlogic.logic.terms import TRUE, Formula
from ewlogic.models.evaluation import is_true, normal_form
from ewlogic.paper.shapes import row
from ewlogic.proofs.kernel import Argument, Part, argument


@dataclass(frozen=True)
class ConjectureFile:
    """The text travels with the work, so that workers need no shared disk."""

    path: str
    text: str

    @staticmethod
    def read(path: str | Path) -> "ConjectureFile":
        return ConjectureFile(str(path), read_text(path))


@contextmanager
def _blaming(file: ConjectureFile, what: str = "") -> Iterator[None]:
    """Report an error in the user's code with its own line, and keep its prints out of results."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == file.path]
        if isinstance(error, SyntaxError) and error.filename == file.path:
            lines.append(error.lineno)
        where = f", line {lines[-1]}" if lines else ""
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        cause = error.msg if isinstance(error, SyntaxError) else error
        raise InputError(f"{file.path}{where}: {what}{kind}{cause}") from error


def load_conjectures(file: ConjectureFile) -> list[Claim]:
    module = sys.modules["ewcheck_conjectures"] = ModuleType("ewcheck_conjectures")
    module.__file__ = file.path
    # As for a script, the modules beside the file can be imported.
    sys.path.append(str(Path(file.path).resolve().parent))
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


def _caller(function: Callable[..., Any], kind: Kind) -> Callable[..., Any]:
    wanted = _wanted(function, ("shape", *kind.fields))

    def call(shape: Shape, *item: Any) -> Any:
        values = {"shape": shape} | by_name(kind, item)
        with redirect_stdout(sys.stderr):
            return function(**{name: values[name] for name in wanted})

    return call


def _predicate(function: Callable[..., Any], kind: Kind) -> Callable[..., bool]:
    call = _caller(function, kind)

    def predicate(shape: Shape, *item: Any) -> bool:
        answer = call(shape, *item)
        # A generator or a list is truthy whatever it holds, and would pass unearned.
        if not isinstance(answer, bool | np.bool_):
            raise TypeError(f"it returned a {type(answer).__name__}, not True or False")
        return bool(answer)

    return predicate


def _map(function: Callable[..., Any], source: Kind, target: Kind) -> Map:
    call = _caller(function, source)

    def apply(shape: Shape, *item: Any) -> Item:
        image = call(shape, *item)
        parts = (image,) if len(target.fields) == 1 else tuple(image)
        if len(parts) != len(target.fields):
            raise TypeError(f"it should return ({', '.join(target.fields)})")
        return tuple(
            as_filling(part) if name == "tableau" else tuple(map(index, part))
            for name, part in zip(target.fields, parts, strict=True)
        )

    return apply


def _formula(stated: conjecture._Conjecture, kind: Kind) -> tuple[Check, Argument]:
    family = kind.family
    if family is None:
        raise InputError(f"no formula lists the {kind.name} objects; use @conjecture.every")
    unknowns: Mapping[str, Any] = {part.function.name: part.function for part in family.parts}

    def build(function: Callable[..., Any]) -> Formula:
        built = function(**{name: unknowns[name] for name in _wanted(function, kind.fields)})
        if not isinstance(built, Formula):
            raise InputError(f"it should return a formula, not a {type(built).__name__}")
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
