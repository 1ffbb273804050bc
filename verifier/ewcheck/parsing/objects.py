"""One object, from values by name or from a file that holds them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.parsing import domains
from ewcheck.parsing.cleaning import bare_value, content_lines, is_title
from ewcheck.parsing.limits import quoted
from ewcheck.parsing.permutations import parse_decorated_permutation
from ewcheck.parsing.saved import saved_counterexample
from ewcheck.parsing.text_files import parse_json
from ewcheck.reference import decorations, permutations, sandpile, trees
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau

KINDS = ("tableau", "permutation", "tree", "configuration")
_NAMES = (*KINDS, "shape", "decoration")
# What `show` and `list` print beside an object; these follow from it and are passed over.
_DERIVED = (
    *("size", "recurrent", "unburnt", "minrec", "toppling", "supplementary", "cornersupports"),
    *("bounds", "stable_bounds", "stabilized", "made_canonical", "notes"),
)
_JSON_OBJECT = re.compile(r"^[ \t]*\[?\{\s*(\W?\w+\W? *:|//|#|\}|\Z)", re.MULTILINE)
_NAMED_LINE = re.compile(r'-{0,2}"?([^\W\d][\w ]{0,40}?)"?\s*([:=,;]|(?=[\d([{<"\\])|$)\s*(.*)')


@dataclass(frozen=True)
class GivenObject:
    """The heights that an object stands for, and the tableau and decoration that it came as."""

    shape: Shape
    configuration: Configuration
    decorated: tuple[Tableau, Decoration] | None = None
    # How the input was read, where that is not plain.
    remark: str = ""


def _decorated_tableau(kind: str, value: Any, decoration: Any) -> tuple[Tableau, Decoration]:
    carried: Decoration | None = None
    if kind == "tableau":
        tableau = domains.as_ew_tableau(value)
    else:
        if kind == "tree":
            word, carried = trees.tree_to_permutation(domains.as_intransitive_tree(value))
        elif isinstance(value, str):
            word, carried = parse_decorated_permutation(value)
        else:
            word = domains.as_permutation(value)
        tableau = permutations.permutation_to_tableau(word)
    if decoration is None:
        return tableau, carried or (0,) * tableau.shape.size
    grains = domains.as_decoration(tableau.shape.size, decoration)
    if carried not in (None, grains):
        raise InputError(f"the {kind} carries a decoration of its own, and another is given too")
    return tableau, grains


def _of_kind(kind: str, values: Mapping[str, Any]) -> GivenObject:
    shape = domains.as_shape(values["shape"]) if "shape" in values else None
    if kind == "configuration":
        if shape is None:
            raise InputError("a configuration needs its shape too")
        return GivenObject(shape, domains.as_configuration(shape, values[kind]))
    tableau, decoration = _decorated_tableau(kind, values[kind], values.get("decoration"))
    if shape not in (None, tableau.shape):
        raise InputError(
            f"the {kind} has the shape {quoted(list(tableau.shape))}, "
            f"but the shape given is {quoted(values['shape'])}"
        )
    heights = decorations.decorated_to_configuration(tableau, decoration)
    return GivenObject(tableau.shape, heights, (tableau, decoration))


def object_of_values(values: Mapping[str, Any]) -> GivenObject:
    """Values are text or JSON. Several forms may be given, as long as they agree."""
    kinds = [kind for kind in KINDS if kind in values]
    if not kinds:
        raise InputError(
            f"no value is named {', '.join(KINDS[:-1])} or {KINDS[-1]}; "
            "put one of these names before the object"
        )
    if "decoration" in values and kinds[0] not in ("tableau", "permutation"):
        raise InputError(f"a decoration goes with a tableau or a permutation, not a {kinds[0]}")
    first = _of_kind(kinds[0], values)
    for kind in kinds[1:]:
        other = _of_kind(kind, {"shape": first.shape, **values})
        if other.configuration != first.configuration:
            raise InputError(f"the {kinds[0]} and the {kind} are different objects; keep one")
    return first


def object_of_file(text: str, name: str, overrides: Mapping[str, str]) -> GivenObject:
    """A file holds JSON, lines like `tableau: 111/00/0`, or one bare value."""
    remark = ""
    if _JSON_OBJECT.search(text):
        values, remark = _json_values(parse_json(text, name), name)
    elif not (lines := content_lines(text)):
        raise InputError(f"{name} is empty")
    elif not (values := _named_values(lines, name)):
        kind = _kind_of_bare_value(text, name)
        values, remark = {kind: text}, f"The file was read as a {kind}."
    try:
        return replace(object_of_values({**values, **overrides}), remark=remark)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _json_values(data: Any, name: str) -> tuple[dict[str, Any], str]:
    if not isinstance(data, dict):
        raise InputError(f"{name} should hold one JSON object")
    if not {"claim", "format", "input"} & data.keys():
        values = {key.strip().lower(): value for key, value in data.items() if value is not None}
        for key in values:
            _check_name(key, name)
        return values, ""
    saved = saved_counterexample(data, name)
    given, source = saved.counterexample.input, f"the counterexample to {saved.claim}"
    shape = saved.counterexample.shape or given.get("shape")
    values = {"shape": shape} if shape else {}
    # Its forms may well disagree, which can be just what it shows: take the first.
    if kind := next((kind for kind in KINDS if kind in given), None):
        values[kind] = given[kind]
        if kind in ("tableau", "permutation") and "decoration" in given:
            values["decoration"] = given["decoration"]
        return values, f"This is the {kind} in the input of {source}."
    if not shape:
        raise InputError(f"{name} is about a whole size, and holds no object to show")
    values["configuration"] = sandpile.maximal_stable(domains.as_shape(shape))
    return values, f"Only the shape of {source} can be shown, here with maximal stable heights."


def _check_name(key: str, name: str) -> None:
    """A misspelt `decoration` would otherwise be dropped without a word."""
    if key not in _NAMES and key not in _DERIVED:
        raise InputError(f"{name} has the unknown name {quoted(key)}; use {', '.join(_NAMES)}")


def _named_values(lines: list[str], name: str) -> dict[str, Any]:
    """A value runs from its name to the next name. Titles may stand before the first."""
    sections: dict[str, list[str]] = {}
    current: list[str] = []
    unknown: list[str] = []
    for line, following in pairwise([*lines, ""]):
        named = _NAMED_LINE.fullmatch(line)
        key, joint, rest = (named[1].lower(), named[2], named[3]) if named else ("", "", "")
        if key in _NAMES + _DERIVED and (joint or not _ends_a_title(rest, following)):
            if sections.get(key):
                raise InputError(f"{name} gives more than one {key}; keep one")
            current = sections[key] = [rest] if rest else []
        elif joint in (":", "=") and not is_title(rest):
            unknown.append(key)
            current = []
        else:
            current.append(line)
    values = {key: "\n".join(value) for key, value in sections.items() if key in _NAMES}
    for key in unknown if values else []:
        _check_name(key, name)
    return values


def _ends_a_title(rest: str, following: str) -> bool:
    """Whether a line is like "Tree 3" or "Tableau 2.3 again", rather than a name and its value."""
    if re.fullmatch(r"\d\d?", rest):
        return following != "" and not following[0].isalpha()
    return not rest.startswith("\\") and re.search(r"[^\W\d]{2}|\d\.[1-9]", rest) is not None


def _kind_of_bare_value(text: str, name: str) -> str:
    """No text is two different objects: a tableau has only 0s and 1s and starts with 1, and the
    parents in an intransitive tree are no permutation, with or without a leading 0."""
    value = bare_value(text, f"value in {name}")
    digits = re.sub("[^0-9]", "", value)
    if not digits:
        raise InputError(f"{name} holds no tableau, permutation or tree")
    if re.search("young|tableau|EWdiagram", value) or re.fullmatch("1[01]*", digits):
        return "tableau"
    for kind, read in (
        ("permutation", parse_decorated_permutation),
        ("tree", domains.as_intransitive_tree),
    ):
        try:
            read(text)
        except InputError:
            continue
        return kind
    raise InputError(
        f"{name} holds {quoted(value)}, which is no tableau, permutation or intransitive tree. "
        "Put its name before it, as in 'permutation: 231', to learn why; "
        "a configuration also needs a line like 'shape: 3,2,1'"
    )
