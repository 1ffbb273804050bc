"""When a prover is given a definition's equation. Withholding one can only make a proof harder."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, TypeVar

from ewlogic.logic.functions import Definition

F = TypeVar("F", bound=Callable[..., Any])


class Unfolding(Enum):
    # Mere notation: also where a lemma lists the definitions that it needs.
    ALWAYS = auto()
    USUALLY = auto()
    # It costs many instances, so the search opens it in its later rounds only.
    LATE = auto()
    # Its lemmas say all that is known of it, so the search never opens it.
    IN_LEMMAS = auto()
    # The same, and a lemma must list it to get it.
    IF_LISTED = auto()


def unfolded(when: Unfolding) -> Callable[[F], F]:
    """Stands above `@definition`."""

    def mark(function: Any) -> Any:
        function.definition.unfolding = when
        return function

    return mark


def unfolding_of(definition: Definition) -> Unfolding:
    return getattr(definition, "unfolding", Unfolding.USUALLY)
