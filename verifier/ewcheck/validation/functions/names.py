"""Which of the known functions an implementation has, and which it may have misspelt."""

from difflib import get_close_matches

from ewcheck.core.errors import InputError
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.text import printable

MIN_SIMILARITY = 0.7
MAX_SUGGESTIONS = len(FUNCTIONS)


def _spelling(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def suggestions(offered: list[str]) -> list[str]:
    """A sentence for each unknown name that is close to that of a missing function."""
    known = {_spelling(name): name for name in FUNCTIONS}
    sentences = []
    for name in dict.fromkeys(offered):
        for nearest in get_close_matches(_spelling(name), known, n=1, cutoff=MIN_SIMILARITY):
            if known[nearest] not in offered:
                shown = printable(repr(name), 80)
                sentences.append(f"{shown} is not checked. Did you mean {known[nearest]!r}?")
    return sentences[:MAX_SUGGESTIONS]


def notes_on_missing(offered: list[str]) -> list[str]:
    missing = [name for name in FUNCTIONS if name not in offered]
    if not missing:
        return []
    return [f"Missing, so not checked: {', '.join(missing)}.", *suggestions(offered)]


def require_any(implementation: str, offered: list[str]) -> None:
    if FUNCTIONS.keys().isdisjoint(offered):
        sentences = [
            f"{implementation} has no known function.",
            *suggestions(offered),
            f"Define any of {', '.join(FUNCTIONS)}.",
        ]
        raise InputError(" ".join(sentences))


def require(implementation: str, offered: list[str], name: str) -> None:
    if name not in offered:
        hints = [hint for hint in suggestions(offered) if hint.endswith(f"{name!r}?")]
        raise InputError(" ".join([f"{implementation} has no function {name}.", *hints]))
