"""What the plain values borrow from the layers above them: being read from text, and shown.

The package's `__init__` says where each is, so that no import goes up.
"""

from collections.abc import Callable, Mapping, Set
from typing import Any

PROVIDED: dict[str, Callable[..., Any]] = {}
# Going through one of these gives its characters, its keys or a chance order: never the entries.
NOT_ENTRIES = (str, bytes, Mapping, Set)


class Displayed:
    """A notebook draws it."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        html: str | None = PROVIDED["html"](self)
        return html
