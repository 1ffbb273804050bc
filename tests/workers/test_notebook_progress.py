"""A long call of `ewcheck.verify` shows a bar under its cell, and nothing anywhere else."""

import pytest

import ewcheck as library
from ewcheck.actions import notebook_progress

CELL = """
import time, ewcheck
from ewcheck import conjecture
from ewcheck.actions import notebook_progress

# Notes the updates, of which a saved notebook keeps only the last.
shown, publisher = [], get_ipython().display_pub
publish = publisher.publish
publisher.publish = lambda data, **rest: (shown.append(data["text/html"]), publish(data, **rest))

def slow(shape):
    time.sleep(0.7)
    return True

notebook_progress.QUIET_SECONDS = 600
ewcheck.verify("def-4.3", methods="enumerate", max_size=1, jobs=1)
assert shown == []
"""
LONG = """
notebook_progress.QUIET_SECONDS = 0
found = ewcheck.verify(conjectures=[conjecture.every("trees")(slow)], max_size=2, jobs=1)
"""


@pytest.mark.system
def test_in_a_real_kernel(tmp_path):
    from nbclient import NotebookClient
    from nbformat.v4 import new_code_cell, new_notebook

    cells = [new_code_cell(text) for text in (CELL, LONG, "print(*shown, sep='\\n')")]
    notebook = new_notebook(cells=cells)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    quick, (bar,), printed = (cell.outputs for cell in notebook.cells)
    shown = "".join(output.text for output in printed)
    assert (quick, bar.data["text/html"]) == ([], "")
    assert '<progress value="1" max="3"></progress> 1/3, ' in shown


def test_a_label_stays_text():
    assert "&lt;b&gt;\\x1b</div>" in notebook_progress._bar(1, 2, "<b>\x1b", 0)["text/html"]


def test_outside_a_notebook_it_is_silent(monkeypatch, capfd):
    monkeypatch.setattr(notebook_progress, "QUIET_SECONDS", 0)
    assert library.verify("def-4.3", methods="enumerate", max_size=2, jobs=1).exit_code == 0
    assert capfd.readouterr() == ("", "")
