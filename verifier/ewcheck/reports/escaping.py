"""Keeping text from a user's code or file harmless and short, wherever it is shown."""

import re
from html import escape

from ewcheck.core.text import counted

_MARKDOWN_SYNTAX = re.compile(r"[\\`*\[\]|~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.")


def visible(text: object) -> str:
    """The text with every unprintable character but the line feed spelled out, like \\x1b."""
    lines = str(text).expandtabs(4).split("\n")
    return "\n".join(
        line
        if line.isprintable()
        else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
        for line in lines
    )


def one_line(text: object) -> str:
    return visible(text).replace("\n", "\\n")


def shortened(text: str, limit: int) -> str:
    if len(text) <= limit:
        return text
    return f"{text[:limit]} ... ({counted(len(text) - limit, 'more character')})"


def markdown_text(text: object) -> str:
    """One line of Markdown, safe in a table's cell, that renders as exactly this text."""
    plain = escape(one_line(text), quote=False)
    return _MARKDOWN_SYNTAX.sub(lambda found: "\\" + found[0], plain)


def markdown_block(text: str) -> str:
    """Preformatted text. Unlike a fence, nothing inside can close it."""
    return f"<pre>\n{escape(visible(text), quote=False)}\n</pre>"
