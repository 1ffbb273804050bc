"""Conjectures from a cell, and the values that a notebook draws."""

import functools
import json
import sys
from html.parser import HTMLParser
from types import ModuleType

import pytest
from markupsafe import Markup

import ewcheck as library
from ewcheck import InputError, Shape, Tableau, conjecture
from ewcheck.reports.mathematics import typeset
from reports import sample_reports

HOSTILE = '<script>alert("$x$")</script>'
CELL = """
import functools
from ewcheck import conjecture
from ewcheck.formulas import *
from multiprocessing import get_context
from threading import Lock

BOUND = 99
DEGREES = total(lambda v: degree(v))

@functools.cache
def weight(heights):
    return heights[0] + weight(heights[1:]) if heights else 0

@conjecture.every("recurrent")
def bounded(configuration):
    return weight(configuration) <= BOUND

@definition
def room(c: Numbers) -> Numbers:
    return lambda v: degree(v) - 1 - c(v)

@conjecture.subfamily("stable")
def full(configuration):
    return every_non_sink(lambda v: room(configuration)(v) == 0)

@conjecture.count(full)
def one_is_full(shape):
    return 1

@conjecture.formula("full")
def has_edges(configuration):
    return row(SINK) & (DEGREES >= 2) & every_non_sink(lambda v: room(configuration)(v) <= 0)

@definition
def added(c: Numbers, w: Vertex, grains: Number) -> Numbers:
    return lambda v: c(v) + choose(v == w, grains, 0)

@conjecture.formula("stable")
def heavier(configuration):
    c = configuration
    return every_non_sink(lambda w: total_height(added(c, w, 2)) == total_height(c) + 2)

class Graph:
    def __init__(self, shape):
        self.shape = shape

    @functools.cached_property
    def edges(self):
        return len(self.shape.cells)

def edges_of(graph):
    return graph.edges

@conjecture.every("shapes", shapes=lambda shape: shape == (2, 1))
def in_a_pool(shape):
    with get_context("fork").Pool(1) as pool:
        return pool.apply(edges_of, [Graph(shape)]) == 3

LOCK = Lock()

def is_free():
    return not LOCK.locked()

@conjecture.every("trees")
def locked():
    return is_free()
"""


@pytest.fixture
def cell(monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", main := ModuleType("__main__"))
    exec(CELL, vars(main))
    return vars(main)


def check(conjectures):
    return library.verify(conjectures=conjectures, methods="enumerate", max_size=3, jobs=1)


@pytest.mark.slow
def test_conjectures_take_their_helpers_families_and_definitions_along(cell):
    names = ["has_edges", "bounded", "one_is_full", "heavier", "in_a_pool"]
    report = check([cell[name] for name in names])
    assert [(x.claim, x.verdict) for x in report.results] == [(x, "holds") for x in names]
    # A global counts as it is at the call.
    cell["BOUND"] = 1
    assert check(cell["bounded"]).results[0].counterexample.size == 3


@pytest.mark.slow
def test_they_run_in_another_process():
    seen = []

    @conjecture.every("trees")
    def leaves(tree):
        seen.append(tree)
        raise SystemExit(0)

    assert (check([leaves]).exit_code, seen) == (3, [])


def test_a_message_says_what_to_do(cell):
    locked = cell["locked"]
    for call, advice in {
        functools.partial(check, [locked]): "is_free, or a .*make that value inside the function",
        functools.partial(check, [cell["weight"]]): "weight is not a conjecture.*@conjecture.every",
        functools.partial(check, []): "states no conjecture",
        functools.partial(library.verify, [locked]): r"give your own as conjectures=\[",
        functools.partial(library.verify, locked): r"give your own as conjectures=\[",
    }.items():
        with pytest.raises(InputError, match=advice):
            call()


@pytest.mark.parametrize("heights", ["0,1,1,0,2", "0,0,0,0,2", "9,9,9,9,9"])
def test_show_gives_what_the_command_does(ewcheck, heights):
    words = ("show", "--shape=3,2,1", f"--configuration={heights}")
    show = functools.partial(library.show, shape=[3, 2, 1], configuration=heights)
    due = json.loads(ewcheck(*words, "--json").out)
    assert json.loads(json.dumps({key: getattr(show(), key) for key in dir(show())})) == due
    assert f"{show()}\n" == ewcheck(*words).out
    assert f"{show(latex=True, only='graph')}\n" == ewcheck(*words, "--latex", "--only=graph").out


@pytest.mark.parametrize(
    ("arguments", "keywords", "cause"),
    [
        ([], {"tablau": "1"}, "Did you mean 'tableau'"),
        ([], {"tableau": "1", "only": "trees"}, "Did you mean 'tree'"),
        ([Tableau("1")], {}, r"show\(tableau="),
    ],
)
def test_show_refuses_what_it_does_not_know(arguments, keywords, cause):
    with pytest.raises(InputError, match=cause):
        library.show(*arguments, **keywords)


class Parsed(HTMLParser):
    def __init__(self, value):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(value._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def test_objects_draw_themselves():
    assert Parsed(Shape("2,1")).text.split() != Parsed(Tableau("11/0")).text.split()
    assert Parsed(Tableau("11/0")).tags.count("svg") == 1
    assert Parsed(library.show(tableau="11/0", only=["graph", "tree"])).tags.count("svg") == 2
    # Too large to draw, so that the notebook falls back on its text.
    assert Shape([100])._repr_html_() is None


def test_users_text_stays_text():
    found = library.Counterexample(1, [1], {"item": HOSTILE}, 1, HOSTILE, HOSTILE, {HOSTILE: "x"})
    result = library.Result(HOSTILE, "enumerate", "refuted", counterexample=found, reason=HOSTILE)
    for value in (found, result, library.Report("verify", [result], notes=[HOSTILE])):
        parsed = Parsed(value)
        assert "script" not in parsed.tags and HOSTILE in parsed.text
        assert 'class="ewcheck tex2jax_ignore mathjax_ignore"' in value._repr_html_()


@pytest.mark.parametrize("name", sample_reports.ALL)
def test_a_report_shows_its_verdict(name):
    report = sample_reports.ALL[name]
    word = {0: "Passed: ", 1: "Failed: ", 3: "Undecided: "}[report.exit_code]
    assert repr(report).splitlines()[-1].startswith(word) and word in Parsed(report).text


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("a_j < ν_j(T)", "[a]<sub>[j]</sub> &lt; [ν]<sub>[j]</sub>([T])"),
        ("A map φ_TC of a pair (T, a)", "A map [φ]<sub>TC</sub> of a pair ([T], [a])"),
        ("the 0s of a row's k′, by is_even", "the 0s of a row&#39;s [k]′, by is_even"),
    ],
)
def test_mathematics_is_set_as_such_but_a_conjecture_keeps_its_words(text, html):
    assert typeset(text) == html.replace("[", "<var>").replace("]", "</var>")
    own = library.Result("c", "enumerate", "holds", paper="Conjecture")
    assert typeset(text, own) == Markup.escape(text)
