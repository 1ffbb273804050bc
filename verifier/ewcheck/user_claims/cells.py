"""Conjectures that were defined in a cell or at the prompt. They reach the host as a pickle.

It holds each function with the helpers and the globals that it uses, as they are at that moment.
"""

import pickle
import pickletools
import sys
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from io import BytesIO
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle

from ewcheck import conjecture
from ewcheck.core.errors import InputError
from ewcheck.families.subfamilies import BASES
from ewcheck.hosting.errors import cause
from ewcheck.user_claims.term_data import TermReader, TermWriter
from ewlogic.logic.functions import Definition, Function
from ewlogic.logic.terms import Term

Stated = list[conjecture._Statement]
_CACHED = type(lru_cache(len))


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


def _places(function: object) -> list[int]:
    places = [k for k, x in enumerate(conjecture._stated) if x.functions["main"] is function]
    if not places:
        name = getattr(function, "__name__", None) or repr(function)[:80]
        raise InputError(
            f"{name} is not a conjecture. `conjectures` takes the path of a file, or functions "
            "that are marked with @conjecture.every or another of its decorators"
        )
    return places


def _references(place: int) -> list[str | int]:
    """What a statement speaks of. An own family that it gives by name is the latest before it."""
    earlier = {
        stated.functions["main"].__name__: k
        for k, stated in enumerate(conjecture._stated[:place])
        if stated.form in conjecture._FAMILY_FORMS
    }
    references = conjecture._stated[place].families
    return [earlier.get(x, x) if isinstance(x, str) and x not in BASES else x for x in references]


def _statements(functions: Iterable[object]) -> Stated:
    """Those of the functions, each after all that it speaks of, and with its latest proof."""
    chosen: dict[int, conjecture._Statement] = {}

    def choose(place: int) -> int:
        if place not in chosen:
            references = [x if isinstance(x, str) else choose(x) for x in _references(place)]
            chosen[place] = conjecture._stated[place]._replace(families=references)
        return list(chosen).index(place)

    proofs = {x.families[0]: k for k, x in enumerate(conjecture._stated) if x.form == "proof"}
    for function in functions:
        for place in _places(function):
            choose(place)
            if place in proofs:
                choose(proofs[place])
    return list(chosen.values())


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, stream: BytesIO) -> None:
        super().__init__(stream)
        self.terms = TermWriter()
        # The cell's functions and classes, in the order in which they were reached.
        self.own: dict[str, Any] = {}

    def persistent_id(self, value: object) -> int | None:
        # A copy of `row` or of a definition would be another function than ours.
        return self.terms.write(value) if isinstance(value, Term | Function | Definition) else None

    def reducer_override(self, value: Any) -> Any:
        is_named = isinstance(value, FunctionType | type | _CACHED)
        if is_named and value.__module__ == "__main__":
            if getattr(sys.modules["__main__"], name := value.__qualname__, None) is value:
                self.own[name] = value
            # A cache pickles as a name, which a cell's function does not have in another process.
            if type(value) is _CACHED:
                return _cached, (value.__wrapped__, value.cache_parameters())
        # Up to Python 3.11, it holds a lock.
        if type(value) is cached_property:
            return cached_property, (value.func,), {"attrname": value.attrname}
        return super().reducer_override(value)


def packed(functions: Iterable[object]) -> str:
    functions = list(functions)
    packer, statements = _Packer(stream := BytesIO()), _statements(functions)
    try:
        packer.dump(statements)
        packer.dump(dict(packer.own))
    except Exception as error:
        user = f"{list(packer.own)[-1]}, or a function that calls it," if packer.own else "it"
        raise InputError(
            f"a conjecture cannot be sent to its own process, since {user} uses a value that "
            f"cannot be copied ({cause(error)}); make that value inside the function, or use a file"
        ) from error
    if further := _mentioned(stream.getvalue(), statements):
        return packed([*functions, *further])
    return b64encode(pickle.dumps((packer.terms.table, stream.getvalue()))).decode()


def _mentioned(data: bytes, statements: Stated) -> list[object]:
    """The further families and statistics that the functions name, as for `distribution`."""
    words = {x for _, x, _ in pickletools.genops(data) if isinstance(x, str)}
    marked = [x for x in conjecture._stated if x.form in (*conjecture._FAMILY_FORMS, "statistic")]
    latest = {x.functions["main"].__name__: x.functions["main"] for x in marked}
    sent = [x.functions["main"] for x in statements]
    return [x for name, x in latest.items() if name in words and x not in sent]


def unpacked(text: str) -> Stated:
    """Inside the host."""
    table, data = pickle.loads(b64decode(text))
    terms = TermReader(table)

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, place: int) -> Any:
            return terms.read(place)

    unpacker = Unpacker(BytesIO(data))
    statements: Stated = unpacker.load()
    conjecture._stated[:] = statements
    # A pool of processes looks a function up by its name, as it would in the notebook.
    sys.modules["__main__"] = main = ModuleType("__main__")
    vars(main).update(unpacker.load())
    return statements
