"""Which of the known functions an implementation has, and which it may have misspelt."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from ewcheck.core.errors import InputError, unknown_name
from ewcheck.validation.functions.table import FUNCTIONS, Function
from ewcheck.validation.text import printable

MIN_SIMILARITY = 0.7


def known(name: str) -> Function:
    if not isinstance(name, str) or name not in FUNCTIONS:
        raise unknown_name("function", str(name), FUNCTIONS)
    return FUNCTIONS[name]


def chosen(names: Iterable[str] | None) -> list[str] | None:
    """The names that a user has asked for, once each and in our order."""
    if names is None:
        return None
    if not isinstance(names, Iterable):
        raise InputError(f"functions must be a list of names, not {type(names).__name__}")
    wanted = {known(name).name for name in ([names] if isinstance(names, str) else names)}
    if not wanted:
        raise InputError("the list of functions is empty; leave it out to check them all")
    return [name for name in FUNCTIONS if name in wanted]


def _spelling(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def suggestions(offered: list[str]) -> dict[str, str]:
    """By the name of a missing function, a sentence on each unknown name that is close to it."""
    by_spelling = {_spelling(name): name for name in FUNCTIONS}
    sentences: dict[str, str] = {}
    for name in offered:
        for nearest in get_close_matches(_spelling(name), by_spelling, 1, MIN_SIMILARITY):
            if (meant := by_spelling[nearest]) not in offered:
                shown = printable(repr(name), 80)
                sentences.setdefault(meant, f"{shown} is not checked. Did you mean {meant!r}?")
    return sentences


@dataclass(frozen=True)
class Offer:
    implementation: str
    names: list[str]
    # Known names that do not count, each with the reason.
    set_aside: dict[str, str]

    def unchecked(self, among: Iterable[str] = FUNCTIONS) -> dict[str, str]:
        """A sentence on each missing function that the implementation seems meant to have.

        Those that are set aside for one reason share one, since `import *` brings them all.
        """
        sentences = {name: text for name, text in suggestions(self.names).items() if name in among}
        by_reason: dict[str, list[str]] = {}
        for name in filter(self.set_aside.__contains__, among):
            by_reason.setdefault(self.set_aside[name], []).append(name)
        for reason, names in by_reason.items():
            listed = ", ".join(names)
            sentences[reason] = f"Not checked, being {reason}: {listed}."
        return sentences

    def notes_on_missing(self) -> list[str]:
        missing = [name for name in FUNCTIONS if name not in self.names]
        return [f"Missing, so not checked: {', '.join(missing)}."] if missing else []

    def require_any(self) -> list[str]:
        if found := [name for name in FUNCTIONS if name in self.names]:
            return found
        own = " of its own" * bool(self.set_aside)
        sentences = [
            f"{self.implementation} has no known function{own}.",
            *self.unchecked().values(),
            f"Define any of {', '.join(FUNCTIONS)}.",
        ]
        raise InputError(" ".join(sentences))

    def require(self, wanted: list[str]) -> list[str]:
        if missing := [name for name in wanted if name not in self.names]:
            hints = self.unchecked(missing).values()
            raise InputError(
                " ".join([f"{self.implementation} has no function {', '.join(missing)}.", *hints])
            )
        return wanted
