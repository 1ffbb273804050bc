"""From a file's declarations to claims like the paper's. Building them runs no user's code."""

from collections.abc import Callable
from functools import lru_cache
from json import loads
from typing import NamedTuple

from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import Kind
from ewcheck.user_claims.bijections import bijection_claim
from ewcheck.user_claims.counts import count_claim, formula_count_claim
from ewcheck.user_claims.declared import Declared, Mistake
from ewcheck.user_claims.declaring import Declarations
from ewcheck.user_claims.formula_bijections import formula_bijection_claim
from ewcheck.user_claims.formulas import formula_claim
from ewcheck.user_claims.loading import ConjectureFile
from ewcheck.user_claims.own_families import cut_family, listed_family
from ewcheck.user_claims.own_statistics import OwnStatistic
from ewcheck.user_claims.predicates import every_claim, exists_claim
from ewcheck.user_claims.term_data import TermReader
from ewcheck.user_claims.written_proofs import attach_proof

# What each decorator of `ewcheck.conjecture` makes.
FORMS: dict[str, Callable[[Declared], Claim | Kind | OwnStatistic]] = {
    "every": every_claim,
    "exists": exists_claim,
    "count": count_claim,
    "formula_count": formula_count_claim,
    "bijection": bijection_claim,
    "formula": formula_claim,
    "formula_bijection": formula_bijection_claim,
    "family": listed_family,
    "subfamily": cut_family,
    "statistic": OwnStatistic,
}


class Built(NamedTuple):
    """Each by its name, in the file's order."""

    claims: dict[str, Claim]
    families: dict[str, Kind]
    statistics: dict[str, OwnStatistic]


@lru_cache(maxsize=8)
def build(file: ConjectureFile) -> Built:
    declarations: Declarations = loads(file.declarations)
    terms = TermReader(declarations["terms"])
    claims: dict[str, Claim] = {}
    families: dict[str | int, Kind] = {}
    statistics: dict[str, OwnStatistic] = {}
    for place, declaration in enumerate(declarations["statements"]):
        declared = Declared(file, place, terms, families)
        try:
            if declaration["form"] == "proof":
                attach_proof(declared, claims)
                continue
            made = FORMS[declaration["form"]](declared)
            if isinstance(made, Kind):
                families[place] = families[declared.name] = made
            elif isinstance(made, OwnStatistic):
                statistics[declared.name] = made
            elif claims.setdefault(declared.name, made) is not made:
                raise InputError(
                    f"the name of the conjecture {declared.name!r} is taken; rename it"
                )
        except Mistake:
            raise
        except InputError as error:
            raise InputError(f"{declaration['heading']}: {error}") from error
        except RecursionError:
            raise InputError(f"{declaration['heading']}: it is nested too deeply") from None
    return Built(
        claims, {x: kind for x, kind in families.items() if isinstance(x, str)}, statistics
    )


def build_claims(file: ConjectureFile) -> dict[str, Claim]:
    if not (claims := build(file).claims):
        raise InputError(
            f"{file.source.path} states no conjecture. Mark a function with @conjecture.every, "
            "exists, count, bijection or formula"
        )
    return claims
