"""The manual's examples run as printed, and its links lead somewhere."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# The fence of commands that need Coq, or another program of the system.
SYSTEM = "console system"


@cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text())


def blocks(page, *languages):
    return [x.content for x in tokens(page) if x.type == "fence" and x.info in languages]


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    assert pages or language == SYSTEM
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def matches(printed, output):
    """Three dots stand for any text; on a line of their own, for any number of lines."""
    pattern = re.sub(r"(?m)^\.\.\.\n", "...", printed)
    return doctest.OutputChecker().check_output(pattern, output, doctest.ELLIPSIS)


def test_a_wrong_example_does_not_match():
    assert matches("a\n...\nc ...\n", "a\nc d\n")
    assert not matches("a\n...\nc\n", "a\nb\nd\n")


@pytest.fixture
def run_examples(ewcheck, tmp_path):
    def run(examples):
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
        for example in re.split(r"(?m)^\$ ", "".join(examples))[1:]:
            line, _, printed = example.partition("\n")
            program, *words = shlex.split(line)
            if program == "ewcheck" and not {">", "|", "&&"} & set(words):
                code, out, err = ewcheck(*words)
            else:
                path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
                options = {"capture_output": True, "text": True, "env": os.environ | {"PATH": path}}
                done = subprocess.run(line, shell=True, **options)
                code, out, err = done.returncode, done.stdout, done.stderr
            assert code in ((0, 1) if program == "ewcheck" else (0,)), (line, err)
            assert matches(printed, out), (line, out)

    return run


@pytest.mark.slow
@pages_with("console")
def test_commands_print_what_the_page_says(page, run_examples):
    run_examples(blocks(page, "console"))


@pytest.mark.system
@pages_with(SYSTEM)
def test_so_do_those_that_need_the_system(page, run_examples):
    run_examples(blocks(page, "console", SYSTEM))


@pytest.mark.slow
@pages_with("pycon")
def test_python_gives_what_the_page_says(page):
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted > 0) == (0, True)


@pages_with("python")
def test_the_code_on_a_page_is_that_of_an_example_file(page):
    """Those files are run by the commands on the pages, and by the tests of the examples."""
    files = [path.read_text() for path in ROOT.glob("examples/**/*.py")]
    for block in blocks(page, "python"):
        lines = [x for x in block.splitlines() if not x.startswith(("from ", "import "))]
        assert any(all(f"{line}\n" in file for line in lines) for file in files), block


def anchors(page):
    found = tokens(page)
    titles = [found[k + 1].content for k, x in enumerate(found) if x.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    inline = [child for token in tokens(page) for child in token.children or ()]
    for link in filter(None, (x.attrGet("href") or x.attrGet("src") for x in inline)):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            assert target.exists(), link
            assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text() for page in PAGES[1:])


def test_the_pictures_are_as_ewcheck_draws_them(tmp_path):
    images = ROOT / "docs/images"
    subprocess.run([sys.executable, images / "draw.py", tmp_path], check=True)
    kept, drawn = ({x.name: x.read_text() for x in y.glob("*.svg")} for y in (images, tmp_path))
    assert kept == drawn and drawn


def test_the_citation_names_this_version(ewcheck):
    (cited,) = re.findall(r"(?m)^version: (.*)", (ROOT / "CITATION.cff").read_text())
    assert ewcheck("--version").out.split()[-1] == cited
