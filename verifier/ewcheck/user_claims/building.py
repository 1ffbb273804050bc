"""From a file's declarations to claims like the paper's. Building them runs no user's code."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from json import loads
from typing import Any

from ewcheck.claims.model import Check, Claim, Selection
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import KINDS, Kind
from ewcheck.families.subfamilies import BASES, base_kind, subfamily, unknowns_of
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewcheck.user_claims.answers import OWN_FIELDS, own_objects, truth
from ewcheck.user_claims.bijections import bijection_checks
from ewcheck.user_claims.calling import Caller, wanted_names
from ewcheck.user_claims.counts import Count
from ewcheck.user_claims.declaring import Declarations, foreign
from ewcheck.user_claims.formulas import formula_argument, formula_check
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.user_claims.predicates import every_check, exists_check
from ewcheck.user_claims.term_data import TermReader
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import unknowns_in
from ewlogic.logic.statements import row
from ewlogic.logic.terms import TRUE, Formula


class _Mistake(InputError):
    """Its message has its own line."""


@lru_cache(maxsize=8)
def build_claims(file: ConjectureFile) -> dict[str, Claim]:
    """By id, in the file's order."""
    declared: Declarations = loads(file.declarations)
    terms = TermReader(declared["terms"])
    claims: dict[str, Claim] = {}
    families: dict[str | int, Kind] = {}
    for place, declaration in enumerate(declared["statements"]):
        statement = _Statement(file, place, terms, families)
        try:
            if declaration["form"] in ("family", "subfamily"):
                families[place] = families[statement.name] = statement.family()
            elif statement.name in claims:
                raise name_is_taken(statement.name)
            else:
                claims[statement.name] = statement.claim()
        except _Mistake:
            raise
        except InputError as error:
            raise InputError(f"{declaration['heading']}: {error}") from error
        except RecursionError:
            raise InputError(f"{declaration['heading']}: it is nested too deeply") from None
    if not claims:
        raise InputError(
            f"{file.source.path} states no conjecture. Mark a function with @conjecture.every, "
            "exists, count, bijection or formula"
        )
    return claims


def name_is_taken(name: str) -> InputError:
    return InputError(f"the name of the conjecture {name!r} is taken; rename it")


class _Statement:
    def __init__(
        self, file: ConjectureFile, place: int, terms: TermReader, families: dict[str | int, Kind]
    ) -> None:
        self._file, self._place, self._terms, self._families = file, place, terms, families
        self._declared = file.statements[place]
        self.name = self._declared["functions"]["main"]["name"]

    def family(self) -> Kind:
        # The solver's lists are passed around by name.
        name = f"own {self.name}" if self.name in KINDS else self.name
        if self._declared["form"] == "subfamily":
            (base,) = self._kinds()
            if base.fields == OWN_FIELDS:
                raise InputError(f"no formula can speak of the {base.name}; use @conjecture.family")
            return subfamily(name, base, self._formula("main", base))
        lister = self._main("shape")
        return Kind(
            name,
            OWN_FIELDS,
            lambda shape, item: True,
            lambda shape, source: lister.ask(own_objects, shape),
            is_relative=True,
        )

    def claim(self) -> Claim:
        form, kinds = self._declared["form"], self._kinds()
        kind, argument = kinds[0], None
        if form == "formula":
            if kind.family is None:
                raise InputError(f"no formula lists the {kind.name} objects; use @conjecture.every")
            given, then = self._formula("given", kind), self._formula("main", kind)
            checks: tuple[Check, ...] = (formula_check(kind, given, then),)
            argument = formula_argument(self.name, kind, given, then)
        else:
            checks = self._checks(form, kind, kinds[-1])
        roles = self._declared["functions"]
        has_premise = "given" in roles or kind in BASES.values()
        is_selective = self._helper("shapes", "shape") is not None
        return Claim(
            self.name,
            "Conjecture",
            None,
            " ".join((self._declared["doc"] or self.name.replace("_", " ")).split()),
            checks,
            sides=tuple(dict.fromkeys(kinds[:1] if "target_shape" in roles else kinds)),
            argument=argument,
            per_size=self._declared["per_size"],
            premise="its premise" if has_premise else f"the definition of {kind.name}",
            is_conjecture=True,
            select=cache(partial(_select, self._file, self._place)) if is_selective else None,
            calls_into=None if form == "formula" else self._file,
        )

    def _checks(self, form: str, kind: Kind, target: Kind) -> tuple[Check, ...]:
        values = ("shape", *kind.fields)
        given = self._helper("given", *values)
        if form == "every":
            return (every_check(kind, self._main(*values), given),)
        if form == "exists":
            return (exists_check(kind, self._main(*values)),)
        if form == "count":
            per_size = self._declared["per_size"]
            due, by = self._main("size" if per_size else "shape"), self._helper("by", *values)
            return (Count(kind, due, given, by, per_size, self._helper("shapes", "shape")).check,)
        inverse = self._helper("inverse", "shape", *target.fields)
        moved = self._helper("target_shape", "shape")
        return bijection_checks(self.name, kind, target, self._main(*values), inverse, moved)

    def _kinds(self) -> list[Kind]:
        return [
            self._families[family]
            if isinstance(family, int) or (family in self._families and family not in BASES)
            else base_kind(family)
            for family in self._declared["families"]
        ]

    def _main(self, *offered: str) -> Caller:
        return _caller(self._file, self._place, "main", offered)

    def _helper(self, role: str, *offered: str) -> Caller | None:
        if role not in self._declared["functions"]:
            return None
        try:
            return _caller(self._file, self._place, role, offered)
        except InputError as error:
            raise InputError(f"in {role}=, {error}") from error

    def _formula(self, role: str, kind: Kind) -> Formula:
        if (declared := self._declared["functions"].get(role)) is None:
            return TRUE
        if "shape" in declared["parameters"] and not declared["parameters"]["shape"]:
            raise InputError(
                "a formula has no parameter `shape`, as it speaks of all shapes at once; "
                "use row, column, cell and degree from ewlogic.paper.shapes"
            )
        wanted_names(declared, kind.fields)
        if "mistake" in declared:
            raise _Mistake(declared["mistake"])
        formula = self._terms.formula(declared["formula"])
        for other in unknowns_in(formula):
            if other not in (row, *unknowns_of(kind).values()):
                raise InputError(foreign(other))
        return formula


def _caller(file: ConjectureFile, place: int, role: str, offered: Sequence[str]) -> Caller:
    find: Callable[[], Any] = partial(file.function, place, role)
    return Caller(file.statements[place]["functions"][role], offered, file.source, find)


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
