"""All claims, in the paper's order, and finding one by any of its names."""

import re
import unicodedata
from collections.abc import Iterable

from ewcheck.claims import examples, section2, section3, section4, section5
from ewcheck.claims.model import Claim
from ewcheck.core.errors import InputError, unknown_name

PAPER = {
    claim.id: claim
    for module in (section2, section3, section4, section5, examples)
    for claim in module.CLAIMS
}
_WORDS = {
    "theorem": "thm",
    "proposition": "prop",
    "lemma": "lem",
    "corollary": "cor",
    "definition": "def",
    "defn": "def",
    "remark": "rem",
    "rmk": "rem",
    "example": "ex",
    "figure": "fig",
}
# Numbered items of the paper that another claim covers, or whose number two claims share.
_COVERED_BY = {
    "algorithm5.7": "prop-5.8",
    "alg5.7": "prop-5.8",
    "5.7": "prop-5.8",
    "fig3": "ex-5.9",
    "4.18": "cor-4.18",
}


def plain_name(name: str) -> str:
    """A name without its case, punctuation and LaTeX, and with its first word shortened."""
    name = unicodedata.normalize("NFKC", name).casefold()
    # In "Theorem~\ref{classif}" the label says it all.
    name = re.sub(r".*\\(?:[a-z]*ref|label)", "", name)
    name = re.sub(r"[a-z]+", lambda word: _WORDS.get(word[0], word[0]), name, count=1)
    return re.sub(r"\bas\b|[\W_](?<!\.)|(?<!\d)\.|\.(?!\d)", "", name)


def _names(claim: Claim) -> Iterable[str]:
    yield claim.id
    if claim.label:
        yield claim.label
    if claim.file is None:
        yield claim.paper
        yield re.sub(r"^[a-z]+-(?=\d)", "", claim.id)


def find_claim(name: str, claims: dict[str, Claim]) -> Claim:
    """By id, LaTeX label or number, as `thm-4.12`, `classif`, `Theorem 4.12` or `4.12`."""
    if name in claims:
        return claims[name]
    wanted = plain_name(_COVERED_BY.get(plain_name(name), name))
    found = [claim for claim in claims.values() if plain_name(claim.id) == wanted]
    found = found or [
        claim for claim in claims.values() if wanted in map(plain_name, _names(claim))
    ]
    if len(found) > 1:
        raise InputError(f"{name!r} could be {' or '.join(claim.id for claim in found)}; name one")
    if not found:
        raise unknown_name("claim", name, _candidates(name, claims), "`ewcheck claims` lists them.")
    return found[0]


def _candidates(name: str, claims: dict[str, Claim]) -> dict[str, str]:
    """The ids that a mistyped name may mean, by each way to write them."""
    number = re.search(r"\d+\.\d+", name)
    for claim in claims.values():
        # The paper has one counter, so the number is right even if the word before it is not.
        if number and claim.id.endswith(f"-{number[0]}"):
            return {name.lower(): claim.id}
    return {other.lower(): claim.id for claim in claims.values() for other in _names(claim)}


def find_claims(names: str, claims: dict[str, Claim]) -> list[Claim]:
    """One name, which may hold a comma itself, or several with commas between them."""
    try:
        return [find_claim(names, claims)]
    except InputError:
        parts = [part.strip() for part in names.split(",") if part.strip()]
        if not parts:
            raise
    return [find_claim(part, claims) for part in parts]


def is_kind_of_statement(word: str) -> bool:
    """Whether it is a word such as "Theorem", which a number must follow."""
    return plain_name(word) in {*_WORDS.values(), "algorithm", "alg", "section"}
