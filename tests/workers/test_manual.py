"""The scripts and workflows in the pages on CI and on large runs, run as a shell would."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
import yaml

from ewcheck.core import deadlines
from ewcheck.workers import crew, store

DOCS = Path(__file__).parents[2] / "docs"
BIN = Path(sys.executable).parent
WRONG = "def minrec(shape, configuration):\n    return [0] * len(configuration)\n"


def fences(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", (DOCS / page).read_text())


def shell(script, folder, **variables):
    """Whatever the script leaves in the background ends with it."""
    env = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"} | variables
    with subprocess.Popen(["bash", "-c", script], cwd=folder, env=env, process_group=0) as process:
        try:
            return process.wait(300)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.system
@pytest.mark.parametrize("text", fences("ci.md", "yaml"), ids=["GitHub", "GitLab"])
def test_a_workflow_needs_no_variable_and_reports_wrong_code(tmp_path, text):
    assert "${{" not in text and "$EWCHECK" not in text
    workflow = yaml.safe_load(text)
    if "jobs" in workflow:
        lines = [step["run"] for step in workflow["jobs"]["validate"]["steps"] if "run" in step]
    else:
        lines = workflow["ewcheck"]["script"]
    install, validate, *summarize = lines
    assert install == "pip install -r ewcheck-requirements.txt"
    (tmp_path / "sandpile.py").write_text(WRONG)
    assert shell(validate, tmp_path) == 1
    assert "<failure" in (tmp_path / "ewcheck-report/junit.xml").read_text()
    for line in summarize:
        assert shell(line, tmp_path, GITHUB_STEP_SUMMARY="page.md") == 0
        assert "Failed" in (tmp_path / "page.md").read_text()


@pytest.mark.system
@pytest.mark.parametrize("script", fences("large-runs.md", "sh"), ids=["one machine", "SLURM"])
def test_a_script_starts_a_cluster_and_uses_it(tmp_path, script):
    """On loopback, on a free port, and with a small request."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        script = script.replace("8786", str(probe.getsockname()[1]))
    script = script.replace("ewcheck verify --", "ewcheck verify def-4.3 --max-size 2 --")
    script = script.replace("--max-size 11", "--max-size 2")
    stand_ins = 'hostname() { echo 127.0.0.1; }; srun() { shift; "$@" --host 127.0.0.1; }\n'
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/activate").touch()
    assert shell(stand_ins + script, tmp_path, TMPDIR=str(tmp_path)) == 0
    (report,) = tmp_path.rglob("report.json")
    assert json.loads(report.read_text())["results"][0]["max_size"] == 2


def test_the_tables_give_the_real_limits():
    text = (DOCS / "large-runs.md").read_text()
    for words in (
        f"at the address within {deadlines.CONNECT_SECONDS} seconds",
        f"Exit code 2, within {deadlines.GREETING_SECONDS} seconds",
        f"No worker is ready within {deadlines.PATIENCE_SECONDS} seconds",
        f"a signal stops it for {deadlines.FROZEN_SECONDS} seconds",
        f"A worker is silent for {deadlines.SILENCE_SECONDS} seconds",
        f"every worker every {deadlines.LOOK_SECONDS} seconds",
        f"once {crew.MOST_LOST_WORKERS} workers have died",
        f"Exit code 2, after {store.LOCK_SECONDS} seconds",
        f"longer than {store.LONGEST_PATH} bytes",
    ):
        assert words in text
