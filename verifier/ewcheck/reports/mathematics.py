"""Setting the letters and subscripts in our own sentences as mathematics."""

import re

from markupsafe import Markup

from ewcheck.core.results import Result
from ewcheck.reports.escaping import visible

# A letter that stands alone, with its subscript if it has one. "a" and "A" are mostly articles.
_SYMBOL = re.compile(
    r"(?<![\w'’.`])(?![aA] (?![<=>≤≥+−])|I\b)"
    r"(?P<letter>[A-Za-zΑ-ω])(?:_(?P<subscript>[A-Z]{2}|[a-z0-9]))?(?![\w`])"
)


def typeset(text: str, about: Result | None = None) -> Markup:
    """The words of a conjecture are the user's, and stay as they were typed."""
    text = visible(text)
    if about is not None and about.paper == "Conjecture":
        return Markup.escape(text)
    html, end = Markup(), 0
    for found in _SYMBOL.finditer(text):
        html += text[end : found.start()] + Markup("<var>{}</var>").format(found["letter"])
        if subscript := found["subscript"]:
            inner = Markup("<var>{}</var>").format(subscript) if subscript.islower() else subscript
            html += Markup("<sub>{}</sub>").format(inner)
        end = found.end()
    return html + text[end:]
