"""run.py goes to the network only for a library that it has not yet installed."""

import importlib.util
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def install(tmp_path):
    """Installs a small checkout with a stand-in for pip; tells whether each pip had an index."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    run = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(run)
    for folder in ("sky", "build/__editable__.tabaq-0", run.PYTHON):
        (tmp_path / folder).mkdir(parents=True)

    def install(with_tests=False):
        commands = []
        run.succeeds = lambda *command: commands.append(command) or True
        run.install(with_tests)
        offline = {"--no-index", "--no-build-isolation"}
        return ["offline" if offline <= set(c) else "online" for c in commands if "pip" in c]

    return install


def test_a_change_to_the_source_is_installed_without_the_network(install, tmp_path):
    assert install(with_tests=True) == ["online", "offline"]
    file = tmp_path / "sky" / "new.py"
    for change in (file.touch, lambda: file.write_text("x = 1"), file.unlink):
        change()
        assert (install(), install(with_tests=True)) == (["offline"], [])


def test_a_new_library_is_fetched(install, tmp_path):
    install()
    assert "online" in install(with_tests=True)
    settings = tmp_path / "pyproject.toml"
    settings.write_text(settings.read_text("utf-8").replace('"tzdata"', '"tzdata>1"'), "utf-8")
    assert install() == ["online", "offline"]
