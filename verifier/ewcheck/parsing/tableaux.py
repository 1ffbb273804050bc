"""0/1 fillings, typed row by row or pasted from LaTeX."""

import re
from itertools import accumulate

from ewcheck.core.errors import InputError
from ewcheck.parsing.cleaning import BRACKET, NUMBER, check_brackets, read_value, whole_number
from ewcheck.parsing.limits import check_size, quoted
from ewcheck.parsing.titles import loose_numbers
from ewcheck.reference.sandpile import Decoration
from ewcheck.reference.tableaux import Tableau

_KIND, _EXAMPLE = "tableau", "11111/010/011/01"
_ARGUMENT = re.compile(r"\{((?:[^{}]|\{[^{}]*\})*)\}")
_LATEX_MACRO = re.compile(
    r"\\(?:young\s*\((?P<young>[^()]*)\)|ytableaushort\s*\{(?P<short>[^{}]*)\}"
    rf"|(?:deco)?EWdiagram(?:lab)?\s*\{{(?P<paper>[^{{}}]*)\}}(?P<more>(?:\s*{_ARGUMENT.pattern})*))"
)
# Numbers that only place a tableau on the page, or refer to another place.
_LATEX_LAYOUT = re.compile(
    r"\\(scalebox|ref|label)\{[^{}]*\}|\\draw\s*\([^()]*\)|(?<![\d.])[\d.]+\s*(pt|em|ex|[cm]m)\b"
)
_BLANK_CELL = re.compile(r"~|\\ ")
_LATEX_ENVIRONMENT = re.compile(r"\\(begin|end)\{(ytableau|[a-zA-Z]*matrix)\}")
_DECIMAL = re.compile(rf"(?<![\d.])(?=[01][.eE]){NUMBER}(?![\d.])")
_NOT_IN_A_TABLEAU = re.compile(r'[^][01(){}<>\s,;/|&"]')
_EMPTY_ENTRY = re.compile(
    r'(^|[([{<,;/&])[ \t"]*[,;/&|][ \t",;/&|]*[([{<01]|\|[ \t"]*[,;/&|][ \t",;/&|]*[01]'
    r'|[([{<][\s"]*[])}>]|""[ \t]+"?[01]',
    re.MULTILINE,
)
_LINE_FRAME = re.compile(r"^[ \t]*\|", re.MULTILINE)
# What may stand between two words. Where there are two kinds, the earlier one ends a row.
_GAPS = ("]", "/", "\n", "|", ";", ",", "&", " ")


def parse_tableau(text: str) -> Tableau:
    """A filling of a shape. Whether it obeys the EW rules is left to the caller."""
    tableau, decoration = parse_decorated_tableau(text)
    if decoration is not None and any(decoration):
        raise InputError(f"the tableau {quoted(text)} has decorations, which have no use here")
    return tableau


def parse_decorated_tableau(text: str) -> tuple[Tableau, Decoration | None]:
    """The filling, and its decoration by label if it is drawn by the paper's `\\decoEWdiagram`."""
    for macro in _LATEX_MACRO.finditer(text):
        if _BLANK_CELL.search(_macro_rows(macro)):
            raise InputError("the tableau has blank cells; each needs a 0 or a 1")
    return read_value(text, _KIND, _decorated_filling)


def _macro_rows(macro: re.Match[str]) -> str:
    return macro["young"] or macro["short"] or macro["paper"] or ""


def _decorated_filling(value: str) -> tuple[Tableau, Decoration | None]:
    macros = list(_LATEX_MACRO.finditer(value))
    if not macros:
        return _filling(_LATEX_ENVIRONMENT.sub("", value).strip()), None
    if len(macros) > 1:
        raise InputError(f"the text holds {len(macros)} tableaux; give one")
    if numbers := loose_numbers(_LATEX_LAYOUT.sub(" ", _LATEX_MACRO.sub(" ", value))):
        raise InputError(
            f"the text holds the numbers {quoted(' '.join(numbers))} beside the tableau; give that "
            "alone, and a decoration by its own name"
        )
    tableau = _filling(re.sub(r"\s", "", _macro_rows(macros[0])))
    arguments = [re.sub(r"\s", "", text) for text in _ARGUMENT.findall(macros[0]["more"] or "")]
    return tableau, _drawn_decoration(tableau, arguments)


