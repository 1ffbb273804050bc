"""A claim's formulas in mathematical notation, for `claims --formal` and for the page."""

from collections.abc import Iterable

from ewcheck.claims.model import Claim
from ewcheck.core.results import FormalStatement, FormalText
from ewlogic.paper.notation import LEGEND, Entry, Formal, formal


def formal_text(claim: Claim) -> Formal | None:
    return None if claim.argument is None else formal(claim.argument.parts)


def formal_statements(claims: Iterable[Claim]) -> dict[str, FormalStatement]:
    def plain(entries: Iterable[Entry]) -> list[FormalText]:
        return [FormalText(entry.name, entry.doc, entry.text) for entry in entries]

    return {
        claim.id: FormalStatement(plain(text.parts), plain(text.definitions), LEGEND)
        for claim in claims
        if (text := formal_text(claim))
    }
