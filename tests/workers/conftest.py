import pytest

from cli.harness import contents
from ewcheck import verify
from workers.obstacles import Trap


@pytest.fixture
def trap(tmp_path):
    return Trap(tmp_path)


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The files of the trap's run when nothing gets in its way."""
    folder = tmp_path_factory.mktemp("undisturbed")
    trap = Trap(folder)
    trap.disarm()
    options = {"methods": "enumerate", "max_size": 4, "jobs": 1, "conjectures": trap.file}
    assert verify(["thm-4.12", "trap"], out=folder / "out", **options).exit_code == 0
    return contents(folder / "out")
