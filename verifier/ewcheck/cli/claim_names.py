"""Claims as they are named on a command line."""

import re

from ewcheck.claims.registry import is_kind_of_statement


def rejoined(words: tuple[str, ...]) -> list[str]:
    """`Theorem 4.12`, typed without quotes, arrives as two words."""
    names: list[str] = []
    for word in words:
        if names and is_kind_of_statement(names[-1]) and re.match(r"\d|\\", word):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names
