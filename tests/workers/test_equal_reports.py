"""A report depends on its request alone, whatever the folder has seen before."""

import json
import random
from contextlib import closing
from pathlib import Path

import pytest

from cli.harness import REPORT_FILES
from ewcheck.methods.enumerate import method as enumeration
from workers.dask_cluster import Cluster

CLAIMS = ("def-4.3", "level", "def-3.8-printed", "prop-5.8-printed", "lem-4.17", "lbs-trees")
SHAPES = ("1", "2", "2,2", "2,1", "3,3", "3,2,1")
# Each has the name of a claim of the paper, or of the other file's conjecture.
FILES = {
    "low.py": "configuration(LAST) == 0",
    "high.py": "configuration(LAST) >= 0",
}


def request(choose):
    words = ["--method=enumerate", *choose.sample(CLAIMS[:-1], choose.randint(1, 3))]
    if choose.random() < 0.3:
        words += ["level", "--conjectures", choose.choice(list(FILES))]
    if choose.random() < 0.3:
        words.append("--method=certify")
    if choose.random() < 0.2:
        words.append("--solver=glucose4")
    if choose.random() < 0.4:
        return [*words, *[f"--shape={x}" for x in choose.sample(SHAPES, choose.randint(1, 2))]]
    words += choose.choice([[], [CLAIMS[-1]], ["--shapes=rectangles"], ["--strict"]])
    return [*words, f"--max-size={choose.randint(1, 3)}"]


def evidence(folder):
    """The report and every file that it names. Certificates of other requests may lie beside."""
    results = json.loads(Path(folder, "report.json").read_text())["results"]
    names = [x[part] for y in results for x in y["certificates"] for part in ("cnf", "proof")]
    names += [f"counterexamples/{path.name}" for path in Path(folder).glob("counterexamples/*")]
    return {name: Path(folder, name).read_bytes() for name in (*REPORT_FILES, *names)}


def assert_equal_reports(ewcheck, monkeypatch, seed, count, places=("--jobs=1",)):
    choose, reused = random.Random(seed), 0
    # So that some shapes are listed in cubes, and the same shapes whole in other requests.
    monkeypatch.setattr(enumeration, "SPLIT_ALONE_FROM", 7)
    for name, formula in FILES.items():
        Path(name).write_text(
            "from ewcheck import conjecture\nfrom ewcheck.formulas import LAST\n"
            "@conjecture.formula('recurrent')\n"
            f"def level(configuration): return {formula}"
        )
    for step in range(count):
        words = ("verify", *request(choose))
        fresh = ewcheck(*words, "--jobs=1", f"--out=fresh{step}")
        again = ewcheck(*words, choose.choice(places), "--out=shared", "--resume")
        assert again.code == fresh.code != 2, (words, again)
        assert evidence("shared") == evidence(f"fresh{step}"), words
        reused += "with 0 finished units" not in again.err
    assert reused >= count // 4


@pytest.mark.slow
def test_random_requests_on_one_folder(ewcheck, monkeypatch):
    assert_equal_reports(ewcheck, monkeypatch, seed=0, count=8)


@pytest.mark.system
@pytest.mark.parametrize("seed", [1, 2])
def test_more_of_them_here_and_on_a_cluster(ewcheck, monkeypatch, tmp_path_factory, seed):
    with closing(Cluster(tmp_path_factory.mktemp("cluster"))) as cluster:
        cluster.grow_to(2)
        assert_equal_reports(ewcheck, monkeypatch, seed, 16, ("--jobs=2", cluster.option))
