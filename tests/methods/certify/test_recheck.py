import gzip
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ewcheck as library
from ewcheck.claims.registry import PAPER
from ewcheck.methods.certify.files import digest, heading_lines, read_part, split_heading
from ewlogic.certifying.one_size import Failure
from ewlogic.lemmas.chains import FORMER

FORMAT_1 = Path(__file__).with_name("format1")
FORMER_RUN = FORMAT_1.with_name("format1_former")
CNF, PROOF = (f"certificates/thm-4.12.size-4.{kind}.gz" for kind in ("cnf", "drat"))


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    library.verify(["thm-4.12", "def-4.3"], methods="certify", max_size=4, jobs=1, out=folder)
    return folder


@pytest.fixture
def out(original, tmp_path):
    return shutil.copytree(original, tmp_path / "out")


def rewrite(path, change):
    path.write_bytes(gzip.compress(change(gzip.decompress(path.read_bytes()))))


def rewrite_heading(path, **fields):
    heading, cnf = split_heading(read_part("cnf", path))
    rewrite(path, lambda _: (heading_lines(heading | fields) + cnf).encode())


def rejected(run):
    assert run.code == 1
    return [line.split()[1][:-1] for line in run.out.splitlines() if line.startswith("REJECTED")]


@pytest.mark.slow
def test_a_new_process_accepts_them_and_loads_no_solver(original):
    command = [sys.executable, "-X", "importtime", "-m", "ewcheck", "recheck", original]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert run.stdout.endswith("8 accepted, 0 rejected.\n")
    loaded = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "cdclkit_native" in loaded
    assert not loaded & {"pysat", "z3"}


@pytest.mark.parametrize("name", [CNF, PROOF])
@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(path.read_bytes()[:-50]),
        lambda path: rewrite(path, lambda text: text[: len(text) // 2]),
        lambda path: rewrite(path, lambda text: text.replace(b"\n-", b"\n", 1)),
        lambda path: shutil.copy(str(path).replace("size-4", "size-3"), path),
        lambda path: shutil.copy(str(path).replace("thm-4.12", "def-4.3"), path),
        lambda path: path.write_bytes(b""),
        Path.unlink,
    ],
    ids=["cut", "cut inside", "edited", "other size", "other claim", "empty", "missing"],
)
def test_a_damaged_file_is_rejected_by_name(ewcheck, out, name, damage):
    damage(out / name)
    assert rejected(ewcheck("recheck", out)) == [name]


@pytest.mark.parametrize("has_report", [True, False])
def test_a_pair_from_another_claim_is_rejected_even_with_its_heading_forged(
    ewcheck, out, has_report
):
    if not has_report:
        (out / "report.json").unlink()
    for name in (CNF, PROOF):
        shutil.copy(out / name.replace("thm-4.12", "def-4.3"), out / name)
    assert rejected(ewcheck("recheck", out)) == [CNF]
    rewrite(out / CNF, lambda text: text.replace(b"def-4.3", b"thm-4.12"))
    run = ewcheck("recheck", out)
    assert rejected(run) == [CNF]
    assert "claim" in run.out


@pytest.mark.parametrize("pieces", [None, [], [[10**30, [0, 1]]], [[1, "x"]], [[1e999, []]]])
def test_a_heading_with_other_pieces_is_rejected(ewcheck, out, pieces):
    rewrite_heading(out / CNF, pieces=pieces)
    assert rejected(ewcheck("recheck", out)) in ([CNF], [PROOF])


def test_a_report_cannot_claim_a_size_that_has_no_certificate(ewcheck, out):
    report = json.loads((out / "report.json").read_text())
    report["results"][0]["max_size"] = 5
    (out / "report.json").write_text(json.dumps(report))
    assert rejected(ewcheck("recheck", out)) == [CNF.replace("size-4", "size-5")]


def test_unpacked_files_with_other_line_ends_are_accepted(ewcheck, out):
    for path in (out / CNF, out / PROOF):
        path.with_suffix("").write_bytes(gzip.decompress(path.read_bytes()).replace(b"\n", b"\r\n"))
        path.unlink()
    assert ewcheck("recheck", out).code == 0


def test_a_folder_with_nothing_to_check_is_no_pass(ewcheck, tmp_path):
    assert "no certificates" in ewcheck("recheck", tmp_path).refusal
    assert "not a folder" in ewcheck("recheck", tmp_path / "absent").refusal


@pytest.mark.parametrize("claim", ["thm-4.12", "ψ \n" * 500])
def test_no_line_of_a_heading_is_too_long_for_lrat_check(out, claim):
    heading, cnf = split_heading(read_part("cnf", out / CNF))
    heading |= {"claim": claim, "pieces": heading["pieces"] * 20}
    lines = heading_lines(heading)
    assert all(line.startswith("c ") and len(line) < 1024 for line in lines.splitlines())
    assert split_heading(lines + cnf) == (heading, cnf)


def test_a_later_format_is_named_as_such(ewcheck, out):
    rewrite_heading(out / CNF, format=3)
    assert "it has format 3; this ewcheck reads 1 to 2" in ewcheck("recheck", out).out


def test_certificates_of_format_1_are_accepted(ewcheck):
    """Never regenerate the format1 folders."""
    assert ewcheck("recheck", FORMAT_1).out.endswith("2 accepted, 0 rejected.\n")
    with_hints = FORMAT_1.with_name("format1_hints")
    assert ewcheck("recheck", with_hints).out.endswith("1 accepted, 0 rejected.\n")


def test_certificates_of_an_earlier_statement_are_accepted_as_that(ewcheck):
    for folder in (FORMER_RUN, FORMER_RUN / "certificates"):
        run = ewcheck("recheck", folder)
        accepted = [line for line in run.out.splitlines() if line.startswith("accepted")]
        assert (run.code, len(accepted)) == (0, 2 * len(FORMER))
        assert all("only the earlier, weaker statement" in line for line in accepted)
    established = ewcheck("recheck", FORMER_RUN).out.partition("Established:")[2]
    assert established.count("only the earlier, weaker statement") == len(FORMER)


def test_an_earlier_statement_does_not_pass_for_the_present_one(ewcheck, tmp_path):
    library.verify(["def-3.8"], methods="certify", max_size=2, jobs=1, out=tmp_path / "new")
    out, name = tmp_path / "new", "certificates/def-3.8.size-2.cnf.gz"
    assert split_heading(read_part("cnf", out / name))[0]["revision"] == 2
    run = ewcheck("recheck", out)
    assert (run.code, "weaker" in run.out) == (0, False)
    for path in FORMER_RUN.glob("certificates/def-3.8.size-2.*"):
        shutil.copy(path, out / "certificates")
    assert rejected(ewcheck("recheck", out)) == ["report.json"]
    for number in (2, 3):
        rewrite_heading(out / name, format=2, revision=number)
        assert rejected(ewcheck("recheck", out)) == [name]


@pytest.mark.slow
def test_each_claim_still_yields_the_cnf_of_format_1():
    """Users' certificates are compared with it. A change needs a new format, beside this one."""
    for name, due in json.loads((FORMAT_1 / "size-4-digests.json").read_text()).items():
        failure = Failure(FORMER.get(name) or PAPER[name].argument, 4)
        assert digest(failure.dimacs()) == due, name
