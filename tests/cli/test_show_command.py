import json
import random
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from ewcheck.cli.show_command import command
from ewcheck.core.errors import InputError
from ewcheck.core.results import Report
from ewcheck.reports import counterexample_file, write_report
from reports import sample_reports

TABLEAU = ["--tableau", "11111/010/011/01"]
STAIRS = ["--shape", "3,2,1", "--configuration"]


def run(*arguments, stdin=None):
    outcome = CliRunner().invoke(
        command, list(map(str, arguments)), stdin, catch_exceptions=False, standalone_mode=False
    )
    assert outcome.return_value == 0
    return outcome


def shown(*arguments, stdin=None):
    return json.loads(run(*arguments, "--json", stdin=stdin).stdout)


@pytest.mark.parametrize(
    "arguments",
    [
        TABLEAU,
        [*TABLEAU, "--shape", "5,3,3,2", "--decoration", "00000000"],
        ["--shape", "(5, 3, 3, 2)", "--configuration", "0,0,1,2,1,1,0,3"],
        ["--permutation", "0-128-64-5-3-7"],
        ["--tree", "[0,0,5,8,4,8,3,0]"],
        ["--spanning-tree", "00584830"],
        ["--search-tree", "0,1,5,6,4,8,3,2"],
        ["--excedance-permutation", "12564873"],
        ["--orientation", "1->0 2->0 5->0 7->0 8->0 3->8 7->3 3->5 4->8 7->4 5->4 6->8 7->6"],
    ],
)
def test_each_form_gives_all_the_others(arguments):
    expected = {
        "recurrent": True,
        "shape": [5, 3, 3, 2],
        "tableau": ["11111", "010", "011", "01"],
        "configuration": [0, 0, 1, 2, 1, 1, 0, 3],
        "toppling": [[0], [1, 2, 8], [4, 6], [5], [3], [7]],
        "permutation": [1, 2, 8, 6, 4, 5, 3, 7],
        "decoration": [0] * 8,
        "tree": [0, 0, 5, 8, 4, 8, 3, 0],
        "supplementary": ["11111", "01000", "01100", "01100"],
        "cornersupports": [[0, 5], [0, 7], [3, 8], [4, 7], [6, 7]],
        "bounds": [1] * 8,
        "spanning_tree": [0, 0, 5, 8, 4, 8, 3, 0],
        "excedance_permutation": [1, 2, 5, 6, 4, 8, 7, 3],
        "search_tree": [0, 1, 5, 6, 4, 8, 3, 2],
        "notes": [],
    }
    values = shown(*arguments)
    assert {name: values[name] for name in expected} == expected


def test_the_example_of_size_19():
    rows = r"\young(1111111111111,00111000000,10111101110,101110,1011,001,101)"
    assert shown("--tableau", rows)["bounds"] == [1, 1, 1, 3, *[1] * 12, 2, 1, 1]


def test_size_200_comes_back_from_its_tree():
    word = random.Random(0).sample(range(1, 201), 200)
    values = shown("--permutation", word)
    assert shown("--tree", values["tree"])["permutation"] == word
    assert "out of memory" in run("--permutation", word, "--latex", "--only", "tree").stderr
    assert "--svg draws any size" in run("--permutation", word).stdout


@pytest.mark.parametrize(
    ("arguments", "stabilized", "made_canonical", "remark"),
    [
        ([*STAIRS, "0,0,0,0,7"], True, False, "was stabilized"),
        (["--tableau", "111/01/0", "--decoration", "0,0,1,0,0"], False, True, "not canonical"),
        (["--permutation", "1^1 3^0 5^0 4^0 2^1"], True, False, "was stabilized"),
    ],
)
def test_a_change_to_the_input_is_said_in_every_format(
    arguments, stabilized, made_canonical, remark
):
    values = shown(*arguments)
    assert (values["tableau"], values["decoration"]) == (["111", "00", "0"], [0, 1, 0, 0, 0])
    assert values["stabilized"] == stabilized
    assert values["made_canonical"] == (made_canonical or "--permutation" in arguments)
    for output in ([], ["--json"], ["--svg"], ["--latex"]):
        assert remark in run(*arguments, *output).stdout


