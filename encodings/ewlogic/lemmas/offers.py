"""How a lemma offers itself to the search for a conjecture's proof."""

from collections.abc import Callable
from enum import Enum, auto

from ewlogic.proofs.kernel import Lemma


class Role(Enum):
    # It leads from a kind of object to its layering, or from a layering to its counts.
    TO_LAYERING = auto()
    TO_COUNTS = auto()
    # What is known of the objects, as against the steps that lead there.
    MAIN = auto()
    # For all vertices, it would lead Z3 from one vertex to the next without end.
    AT_OWN_VERTICES = auto()
    # These are offered only where a small model can choose among them: at any functions, at the
    # configurations whose toppling the goal leads to, and where the goal counts.
    THEORY = auto()
    OF_TOPPLED = auto()
    COUNTING_BLOCKS = auto()


_ROLES: dict[Lemma, Role] = {}


def offered(role: Role = Role.MAIN) -> Callable[[Lemma], Lemma]:
    """Stands above `@lemma`."""

    def mark(lemma: Lemma) -> Lemma:
        _ROLES[lemma] = role
        return lemma

    return mark


def lemmas_for(*roles: Role) -> list[Lemma]:
    """Of the modules that are loaded; by role and name, so that the order of loading is nothing."""
    found = sorted(_ROLES, key=lambda lemma: lemma.name)
    return [lemma for role in roles for lemma in found if _ROLES[lemma] is role]
