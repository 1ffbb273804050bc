"""The paper's chains of lemmas, built when they are first needed.

Building them takes a fifth of a second, which `enumerate` would pay in every process.
"""

from collections.abc import Callable
from importlib import import_module

from ewlogic.proofs.kernel import Argument

Later = Callable[[], Argument]


def chain(name: str) -> Later:
    """From `ewlogic.lemmas.chains`."""
    return lambda: getattr(import_module("ewlogic.lemmas.chains"), name)


def sequence_chain(name: str) -> Later:
    """From `ewlogic.lemmas.sequence_chains`."""
    return lambda: getattr(import_module("ewlogic.lemmas.sequence_chains"), name)


class ArgumentField:
    """A field that may be given a `Later`, and always reads as the argument itself."""

    def __get__(self, claim: object, owner: type) -> Argument | None:
        given = None if claim is None else vars(claim)["argument"]
        return given() if callable(given) else given

    def __set__(self, claim: object, given: Argument | Later | None) -> None:
        vars(claim)["argument"] = given
