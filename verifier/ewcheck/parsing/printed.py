"""Taking away the names of types that NumPy, Sage and SymPy print round a value."""

import re

_OPTIONS = re.compile(r',\s*(dtype\s*=\s*("[^"]*"|[\w.]+)|shape\s*=\s*\([\d, ]*\))(?=\s*[,)])')
_SCALAR = re.compile(r"\b(?:(?:np|numpy)\.(?:u?int|float|str_)\d*|Integer)\(([^()]*)\)")
_CONTAINERS = r"(?:np\.|numpy\.)?array|[mM]atrix|vector|list|tuple|dict"
# A type that names one kind of value is refused for every other.
_OWN_TYPES = {
    "shape": "Partition|Shape",
    "tableau": "Tableau",
    # To Sage and SymPy, Permutation((1, 2, 3)) and Permutation(1, 2, 3) are cycles.
    "permutation": r"Permutation(?=\(\s*\[)",
}
_DEEPEST = 3


def without_types(value: str, kind: str) -> str:
    if "(" not in value:
        return value
    names = f"{_CONTAINERS}|{_OWN_TYPES.get(kind, _CONTAINERS)}"
    call = re.compile(rf"(?<![\w.])(?:{names})\(\s*([\[{{][^()]*|\([^()]*\)\s*)\)")
    value = _SCALAR.sub(r"\1", _OPTIONS.sub("", value))
    for _ in range(_DEEPEST):
        value = call.sub(r"\1", value)
    return value
