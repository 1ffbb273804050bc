"""The one error that is the user's to mend."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches


class InputError(ValueError):
    """Bad usage or input. The command line prints the message and exits with 2."""


def unknown_name(kind: str, name: str, known: Iterable[str], advice: str = "") -> InputError:
    """An error for a mistyped name, which suggests the nearest known one.

    If `known` maps spellings to names, the name of the nearest spelling is suggested.
    """
    choices = list(known)
    nearest = get_close_matches(name.lower(), choices, n=1, cutoff=0.5)
    if nearest and isinstance(known, Mapping) and isinstance(known[nearest[0]], str):
        nearest = [known[nearest[0]]]
    suggestion = f" Did you mean {nearest[0]!r}?" if nearest else ""
    advice = advice or f"Choose from {', '.join(choices)}."
    return InputError(f"unknown {kind} {name!r}.{suggestion} {advice}")
