"""Installed outside the checkout, with the declared dependencies alone, ewcheck runs."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.system

ROOT = Path(__file__).parents[2]
SOURCES = ("encodings", "verifier", "pyproject.toml", "README.md", "LICENSE", ".gitignore")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def run(folder, *words):
    done = subprocess.run(
        words, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def installed_files(venv):
    (packages,) = venv.glob("lib/python*/site-packages")
    return package_files(packages / "ewcheck", packages / "ewlogic")


def package_files(*packages):
    return {
        path.relative_to(package.parent): path.read_bytes()
        for package in packages
        for path in package.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository of its own, so that uncommitted changes are tested too."""
    folder = tmp_path_factory.mktemp("repository")
    for name in SOURCES:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    settings = ("user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false")
    run(folder, "git", "init")
    run(folder, "git", "add", ".")
    run(folder, "git", *[word for s in settings for word in ("-c", s)], "commit", "-m", "Sources")
    return folder


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    """Shared, so that the solvers are downloaded once."""
    folder = tmp_path_factory.mktemp("venv")
    run(folder, sys.executable, "-m", "venv", "--without-pip", ".")
    return folder


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_verify_runs(repository, venv, tmp_path, source):
    pip = (sys.executable, "-m", "pip", "--python", venv / "bin/python")
    requirement = f"git+{repository.as_uri()}"
    if source == "wheel":
        run(tmp_path, sys.executable, "-m", "pip", "wheel", "--no-deps", repository)
        (requirement,) = tmp_path.glob("ewcheck-*.whl")
    run(tmp_path, *pip, "uninstall", "--yes", "ewcheck")
    run(tmp_path, *pip, "install", "--no-compile", requirement)
    sources = package_files(repository / "verifier/ewcheck", repository / "encodings/ewlogic")
    assert installed_files(venv) == sources
    assert Path("ewcheck/reports/report.schema.json") in sources

    # The files are the same from both sources, so one run of every claim is enough.
    claims = () if source == "wheel" else ("def-4.3", "prop-5.8-printed")
    run(tmp_path, venv / "bin/ewcheck", "verify", *claims, "--max-size=4")
    out = tmp_path / "reports/latest"
    results = json.loads((out / "report.json").read_text())["results"]
    assert {result["method"] for result in results} == {"enumerate", "certify", "prove"}
    assert "<svg" in (out / "index.html").read_text()
