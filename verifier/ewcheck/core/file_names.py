"""Where a counterexample is saved."""

import re
from hashlib import sha256

from ewcheck.core.results import Result

FOLDER = "counterexamples"
# Lower case only, since some file systems ignore case; a dot only before a digit, since a method's
# name may follow one; and none of the device names of Windows.
_SAFE_NAME = re.compile(
    r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z0-9_]([a-z0-9_-]|\.[0-9]){0,80}"
)


def safe_name(name: str) -> str:
    """The name itself if it is safe in a path or a link; otherwise one that no other name gets."""
    if _SAFE_NAME.fullmatch(name):
        return name
    readable = re.sub("[^a-z0-9_]+", "-", name.lower()).strip("-")[:40] or "claim"
    return f"{readable}~{sha256(name.encode(errors='surrogatepass')).hexdigest()[:12]}"


def saved_file(claim: str, method: str) -> str:
    suffix = "" if method in ("enumerate", "validate") else f".{safe_name(method)}"
    return f"{FOLDER}/{safe_name(claim)}{suffix}.json"


def counterexample_file(result: Result) -> str:
    """The path of the result's counterexample, relative to the output folder."""
    return saved_file(result.claim, result.method)
