"""The output folder: only our own files are replaced, and no verdict outlives a failed run."""

import errno
import fcntl
import os
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import ewcheck as library
from cli.harness import ENUMERATE, EXAMPLES, REPORT_FILES, report
from ewcheck.core.folder import WITHDRAWN, claim_folder, output_folder
from ewcheck.reports import write_report
from reports import sample_reports as samples

VERIFY = ("verify", "def-3.8-printed", "--max-size=2", *ENUMERATE)
CERTIFY = ("verify", "def-4.3", "--max-size=1", "--method=certify", "--jobs=1")
VALIDATE = ("validate", EXAMPLES / "implementations/buggy.py", "--max-size=1", "--sample-size=0")
RELEASED = Path(__file__).with_name("format1")
CERTIFICATE = "certificates/def-4.3.size-1.{}.gz"


def put(path, text="mine"):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)
    return Path(path)


def left(folder="out"):
    return {path.name for path in Path(folder).iterdir()} & set(REPORT_FILES)


@pytest.fixture
def passed(tmp_path):
    write_report(samples.PASSING, tmp_path / "out")
    return {name: (tmp_path / "out" / name).read_bytes() for name in REPORT_FILES}


@pytest.mark.parametrize(
    ("words", "name"),
    [
        *[(words, name) for words in (VERIFY, VALIDATE) for name in REPORT_FILES],
        (VERIFY, "resume.sqlite"),
        (VERIFY, "counterexamples/def-3.8-printed.json"),
        (CERTIFY, CERTIFICATE.format("cnf")),
        (CERTIFY, CERTIFICATE.format("drat")),
    ],
)
def test_a_file_that_is_not_ours_stays(ewcheck, words, name):
    mine = put(f"out/{name}", "# ewcheck verify\n\nis what I ran. " * 40)
    before = mine.read_bytes()
    run = ewcheck(*words, "--out=out")
    assert (run.code, mine.read_bytes(), left()) == (2, before, {name} & set(REPORT_FILES))
    assert str(mine) in run.err.splitlines()[-1]


def test_nor_does_the_library_replace_one(tmp_path):
    mine = put(tmp_path / "report.json", '{"format": 1, "results": []}')
    with pytest.raises(library.InputError, match="did not write"):
        library.verify("def-4.3", out=tmp_path)
    assert list(tmp_path.iterdir()) == [mine]


def test_a_link_to_one_of_our_files_is_not_ours(ewcheck, passed):
    Path("index.html").symlink_to("out/index.html")
    assert "did not write" in ewcheck(*VERIFY, "--out=.").refusal
    assert Path("index.html").read_bytes() == passed["index.html"]


def test_a_database_that_is_not_ours_gets_no_table(ewcheck):
    with closing(sqlite3.connect("resume.sqlite")) as mine:
        mine.execute("CREATE TABLE addresses (name)")
    before = Path("resume.sqlite").read_bytes()
    assert "did not write" in ewcheck(*VERIFY, "--out=.").refusal
    assert Path("resume.sqlite").read_bytes() == before


def test_other_files_are_no_obstacle(ewcheck, passed):
    mine = [put(f"out/{x}") for x in (".lock", WITHDRAWN, "counterexamples/lem-4.9.json", "x.tmp")]
    assert ewcheck(*VERIFY, "--out=out").code == 0
    assert [path.read_text() for path in mine] == ["mine"] * 4


def test_our_certificates_are_known_without_the_store(ewcheck):
    ewcheck(*CERTIFY, "--out=out")
    for harm in (lambda: None, Path("out", CERTIFICATE.format("cnf")).unlink):
        Path("out/resume.sqlite").unlink()
        harm()
        assert ewcheck(*CERTIFY, "--out=out").code == 0


def test_the_files_of_format_1_are_ours(ewcheck):
    for name in REPORT_FILES:
        put(f"out/{name}", (RELEASED / name).read_text())
    assert ewcheck(*VERIFY, "--out=out").code == 0
    assert [result["claim"] for result in report("out")["results"]] == ["def-3.8-printed"]


@pytest.mark.parametrize("sample", samples.ALL.values(), ids=samples.ALL)
def test_every_report_that_we_write_is_known_as_ours(tmp_path, sample):
    write_report(sample, tmp_path)
    assert left(claim_folder(tmp_path)) == set()


@pytest.mark.parametrize(
    "words",
    [
        ("verify", "--conjectures=broken.py"),
        ("verify", "--conjectures=absent.py"),
        ("verify", "thm-9.9"),
        ("verify", "--max-size=99"),
        ("verify", "--jobs=0"),
        ("verify", "--max-size=six"),
        ("verify", "--strickt"),
        ("verify", "--jobs=1", "--jobs=2"),
        ("verify", "--scheduler=nowhere"),
        ("validate", "broken.py"),
        ("validate", "absent.py"),
        ("validate", "broken.py", "--max-size=99"),
    ],
    ids=" ".join,
)
def test_a_failed_run_withdraws_the_last_report_and_loses_nothing(ewcheck, passed, words):
    put("broken.py", "def (")
    for _ in range(2):
        assert (ewcheck(*words, "--out=out").code, left()) == (2, set())
    with zipfile.ZipFile(Path("out", WITHDRAWN)) as kept:
        assert {Path(name).name: kept.read(name) for name in kept.namelist()} == passed
    assert len(os.listdir("out/counterexamples")) == 3


def test_so_does_the_library_and_the_next_report_clears_up(tmp_path, passed):
    with pytest.raises(library.InputError):
        library.verify("thm-9.9", out=tmp_path / "out")
    assert left(tmp_path / "out") == set()
    write_report(samples.FAILING, tmp_path / "out")
    assert not (tmp_path / "out" / WITHDRAWN).exists()


def test_a_file_in_the_way_does_not_save_the_rest_of_the_last_report(ewcheck, passed):
    put("out/index.html")
    assert (ewcheck(*VERIFY, "--out=out").code, left()) == (2, {"index.html"})


@pytest.mark.parametrize(
    ("words", "code"), [(["--dry-run"], 0), (["--dry-run", "--jobs=x"], 2), (["--help"], 0)]
)
def test_what_is_no_run_withdraws_nothing(ewcheck, passed, words, code):
    assert (ewcheck(*VERIFY[:2], "--out=out", *words).code, left()) == (code, set(passed))


def test_the_report_of_a_run_that_holds_the_folder_is_its_own(tmp_path):
    with output_folder(tmp_path):
        write_report(samples.PASSING, tmp_path)
        assert left(claim_folder(tmp_path)) == set(REPORT_FILES)


@pytest.mark.parametrize("words", [VERIFY, VALIDATE])
@pytest.mark.parametrize("out", ["", " "])
def test_an_empty_name_is_no_folder(ewcheck, words, out):
    assert "--out should name a folder" in ewcheck(*words, "--out", out).refusal
    assert os.listdir() == []


def test_a_file_system_without_locks_gets_a_warning(ewcheck, monkeypatch, passed):
    def refuse(*_):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr(fcntl, "flock", refuse)
    run = ewcheck(*VERIFY, "--out=out")
    assert (run.code, run.err.count("cannot be locked"), "another run" in run.err) == (0, 1, False)
