"""What a family's objects are called in a sentence."""

from ewcheck.families.kinds import KINDS, Kind

_ADJECTIVES = ("stable", "recurrent", "minimal")


def objects_of(kind: Kind) -> str:
    """In the plural. The name of a user's family need not be a noun."""
    if kind.is_pair:
        return f"pairs in {' × '.join(x.name for x in kind.needs)}"
    if KINDS.get(kind.name) is not kind:
        return f"objects in {kind.name}"
    return f"{kind.name} configurations" if kind.name in _ADJECTIVES else kind.name


def number_of(kind: Kind, number: int) -> str:
    first, space, rest = objects_of(kind).partition(" in ")
    return f"{number:,} {first[:-1] if number == 1 else first}{space}{rest}"
