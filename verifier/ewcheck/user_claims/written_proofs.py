"""A written proof, from its data to the outline that its conjecture carries."""

import os
from dataclasses import replace

from ewcheck.claims.model import Claim
from ewcheck.claims.statements import ForAll
from ewcheck.core.errors import InputError
from ewcheck.families.subfamilies import unknowns_of
from ewcheck.user_claims.calling import wanted_names
from ewcheck.user_claims.declared import Declared, Mistake
from ewcheck.user_claims.declared_terms import foreign
from ewcheck.user_claims.proof_writing import WrittenStep
from ewlogic.logic.functions import unknowns_in
from ewlogic.logic.statements import row
from ewlogic.searching.outlines import Outline, Step


def attach_proof(declared: Declared, claims: dict[str, Claim]) -> None:
    (place,) = declared.data["families"]
    assert isinstance(place, int)
    claim = claims[declared.file.statements[place]["functions"]["main"]["name"]]
    assert isinstance(claim.states, ForAll)
    if claim.outline is not None:
        raise InputError(f"{claim.id} has a proof already, at {claim.outline.place}; keep one")
    function, kind = declared.data["functions"]["main"], claim.states.family
    objects = dict(list(function["parameters"].items())[1:])
    if objects and not kind.fields:
        raise InputError(f"{claim.id} speaks of no object, so the proof is its only parameter")
    wanted_names({"name": function["name"], "parameters": objects}, kind.fields)
    if "mistake" in function:
        raise Mistake(function["mistake"])
    allowed = (row, *unknowns_of(kind).values())

    def read(step: WrittenStep) -> Step:
        variables, terms = (
            [*map(declared.terms.read, x)] for x in (step["variables"], step["terms"])
        )
        for unknown in (x for term in terms for x in unknowns_in(term) if x not in allowed):
            raise InputError(f"at {step['place']}, {foreign(unknown)}")
        return Step(step["move"], step["place"], variables, terms, list(map(read, step["steps"])))

    where = os.path.basename(declared.data["heading"].removesuffix(f": {declared.name}"))
    claims[claim.id] = replace(claim, outline=Outline(where, list(map(read, function["steps"]))))
