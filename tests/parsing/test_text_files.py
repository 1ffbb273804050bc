import json

import pytest

from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.parsing import read_counterexample, read_json, read_text
from ewcheck.parsing.limits import MAX_FILE_BYTES

SAVED = {
    "format": 1,
    "claim": "def-3.8-printed",
    "method": "enumerate",
    "size": 2,
    "shape": [1, 1],
    "input": {"tableau": ["1", "0"]},
    "expected": [1],
    "actual": None,
}


@pytest.fixture
def file_with(tmp_path):
    def write(content):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encodings_and_line_endings(file_with, encoding, ending):
    assert read_text(file_with(f"# π{ending}12{ending}".encode(encoding))) == "# π\n12\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"1\n# caf\xe9", "line 2 has the byte 0xe9. Save it as UTF-8"), (b"PK\0\0", "not a text")],
)
def test_other_bytes_are_refused(file_with, content, cause):
    with pytest.raises(InputError, match=cause):
        read_text(file_with(content))


def test_missing_file_folder_and_huge_file(tmp_path, file_with):
    with pytest.raises(InputError, match="No such file"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="directory"):
        read_text(tmp_path)
    with pytest.raises(InputError, match="limit of 16 MB"):
        read_text(file_with(b"1" * (MAX_FILE_BYTES + 1)))


def test_json_after_a_title_and_with_comments(file_with):
    found = read_json(file_with('My example\n\n{\n// why\n"shape": [3.0, 2]}\n# end'))
    assert json.dumps(found) == '{"shape": [3, 2]}'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" \n", "is empty"),
        ('title\n{"a": 1,\n"b" 2}', "line 3, column 5"),
        ('{"a": 1}\n{"a": 2}', "more follows the first value"),
        ('{"a": 1, "a": 2}', "two values for 'a'"),
        ("[" * 100_000, "nested too deeply"),
        ("9" * 5000, "number too long"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_json(file_with, content, cause):
    with pytest.raises(InputError, match=cause):
        read_json(file_with(content))


def test_saved_counterexample(file_with):
    saved = read_counterexample(file_with(json.dumps(SAVED | {"later": 1}).encode("utf-16")))
    assert (saved.claim, saved.method) == ("def-3.8-printed", "enumerate")
    assert saved.counterexample == Counterexample(2, [1, 1], {"tableau": ["1", "0"]}, [1], None)


@pytest.mark.parametrize("key", SAVED)
def test_saved_counterexample_needs_each_key(file_with, key):
    with pytest.raises(InputError, match=f'has no "{key}"'):
        read_counterexample(file_with(json.dumps({k: v for k, v in SAVED.items() if k != key})))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2}, "has format 2.*reads format 1"),
        ({"format": True}, '"format" should be a whole number'),
        ({"claim": 4.12}, '"claim" should be a string'),
        ({"input": []}, '"input" should be an object'),
        ({"shape": [1, 2]}, "must not increase"),
        ({"shape": [10**12]}, "limit is 1000"),
        ({"size": 0}, "at least 1"),
        ({"notes": {"a": 1}}, "should be a string"),
        ({"results": []}, "a whole report"),
    ],
)
def test_damaged_counterexample(file_with, change, cause):
    with pytest.raises(InputError, match=cause):
        read_counterexample(file_with(json.dumps(SAVED | change)))
