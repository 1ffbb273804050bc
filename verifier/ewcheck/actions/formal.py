"""A claim's formulas in mathematical notation, for `claims --formal` and for the page."""

from collections.abc import Iterable
from dataclasses import replace

from ewcheck.claims.model import Claim
from ewcheck.core.results import FormalStatement, FormalText
from ewlogic.paper.notation import LEGEND, Entry, Formal, formal


def formal_text(claim: Claim) -> Formal | None:
    if claim.argument is None:
        return None
    text = formal(claim.argument.parts)
    if claim.select is None:
        return text
    # The selection is Python, and without it the formulas would say more than is checked.
    only = "On the shapes that its shapes= selects:"
    return replace(text, parts=tuple(replace(x, text=f"{only}\n{x.text}") for x in text.parts))


def formal_statements(claims: Iterable[Claim]) -> dict[str, FormalStatement]:
    def plain(entries: Iterable[Entry]) -> list[FormalText]:
        return [FormalText(entry.name, entry.doc, entry.text) for entry in entries]

    return {
        claim.id: FormalStatement(plain(text.parts), plain(text.definitions), LEGEND)
        for claim in claims
        if (text := formal_text(claim))
    }
