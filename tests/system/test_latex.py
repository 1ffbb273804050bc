"""What `show --latex` prints compiles, with nothing but tikz, and fits the page."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.system

OBJECTS = {
    "size 1": ["--tableau", "1"],
    "size 19": ["--tableau", "1111111111111/00111000000/10111101110/101110/1011/001/101"],
    "stabilized": ["--permutation", "6^1 7^0 - 2^1 - 3^0 5^0 - 4^0 1^1"],
    "not recurrent": ["--shape", "3,2,1", "--configuration", "0,0,0,0,2"],
    "one long row": ["--tableau", "1" * 100],
    "one long column": ["--tableau", "1" + "/0" * 99],
}


@pytest.mark.parametrize("document_class", ["article", "amsart"])
@pytest.mark.parametrize("arguments", OBJECTS.values(), ids=OBJECTS)
def test_it_compiles(tmp_path, arguments, document_class):
    show = [sys.executable, "-m", "ewcheck", "show", *arguments, "--latex"]
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{{document_class}}}\usepackage{{tikz}}\begin{{document}}"
        f"\n{subprocess.check_output(show, text=True)}"
        r"\end{document}"
    )
    latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(latex, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
    assert (tmp_path / "paper.pdf").read_bytes().startswith(b"%PDF")
