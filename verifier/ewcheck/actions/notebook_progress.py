"""Progress under a notebook's cell. It needs no widget, so it works in every front end."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from html import escape
from time import monotonic
from typing import Any

from ewcheck.core.text import printable

# A call that is over sooner shows nothing.
QUIET_SECONDS: float = 2
REFRESH_SECONDS = 0.5

# Called with the jobs done, the jobs in all, and what was just finished.
OnProgress = Callable[[int, int, str], None]


def _is_in_notebook() -> bool:
    """A kernel has loaded IPython already. Its shell in a terminal has no kernel."""
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


def _bar(done: int, total: int, label: str, seconds: float) -> dict[str, str]:
    text = printable(f"{done}/{total}, {seconds:.0f} s: {label}" if total else label)
    extent = f' value="{done}" max="{total}"' if total else ""
    return {
        "text/plain": text,
        "text/html": '<div class="tex2jax_ignore mathjax_ignore">'
        f"<progress{extent}></progress> {escape(text)}</div>",
    }


@contextmanager
def notebook_progress() -> Iterator[OnProgress]:
    """Shows a bar while a long call lasts, and nothing outside a notebook."""
    if not _is_in_notebook():
        yield lambda done, total, label: None
        return
    from IPython.display import DisplayHandle

    latest, started, is_over = (0, 0, "starting"), monotonic(), threading.Event()

    def note(done: int, total: int, label: str) -> None:
        nonlocal latest
        latest = done, total, label

    def draw() -> None:
        if is_over.wait(QUIET_SECONDS):
            return
        handle: Any = DisplayHandle()
        handle.display(_bar(*latest, monotonic() - started), raw=True)
        while not is_over.wait(REFRESH_SECONDS):
            handle.update(_bar(*latest, monotonic() - started), raw=True)
        handle.update({"text/plain": "", "text/html": ""}, raw=True)

    # On a thread, so that the time goes on during a long unit. The context says which cell it is.
    drawing = threading.Thread(target=copy_context().run, args=(draw,), daemon=True)
    drawing.start()
    try:
        yield note
    finally:
        is_over.set()
        drawing.join()
