"""0/1 fillings, typed row by row or pasted from LaTeX."""

import re

from ewcheck.core.errors import InputError
from ewcheck.parsing.cleaning import bare_value, check_brackets
from ewcheck.parsing.limits import check_size, quoted
from ewcheck.reference.tableaux import Tableau

_LATEX_MACRO = re.compile(
    r"\\(?:young\s*\(([^()]*)\)|(?:ytableaushort|(?:deco)?EWdiagram(?:lab)?)\s*\{([^{}]*)\})"
)
_BLANK_CELL = re.compile(r"~|\\ ")
_LATEX_ENVIRONMENT = re.compile(r"\\(begin|end)\{(ytableau|[a-zA-Z]*matrix)\}")
_INNERMOST_LIST = re.compile(r"[([{<]([^][(){}<>]*)[])}>]")
_NOT_IN_A_TABLEAU = re.compile(r'[^][01(){}<>\s,;/|&"]')
_EMPTY_ENTRY = re.compile(r'(^|[,;/&])[ \t]*[,;/&][ \t"]*[01]', re.MULTILINE)
# Where single entries are separated too, the first of these that occurs ends a row.
_ROW_ENDS = ("/", "\n", "|", ";", ",")


def parse_tableau(text: str) -> Tableau:
    """A filling of a shape. Whether it obeys the EW rules is left to the caller."""
    value = bare_value(text, "tableau")
    if macros := _LATEX_MACRO.findall(value):
        if len(macros) > 1:
            raise InputError(f"the text holds {len(macros)} tableaux; give one")
        if any(_BLANK_CELL.search("".join(rows)) for rows in _LATEX_MACRO.findall(text)):
            raise InputError("the tableau has blank cells; each needs a 0 or a 1")
        value = re.sub(r"\s", "", "".join(macros[0]))
    value = _LATEX_ENVIRONMENT.sub("", value).strip()
    value = re.sub(r"(?<![\d.])([01])\.0(?![\d.])", r"\1", value)
    if _EMPTY_ENTRY.search(value):
        raise InputError(f"the tableau {quoted(value)} has an empty entry or row")
    check_brackets(value, "tableau")
    if stray := _NOT_IN_A_TABLEAU.search(value):
        raise InputError(
            f"the tableau {quoted(value)} has {stray[0]!r} where only 0s and 1s may stand; "
            "write it like 11111/010/011/01"
        )
    return filling_of_rows([re.sub("[^01]", "", row) for row in _rows(value)])


def _rows(value: str) -> list[str]:
    words = re.findall("[01]+", value)
    lists = _INNERMOST_LIST.findall(value)
    if any(len(word) > 1 for word in words):
        return words
    if len(lists) > 1 or re.match(r"[([{<]\s*[([{<]", value):
        if re.search("[01]", _INNERMOST_LIST.sub("", value)):
            raise InputError(f"the tableau {quoted(value)} has brackets round only some rows")
        return lists
    value = value.strip("()[]{}<>,; \n")
    for end in _ROW_ENDS:
        if end in value:
            return [row for row in value.split(end) if re.search("[01]", row)]
    # Entries between spaces alone: a top row has no 0, so with one they are a column.
    return words if "0" in words else ["".join(words)]


def filling_of_rows(rows: list[str]) -> Tableau:
    if not any(rows):
        raise InputError("the tableau is empty")
    check_size("tableau", len(rows) + len(rows[0]) - 1)
    return Tableau(rows)
