"""One statement of a user's file, in the pieces from which its form builds a claim."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

from ewcheck.claims.model import Check, Claim, Selection
from ewcheck.claims.statements import Statement
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Kind
from ewcheck.families.subfamilies import BASES, base_kind, unknowns_of
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.answers import truth
from ewcheck.user_claims.calling import Caller, wanted_names
from ewcheck.user_claims.declared_terms import foreign
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.user_claims.mistakes import NO_SHAPE
from ewcheck.user_claims.pairs import pairs_of
from ewcheck.user_claims.term_data import TermReader
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import Function, Unknown, functions_in, with_parameters
from ewlogic.logic.limits import checked_depth
from ewlogic.logic.statements import row
from ewlogic.logic.terms import TRUE, Formula, Number


class Mistake(InputError):
    """Its message has its own line."""


class Declared:
    def __init__(
        self, file: ConjectureFile, place: int, terms: TermReader, families: dict[str | int, Kind]
    ) -> None:
        self.file, self.place, self.terms, self._families = file, place, terms, families
        self.data = file.statements[place]
        self.name = self.data["functions"]["main"]["name"]

    @property
    def kinds(self) -> list[Kind]:
        """The families that the decorator names, in order."""
        return [
            self._families[family]
            if isinstance(family, int) or (family in self._families and family not in BASES)
            else base_kind(family)
            for family in self.data["families"]
        ]

    @property
    def objects(self) -> Kind:
        """What a claim about each object goes through: the one family, or the pairs of two."""
        first, *other = self.kinds
        return pairs_of(first, *other) if other else first

    def main(self, *offered: str) -> Caller:
        """The marked function, which may ask for these values."""
        return _caller(self.file, self.place, "main", offered)

    def helper(self, role: str, *offered: str) -> Caller | None:
        """The function that the decorator got under this keyword, if it got one."""
        if role not in self.data["functions"]:
            return None
        try:
            return _caller(self.file, self.place, role, offered)
        except InputError as error:
            raise InputError(f"in {role}=, {error}") from error

    def formula(self, role: str, kind: Kind) -> Formula:
        if role not in self.data["functions"]:
            return TRUE
        formula: Formula = self._built(role, kind)
        return formula

    def number(self, role: str, kind: Kind) -> Number:
        term: Number = self._built(role, kind)
        return term

    def functions(self, role: str, kind: Kind) -> tuple[Function, ...]:
        """A map's image."""
        image: tuple[Function, ...] = self._built(role, kind)
        return image

    def _built(self, role: str, kind: Kind) -> Any:
        declared = self.data["functions"][role]
        parameters = declared["parameters"]
        if "shape" in parameters and not parameters["shape"]:
            raise InputError(NO_SHAPE)
        wanted_names(declared, kind.fields)
        if "mistake" in declared:
            raise Mistake(declared["mistake"])
        built = self.terms.read(declared["formula"])
        if not isinstance(built, tuple):
            # This process too needs room to recurse through it.
            checked_depth(built)
        used = built if isinstance(built, tuple) else functions_in(built)
        for other in with_parameters(used):
            if isinstance(other, Unknown) and other not in (row, *unknowns_of(kind).values()):
                raise InputError(foreign(other))
        return built

    def claim(self, states: Statement, *checks: Check, **fields: Any) -> Claim:
        """`fields` are further ones of the claim, or stand in place of the usual ones."""
        kind = next((x for x in self.kinds if x not in BASES.values()), self.kinds[0])
        has_premise = "given" in self.data["functions"] or kind in BASES.values()
        is_selective = self.helper("shapes", "shape") is not None
        usual = {
            "sides": tuple(dict.fromkeys(self.kinds)),
            "premise": "its premise" if has_premise else f"the definition of {kind.name}",
            "select": cache(partial(_select, self.file, self.place)) if is_selective else None,
        }
        words = " ".join((self.data["doc"] or self.name.replace("_", " ")).split())
        fields = usual | fields | {"states": states, "file": self.file}
        return Claim(self.name, "Conjecture", None, words, checks, **fields)


def _caller(file: ConjectureFile, place: int, role: str, offered: Sequence[str]) -> Caller:
    declared = file.statements[place]["functions"][role]
    return Caller(declared, offered, file.source, partial(file.function, place, role))


def _select(
    file: ConjectureFile, place: int, sizes: Sequence[int], given: tuple[Shape, ...]
) -> Selection:
    shapes = given or [shape for size in sizes for shape in shapes_of_size(size)]
    try:
        with Host() as host:
            chosen = host.call(_chosen, file, place, list(map(tuple, shapes)), timeout=file.timeout)
    except (NoAnswer, InputError) as error:
        return Selection((), f"its shapes could not be selected: {error}")
    return Selection(tuple(shapes[index] for index in chosen))


def _chosen(file: ConjectureFile, place: int, shapes: list[tuple[int, ...]]) -> list[int]:
    """Inside a host."""
    file.load_code()
    selects = _caller(file, place, "shapes", ["shape"])
    try:
        return [k for k, rows in enumerate(shapes) if selects.ask_twice(truth, Shape(rows))]
    except Undecided as error:
        raise InputError(str(error)) from error
