"""Families that a user's file defines: by listing their objects, or by a formula."""

from ewcheck.core.errors import InputError
from ewcheck.families.kinds import KINDS, Kind
from ewcheck.families.subfamilies import subfamily
from ewcheck.user_claims.answers import OWN_FIELDS, own_objects
from ewcheck.user_claims.declared import Declared


def _name(declared: Declared) -> str:
    # The solver's lists are passed around by name.
    return f"own {declared.name}" if declared.name in KINDS else declared.name


def listed_family(declared: Declared) -> Kind:
    lister = declared.main("shape")
    return Kind(
        _name(declared),
        OWN_FIELDS,
        lambda shape, item: True,
        lambda shape, source: lister.ask(own_objects, shape),
        is_relative=True,
    )


def cut_family(declared: Declared) -> Kind:
    (base,) = declared.kinds
    if base.fields == OWN_FIELDS:
        raise InputError(f"no formula can speak of the {base.name}; use @conjecture.family")
    return subfamily(_name(declared), base, declared.formula("main", base))