def _drawn_decoration(tableau: Tableau, arguments: list[str]) -> Decoration | None:
    """The paper's macros go on with row labels, column labels, a caption, and the decorations of
    the rows and of the columns, each as `degree/decoration`."""
    shape = tableau.shape
    for given, labels in zip(arguments, (shape.rows, shape.columns), strict=False):
        if given not in ("", right := ",".join(map(str, labels))):
            raise InputError(f"the tableau has the labels {quoted(right)}, not {quoted(given)}")
    if not any(arguments[3:]):
        return None
    labels = (*shape.rows[1:], *shape.columns)
    pairs = [entry.partition("/") for entry in ",".join(filter(None, arguments[3:])).split(",")]
    if [degree for degree, _, _ in pairs] != [str(shape.degrees[label]) for label in labels]:
        raise InputError(
            "the tableau's decorations should be `length/decoration` for each row below the top, "
            "and then `height/decoration` for each column"
        )
    amounts = [whole_number(amount, "decoration", "2/1,1/0") for _, _, amount in pairs]
    return tuple(amount for _, amount in sorted(zip(labels, amounts, strict=True)))


def _filling(value: str) -> Tableau:
    value = _DECIMAL.sub(_digit, value)
    check_brackets(value, _KIND)
    if stray := _NOT_IN_A_TABLEAU.search(value):
        raise InputError(
            f"the tableau {quoted(value)} has {stray[0]!r} where only 0s and 1s may stand; "
            f"write it like {_EXAMPLE}"
        )
    if not re.search("[01]", value):
        raise InputError("the tableau is empty")
    if _EMPTY_ENTRY.search(_LINE_FRAME.sub("", value)):
        raise InputError(f"the tableau {quoted(value)} has an empty entry or row")
    return filling_of_rows(_rows(value))


def _digit(number: re.Match[str]) -> str:
    is_digit = float(number[0]) in (0, 1)
    return str(whole_number(number[0], _KIND, _EXAMPLE)) if is_digit else number[0]


def _rows(value: str) -> list[str]:
    start, *parts, _ = re.split("([01]+)", value)
    words, gaps = parts[::2], parts[1::2]
    depths = set(accumulate(_deepening(gap) for gap in (start, *gaps)))
    if len(depths) > 1 or any(len(re.findall(r"[])}>]", gap)) > 1 for gap in set(gaps)):
        raise InputError(f"the tableau {quoted(value)} has brackets round only some rows")
    in_lists = depths.pop() > 1 or any(map(BRACKET.search, gaps))
    words_are_rows = any(len(word) > 1 for word in words)
    kind_of = {gap: _kind_of_gap(gap, in_lists, words_are_rows) for gap in set(gaps)}
    kinds = sorted(set(kind_of.values()), key=_GAPS.index)
    if in_lists and not words_are_rows:
        # NumPy breaks a long row over lines.
        kinds = ["]", *(kind for kind in kinds if kind not in "] ")]
    if len(kinds) > (1 if words_are_rows else 2):
        raise InputError(
            f"the tableau {quoted(value)} has several kinds of separator, so its rows are not "
            f"clear; write it like {_EXAMPLE}"
        )
    if words_are_rows or not gaps:
        return words
    # Entries between spaces alone: a top row has no 0, so with one they are a column.
    if kinds[0] in "& " and len(kinds) == 1 and "0" not in words:
        return ["".join(words)]
    ends = ["/" * (kind_of[gap] == kinds[0]) for gap in gaps]
    return "".join(map(str.__add__, words, [*ends, ""])).split("/")


def _deepening(gap: str) -> int:
    return sum(1 if bracket in "([{<" else -1 for bracket in BRACKET.findall(gap))


def _kind_of_gap(gap: str, in_lists: bool, words_are_rows: bool) -> str:
    if BRACKET.search(gap):
        return "]"
    # A line break only wraps the text, where something else already ends each row.
    if in_lists or (words_are_rows and gap.strip()):
        gap = gap.replace("\n", " ")
    return next((kind for kind in _GAPS if kind in gap), " ")


def filling_of_rows(rows: list[str]) -> Tableau:
    if not any(rows):
        raise InputError("the tableau is empty")
    check_size("tableau", len(rows) + len(rows[0]) - 1)
    return Tableau(rows)
