"""The example notebook runs from top to bottom in a real Jupyter kernel."""

from pathlib import Path

import pytest

pytestmark = pytest.mark.system

NOTEBOOK = Path(__file__).parents[2] / "examples/notebooks/from_a_table_to_a_theorem.ipynb"


def test_it_goes_from_a_table_to_a_theorem(tmp_path):
    # Imported here, because `make test` collects this file without Jupyter.
    import nbformat
    from nbclient import execute

    notebook = execute(nbformat.read(NOTEBOOK, 4), cwd=str(tmp_path), timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output.text for output in outputs if output.output_type == "stream"]
    shown, tableau, table, refuted, proved = (
        output.data["text/html"] for output in outputs if output.output_type == "execute_result"
    )
    assert (shown.count("<svg"), tableau.count("<svg")) == (5, 1)
    assert "<table" in table and "empty_vertices" in table
    assert "at size 5" in refuted and "<svg" in refuted
    assert "Passed" in proved and "for every size" in proved
