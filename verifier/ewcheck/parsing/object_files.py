"""One object, from a file that holds its values."""

import re
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.parsing import domains, titles
from ewcheck.parsing.cleaning import beside_name, content_lines, split_value
from ewcheck.parsing.limits import quoted
from ewcheck.parsing.objects import DECORATED_KINDS, KINDS, GivenObject, object_of_values
from ewcheck.parsing.permutations import parse_decorated_permutation
from ewcheck.parsing.printed import without_types
from ewcheck.parsing.saved import saved_counterexample
from ewcheck.parsing.text_files import parse_json
from ewcheck.reference import sandpile

_NAMES = (*KINDS, "shape", "decoration")
# What `show` and `list` print beside an object; these follow from it and are passed over.
_DERIVED = (
    *("size", "recurrent", "unburnt", "minrec", "toppling", "supplementary", "cornersupports"),
    *("bounds", "stable_bounds", "stabilized", "made_canonical", "notes"),
)
_JSON_OBJECT = re.compile(r"^[ \t]*\[?\{\s*(\W?[^\W\d]\w*\W? *:|//|#|\}|\Z)", re.MULTILINE)
_NAMED_LINE = re.compile(
    r'\s*-{0,2}"?([^\W\d][\w -]{0,40}?)"?'
    r'(?:\s*([:=,;]) ?| ?(?=\s*(?:[\d([{<"\\]|[\w.]+\(|(?:yes|no|none)$)|$))(.*)'
)


def object_of_file(text: str, name: str, options: Mapping[str, str]) -> GivenObject:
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
        given = object_of_values({**options, **values})
        for key in sorted(options.keys() & values.keys()):
            if object_of_values({**options, **values, key: options[key]}) != given:
                raise InputError(f"it has a {key} of its own, and --{key} gives another")
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    return replace(given, remark=remark)


def _key(name: str) -> str:
    return re.sub("[ -]", "_", name.strip().lower())


def _json_values(data: Any, name: str) -> tuple[dict[str, Any], str]:
    if not isinstance(data, dict):
        raise InputError(f"{name} should hold one JSON object")
    if not {"claim", "format", "input"} & data.keys():
        values: dict[str, Any] = {}
        for key, value in ((_key(key), x) for key, x in data.items() if x is not None):
            _check_name(key, name)
            if values.setdefault(key, value) != value:
                raise InputError(f"{name} gives two values for {quoted(key)}")
        return values, ""
    saved = saved_counterexample(data, name)
    given, source = saved.counterexample.input, f"the counterexample to {saved.claim}"
    shape = saved.counterexample.shape or given.get("shape")
    values = {"shape": shape} if shape else {}
    # Its forms may well disagree, which can be just what it shows: take the first.
    if kind := next((kind for kind in KINDS if kind in given), None):
        values[kind] = given[kind]
        if kind in DECORATED_KINDS and "decoration" in given:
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
    current = preamble = list[str]()
    unknown: list[str] = []
    for line, following in pairwise([*lines, ""]):
        named = _NAMED_LINE.fullmatch(line)
        key, joint, rest = (_key(named[1]), named[2], named[3]) if named else ("", "", "")
        if key in _NAMES + _DERIVED and (joint or not _ends_a_title(rest.strip(), following)):
            if sections.get(key):
                raise InputError(f"{name} gives more than one {key}; keep one")
            current = sections[key] = [rest] if rest else []
        elif joint in (":", "=") and _may_name_a_value(line, rest, following):
            unknown.append(key)
            current = []
        else:
            current.append(line)
    values = {key: beside_name("\n".join(sections[key])) for key in sections if key in _NAMES}
    for key in unknown:
        if values or get_close_matches(key, _NAMES, cutoff=0.8) or len(unknown) > 1:
            _check_name(key, name)
    if values:
        for line in preamble:
            titles.lone_number(line, name)
        for key in sections.keys() - values.keys():
            if len(sections[key]) > 1 and key not in ("supplementary", "toppling", "notes"):
                raise InputError(f"{name} has {quoted(sections[key][1])} with no name before it")
    return values


def _may_name_a_value(line: str, rest: str, following: str) -> bool:
    if not rest:
        return not following.lstrip()[:1].isalpha()
    return bool(titles.loose_numbers(line)) and not titles.starts_like_a_title(rest)


def _ends_a_title(rest: str, following: str) -> bool:
    """Whether a line is like "Tree 3" or "Tableau 2.3 again", rather than a name and its value."""
    if re.fullmatch(r"\d\d?", rest):
        return following != "" and not following[0].isalpha()
    return not re.match(r"\\|[\[(]*[\w.]+\(|(yes|no|none)$", rest) and (
        re.search(r"[^\W\d]{2}|\d\.[1-9]", rest) is not None
    )


def _kind_of_bare_value(text: str, name: str) -> str:
    """No text is two different objects: a tableau has only 0s and 1s and starts with 1, and the
    parents in an intransitive tree are no permutation, with or without a leading 0."""
    heading, value = split_value(text, f"value in {name}")
    titles.lone_number(heading, name)
    digits = re.sub(r"(?<=\d)(\.0*|[eE]\+0+)|[^0-9]", "", without_types(value, "tableau"))
    if not digits:
        raise InputError(f"{name} holds no tableau, permutation or tree")
    if re.search("young|tableau|EWdiagram", value) or re.fullmatch("1[01]*", digits):
        return "tableau"
    for kind, read in (
        ("permutation", parse_decorated_permutation),
        ("tree", domains.as_intransitive_tree),
    ):
        try:
            read(value)
        except InputError:
            continue
        return kind
    raise InputError(
        f"{name} holds {quoted(value)}, which is no tableau, permutation or intransitive tree. "
        "Put its name before it, as in 'permutation: 231', to learn why; "
        "a configuration also needs a line like 'shape: 3,2,1'"
    )