def test_a_configuration_that_is_not_recurrent():
    values = shown(*STAIRS, "0,0,0,0,2")
    assert (values["recurrent"], values["unburnt"]) == (False, [2, 3])
    assert "tableau" not in values
    assert "never" in run(*STAIRS, "0,0,0,0,2").stdout


def test_only_chooses_figures():
    assert run(*TABLEAU, "--latex").stdout.count(r"\begin{tikzpicture}") == 4
    plain = run(*TABLEAU, "--latex", "--only", "plain").stdout
    assert plain.count(r"\begin{tikzpicture}") == 1
    assert plain.count("rectangle") == 13
    tree = ElementTree.fromstring(run(*TABLEAU, "--svg", "--only", "tree").stdout)
    assert len(tree.findall(".//{*}circle")) == 9


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--tableau", "101/00/0"], r"rule 1.*column 3.*\(0, 3\)"),
        (["--tableau", "111/11/0"], r"rule 2.*row 2.*\(2, 5\), \(2, 3\)"),
        (["--tableau", "11/01/10"], r"rule 3.*\(1, 4\), \(1, 3\), \(2, 4\), \(2, 3\)"),
        (["--tree", "0,1"], "not intransitive: vertex 1 .* 0 .* 2"),
        (["--tree", "0,3,2"], "from 2, 3 .* cycle"),
        (["--tree", "0,7"], "7 cannot be the parent of 2"),
        ([], "needs an object"),
        (["--shape", "3,2,1"], "needs an object"),
        (["--configuration", "0"], "needs --shape"),
        ([*TABLEAU, "--tree", "0"], "one object, not --tableau and --tree"),
        (["--tableau", "111", "00", "0"], "put it in quotes"),
        ([*TABLEAU, *TABLEAU], "given 2 times"),
        ([*TABLEAU, "--shape", "3,2,1"], "has the shape"),
        ([*TABLEAU, "--decoration", "0,0"], "labels 1..8.*has 2"),
        ([*STAIRS, "0,1,1,0,2", "--decoration", "00000"], "goes with a tableau or a permutation"),
        (["--permutation", "1^0", "--decoration", "1"], "decoration of its own"),
        ([*TABLEAU, "--json", "--svg"], "at most one"),
        ([*TABLEAU, "--json", "--only", "tree"], "--json has none"),
        ([*STAIRS, "0,0,0,0,2", "--only", "tree"], "not recurrent"),
        (["--permutation", list(range(1, 1002))], "limit is 1000"),
    ],
)
def test_refusal(arguments, cause):
    with pytest.raises(InputError, match=cause):
        run(*arguments)


def test_a_refusal_is_one_line_and_exit_code_2():
    done = subprocess.run(
        [sys.executable, "-m", "ewcheck", "show", "--tableau", "11/01/10"],
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "shape: 3,2,1\r\n\r\nconfiguration = (0, 1, 1, 0, 2)\r\n",
        "Example 4.6: a decorated tableau\nTableau:\n111\n00\n0\nDecoration: 0 1 0 0 0",
        "permutation,1,3,5,4,2\ndecoration,0,1,0,0,0",
        "tableau \\young(111,00,0)\ndecoration 01000",
        "# a tree\n0,3,0,5,0",
        "Tree 3\n0,3,0,5,0",
        "Tree of Example 4.6\n[0,3,0,5,0]",
        "0 - 1^0 3^0 5^0 - 4^0 2^1",
        '{"shape": [3, 2, 1], "configuration": [0, 1, 1, 0, 2]}',
        'A title\n{\n "tableau": "111/00/0",\n "decoration": [0, 1, 0, 0, 0]\n}',
    ],
)
def test_files(tmp_path, text, encoding):
    path = tmp_path / "object.txt"
    path.write_bytes(text.encode(encoding))
    assert shown(path)["configuration"] == [0, 1, 1, 0, 2]


