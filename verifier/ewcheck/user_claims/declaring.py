"""Inside the host: running a file of conjectures, and writing down what it states as data."""

import os
from importlib import import_module
from inspect import Parameter, getdoc, signature, unwrap
from json import dumps
from typing import Any, NamedTuple, NotRequired, TypedDict

from ewcheck import conjecture
from ewcheck.core.errors import InputError
from ewcheck.hosting.errors import cause, place_text, places
from ewcheck.hosting.guest import load, look_first_in, own_name
from ewcheck.user_claims.declared_terms import built_by
from ewcheck.user_claims.mistakes import mended
from ewcheck.user_claims.proof_writing import WrittenStep, written_steps
from ewcheck.user_claims.term_data import Table, TermWriter

# The files that this process has begun to run.
loading: set[str] = set()


class Source(NamedTuple):
    """A file's path as it was typed, its absolute path, and its text.

    Conjectures from a cell have no such path, and their text is their pickle.
    """

    path: str
    location: str
    text: str


class DeclaredFunction(TypedDict):
    name: str
    # Whether each has a default.
    parameters: dict[str, bool]
    # If it should return a formula: the place of that in the table of terms, or what went wrong.
    formula: NotRequired[int]
    mistake: NotRequired[str]
    # If it is a written proof.
    steps: NotRequired[list[WrittenStep]]


class Declaration(TypedDict):
    """A statement of `ewcheck.conjecture`, without its code."""

    form: str
    families: list[str | int]
    functions: dict[str, DeclaredFunction]
    options: dict[str, Any]
    doc: str | None
    # How a message about it starts.
    heading: str


class Declarations(TypedDict):
    statements: list[Declaration]
    terms: Table


def blame(error: BaseException, source: Source, said: str | None = None) -> tuple[str, str]:
    """The last line of the user's file on the way to an error, if there is one, and its cause."""
    passed = places(error)
    lines = [place.lineno for place in passed if place.filename == source.location]
    text = said or (str(error) if type(error) is InputError else cause(error))
    if passed and passed[-1].filename != source.location:
        text += f" ({place_text(passed[-1])})"
    return f", line {lines[-1]}" if lines else "", text


def run(source: Source) -> list[conjecture._Statement]:
    conjecture._stated.clear()
    # Before a module beside the file, such as a fractions.py, can get in its way.
    import_module("ewcheck.library")
    try:
        if not source.location:
            # Late, since a file needs none of it.
            from ewcheck.user_claims.cells import unpacked

            return unpacked(source.text)
        look_first_in([os.path.dirname(os.path.realpath(source.location))])
        loading.add(source.location)
        load(own_name(source.location), source.location, source.text)
    except BaseException as error:
        line, text = blame(error, source, mended(error, is_in_formula=False))
        raise InputError(f"{source.path}{line}: {text}") from error
    return list(conjecture._stated)


def declare(source: Source) -> str:
    """The file's `Declarations`, as JSON."""
    terms = TermWriter()
    declared = [_declaration(stated, source, terms) for stated in run(source)]
    return dumps(Declarations(statements=declared, terms=terms.table))


def _declaration(stated: conjecture._Statement, source: Source, terms: TermWriter) -> Declaration:
    main = stated.functions["main"]
    code = getattr(unwrap(main), "__code__", None)
    start = f", line {code.co_firstlineno}" if code and code.co_filename == source.location else ""
    heading = f"{source.path}{start}: {main.__name__}"
    functions = {}
    for role, function in stated.functions.items():
        try:
            parameters = signature(function).parameters
        except (TypeError, ValueError):
            raise InputError(f"{heading}: {role} has no named parameters; use a lambda") from None
        name = getattr(function, "__name__", "")
        functions[role] = declared = DeclaredFunction(
            name=name if name.isidentifier() else f"{role} of {main.__name__}",
            parameters={x: p.default is not Parameter.empty for x, p in parameters.items()},
        )
        if role in stated.formal:
            try:
                if stated.form == "proof":
                    declared["steps"] = written_steps(function, stated.functions["of"], terms)
                else:
                    declared["formula"] = terms.write(built_by(function, stated.form, role))
            except BaseException as error:
                line, text = blame(error, source, mended(error, is_in_formula=True))
                declared["mistake"] = f"{source.path}{line or start}: {main.__name__}: {text}"
    return Declaration(
        form=stated.form,
        families=stated.families,
        functions=functions,
        options=stated.options,
        doc=getdoc(main),
        heading=heading,
    )
