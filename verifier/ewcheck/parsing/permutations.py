"""Permutations in one-line form, with or without the 0, the dashes and the decorations."""

import re
from collections import Counter
from collections.abc import Sequence

from ewcheck.core.errors import InputError
from ewcheck.parsing.cleaning import read_value, whole_number, without_brackets
from ewcheck.parsing.limits import check_size, quoted
from ewcheck.parsing.numbers import LAST_DIGIT, labels_run_together, split_entries
from ewcheck.reference.permutations import Permutation, is_permutation
from ewcheck.reference.sandpile import Decoration

_KIND, _EXAMPLE = "permutation", "12864537 or 0-128-64-5-3-7"
_EMPTY_SUPERSCRIPT = re.compile(
    r"(?<=\b0)\^(\{(\\emptyset|\\varnothing|∅)\}|\\emptyset|\\varnothing|∅)"
)
_SEPARATOR = re.compile(r"\s*(?:-{1,3}|[/|,;&])\s*|\s+")
# As in LaTeX, 3^05^1 raises one digit at a time.
_LATEX_LETTER = re.compile(r"([0-9]{1,4})\^([0-9])")


def parse_permutation(text: str) -> Permutation:
    permutation, decoration = parse_decorated_permutation(text)
    if decoration is not None:
        raise InputError(f"the permutation {quoted(text)} has decorations, which have no use here")
    return permutation


def parse_decorated_permutation(text: str) -> tuple[Permutation, Decoration | None]:
    """The permutation, and its decoration by label if the letters carry superscripts."""
    return read_value(text, _KIND, _decorated_permutation)


def _decorated_permutation(value: str) -> tuple[Permutation, Decoration | None]:
    value = _EMPTY_SUPERSCRIPT.sub("", value)
    value = re.sub(r"\^\{([0-9]+)\}(-*)", r"^\1\2 ", value)
    value = re.sub(r"\{([0-9]+)\}\^", r" \1^", value)
    advice = f"give the one-line form, like {_EXAMPLE}, not cycles"
    inside = without_brackets(value, _KIND, advice, nested=False)
    if negative := re.search(r"(?:^|[,;&\s])(-[0-9]+)", inside):
        raise InputError(f"the permutation has the negative entry {quoted(negative[1])}")
    words = split_entries(inside.strip("| "), _KIND, _SEPARATOR)
    words = words[1:] if words[:1] == ["0"] else words
    if not words:
        raise InputError("the permutation is empty")
    check_size(_KIND, len(words))
    if "^" in inside:
        return _decorated_letters(words)
    letters = _letters(words, inside)
    check_permutation(letters)
    return letters, None


def _letters(words: list[str], value: str) -> Permutation:
    digits = "".join(words).removeprefix("0")
    if re.fullmatch("[0-9]+", digits) and any(len(word) > 1 for word in words):
        numbers = [int(word) for word in words if len(word) <= LAST_DIGIT]
        if len(numbers) == len(words) and is_permutation(numbers):
            return tuple(numbers)
        # Commas between all letters, or ten words and more, show that no letters run together.
        if "," not in value and len(words) <= LAST_DIGIT:
            if len(digits) > LAST_DIGIT:
                raise labels_run_together(_KIND, value)
            return tuple(map(int, digits))
        if len(digits) <= LAST_DIGIT and is_permutation([int(digit) for digit in digits]):
            return tuple(map(int, digits))
    return tuple(whole_number(word, _KIND, _EXAMPLE) for word in words)


def _decorated_letters(words: list[str]) -> tuple[Permutation, Decoration]:
    example = "6^0 9^0 - 5^1 4^1, with a superscript on every letter"
    pairs: list[tuple[str, str]] = []
    for word in words:
        if single := re.fullmatch(r"([0-9]+)\^(0|[1-9][0-9]*)", word):
            pairs.append((single[1], single[2]))
        elif _LATEX_LETTER.sub("", word):
            raise InputError(f"cannot read {quoted(word)} in the permutation; write {example}")
        else:
            pairs += _LATEX_LETTER.findall(word)
    numbers = [[whole_number(part, _KIND, example) for part in pair] for pair in pairs]
    permutation = tuple(letter for letter, _ in numbers)
    check_permutation(permutation)
    return permutation, tuple(decoration for _, decoration in sorted(numbers))


def check_permutation(letters: Sequence[int]) -> None:
    size = len(letters)
    check_size(_KIND, size)
    if not letters:
        raise InputError("the permutation is empty")
    if is_permutation(letters):
        return
    missing = min(set(range(1, size + 1)).difference(letters))
    letter, times = Counter(letters).most_common(1)[0]
    if times > 1:
        cause = f"{letter} is repeated"
    else:
        cause = f"{next(x for x in letters if not 1 <= x <= size)} is out of range"
    raise InputError(
        f"{quoted(list(letters))} is not a permutation of 1..{size}: "
        f"{cause} and {missing} is missing"
    )
