"""Telling a title or a name, which is passed over, from a line that may hold values."""

import re

from ewcheck.core.errors import InputError
from ewcheck.parsing.limits import quoted

# Longer text is not searched for references, which would take long.
_LONGEST = 2000
_LONE_DIGITS = 2
_LETTER = r"[^\W\d_]"
_TITLE = re.compile(rf'[-=*_"]{{3,}}\w*$|[*_"]*{_LETTER}(\d*\W+)?{_LETTER}')
# What a program printed, and what a spreadsheet writes for a bad cell.
_NO_TITLE = re.compile(
    r'[\w.]+\(\s*[({"[]|(np|numpy)\.|"?(nan|n/?a|null|none|inf|true|false)"?\s*($|[,;\t])', re.I
)
_NUMBERED = (
    "ex|example|fig|figure|table|thm|theorem|lemma|prop|proposition|cor|corollary|def|definition|"
    "remark|section|chapter|algorithm|eq|equation|exercise|problem|question|page|case|test|trial|"
    "run|sample|step|part|version|sheet|no|number|size|n|length|seed"
)
_REFERENCE = re.compile(
    "|".join(
        (
            rf"\b({_NUMBERED})\b[.:=~ (]*\d+(\.\d+)*",
            # Dates and times.
            r"\b(19|20)\d\d([-/.]\d\d?){2}(T\d\d)?|\b(\d\d?[-/.,] ?){0,2}(19|20)\d\d\b",
            r"\b\d\d?(:\d\d)+|(:\d\d)+",
            # 4.2, 1..8 and 2x5, but not 4.0.
            r"\d+(\.\d+)*\.\d*[1-9]\d*|\d+\.\.+\d+|\d+ ?[x×] ?\d+",
            # c1, c_2 and K_{2,3}. At the very end, as in "perm4", only in a row of such names.
            rf"(?<={_LETTER})\d\d?(?=\D)|(_|[,;\t] ?{_LETTER}+)\d\d?\b|[_^]\{{[^{{}}]*\}}",
            r"\b(of|on|for|with) (the )?shape [([]?\d+(, ?\d+)*",
            # 8 vertices, 3 of 4, and Jupyter's prompt.
            r"\b\d+ of \d+|\bOut\[\d+\]",
            rf"\b\d\d?[ -]?{_LETTER}{{2}}",
        )
    ),
    re.I,
)


def starts_like_a_title(line: str) -> bool:
    line = line.lstrip()
    return _TITLE.match(line) is not None and _NO_TITLE.match(line) is None


def loose_numbers(line: str) -> list[str]:
    """The numbers that no word or form explains, and that may so be values."""
    return re.findall(r"\d+", _REFERENCE.sub(" ", line) if len(line) <= _LONGEST else line)


def is_setting(line: str) -> bool:
    """Whether the line is like "n = 5" or "Date: 2024-03-01", which name no value."""
    is_named_so = re.fullmatch(rf"\s*({_NUMBERED}|date|time) ?[=:] ?[-\d/.: T]+", line, re.I)
    return is_named_so is not None and not loose_numbers(line)


def may_be_values(heading: str, where: str) -> InputError:
    return InputError(
        f"{where} starts with {quoted(heading.strip())}, which may be a title or hold values. "
        "Put # before a title, and = or : between a name and its values"
    )


def lone_number(heading: str, where: str) -> str:
    """The one short number in a title such as "Tree 3", if any. More would be dropped values."""
    numbers = loose_numbers(heading)
    ends_a_name = len(numbers) == 1 and re.search(rf"\b{numbers[0]}[])}}]* ?[=:]", heading)
    if not numbers or (ends_a_name and len(numbers[0]) <= _LONE_DIGITS):
        return ""
    is_a_cell = re.search(rf'[,;\t][ "]*{numbers[0]}(?!\d)', heading)
    if (
        len(numbers) > 1
        or len(numbers[0]) > _LONE_DIGITS
        or is_a_cell
        or not starts_like_a_title(heading)
    ):
        raise may_be_values(heading, where)
    return numbers[0]