def test_options_add_to_a_file_on_the_standard_input():
    values = shown("-", "--decoration", "01000", stdin="111\n00\n0\n")
    assert values["configuration"] == [0, 1, 1, 0, 2]
    assert values["notes"] == ["The file was read as a tableau."]


@pytest.mark.parametrize("heights", ["0,1,1,0,2", "0,0,0,0,2"])
def test_its_own_values_are_valid_input(heights):
    first = shown(*STAIRS, heights)
    assert shown("-", stdin=json.dumps(first)) == first
    printed = next(p for p in run(*STAIRS, heights).stdout.split("\n\n") if p.startswith("size"))
    assert shown("-", stdin=printed) == first


def test_the_counted_objects_come_last_and_can_be_typed_back():
    *_, last = run(*TABLEAU).stdout.split("\n\n")
    assert len(lines := last.splitlines()) == 4
    assert all(shown("-", stdin=line) == shown(*TABLEAU) for line in lines)
    drawn = run("--tableau", "11/01", "--only", "orientation", "--only", "spanning-tree").stdout
    assert "orientation:\n  1 -> 3\n  2 -> 0, 1\n  3 -> 0\n" in drawn
    assert drawn.endswith("tree:\n  1 -> 3\n  2 -> 1\n  3 -> 0\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# nothing\n", "is empty"),
        ("just words", "holds no tableau"),
        ("0,1,1,0,2", "no tableau, permutation or intransitive tree"),
        ("configuration: 0,1,1,0,2", "needs its shape"),
        ("decoration: 0", "no value is named"),
        ("tableau: 111/00/0\ndecoratoin: 0,1,0,0,0", "unknown name 'decoratoin'"),
        ('{"tableau": ["1"], "decoratoin": [1]}', "unknown name 'decoratoin'"),
        ("tableau: 1/0\ntableau: 11", "more than one tableau"),
        ("tableau: 111/00/0\npermutation: 15423", "different objects"),
        ('{"tree": [0]}\n{"tree": [0, 0]}', "more follows"),
        ('{"tableau": 5}', "should be a list"),
        ('{"format": 1, "results": []}', "whole report"),
    ],
)
def test_bad_files(text, cause):
    with pytest.raises(InputError, match=cause):
        run("-", stdin=text)


@pytest.mark.parametrize(
    ("result", "heights"),
    [
        (sample_reports.LOST_BLOCK, [0, 1]),
        (sample_reports.LOST_GRAIN, [1, 1, 1]),
        (sample_reports.WRONG_RANK, [0, 1, 1]),
        (sample_reports.WRONG_TABLEAU, [0, 0, 1, 2, 1, 1, 0, 3]),
        (sample_reports.refuted("spanning-trees", [2, 2], {}, 4, 5), [1, 1, 1]),
    ],
)
def test_a_saved_counterexample_is_valid_input(tmp_path, result, heights):
    write_report(Report("verify", [result]), tmp_path)
    values = shown(tmp_path / counterexample_file(result))
    assert values["configuration"] == heights
    assert result.claim in values["notes"][0]


def test_the_name_in_a_saved_counterexample_stays_text(tmp_path):
    name = f"{sample_reports.HOSTILE}\n\\input{{x}} ^^M"
    result = sample_reports.refuted(name, [1], {"tableau": ["1"]}, 1, 2)
    write_report(Report("verify", [result]), tmp_path)
    path = tmp_path / counterexample_file(result)
    assert "\x1b" not in run(path).stdout
    assert not ElementTree.fromstring(run(path, "--svg").stdout).findall(".//{*}script")
    assert all(x.startswith("%") for x in run(path, "--latex").stdout.split("\n") if r"\input" in x)
