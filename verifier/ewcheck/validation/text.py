"""Short, printable text for values and for whatever an implementation wrote."""

import json

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def printable(text: str, limit: int = 1000) -> str:
    """`text` with control characters escaped, and cut to about `limit` characters."""
    shown = "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text[:limit])
    return shown + "..." * (len(text) > limit)


def compact(value: object) -> str:
    return _encode(value)


def brief(value: object) -> str:
    try:
        return printable(compact(value), 200)
    except RecursionError:
        return "a value nested too deeply to show"
