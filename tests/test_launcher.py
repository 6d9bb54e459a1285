"""run.py, with venv and pip stood in for."""

import ast
import importlib.util
import shutil

import pytest
from reference import ROOT


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    home = tmp_path / "a folder with spaces"
    home.mkdir()
    for name in ("run.py", "pyproject.toml", "requirements.txt", "requirements-dev.txt"):
        shutil.copy(ROOT / name, home)
    spec = importlib.util.spec_from_file_location("launcher", home / "run.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    module.steps, module.pip_result = [], 0

    def call(arguments, **_):
        module.steps.append(arguments[2])
        module.VENV.mkdir(exist_ok=True)
        return module.pip_result if arguments[2] == "pip" else 0

    monkeypatch.setattr(module.subprocess, "call", call)
    module.environment_works = lambda: True
    module.launch = lambda arguments, folder: arguments
    return module


def test_a_second_start_installs_nothing(launcher):
    launcher.main([])
    arguments = launcher.main(["--port=9999"])
    assert launcher.steps == ["venv", "pip"]
    assert "00_start_here" in arguments[2] and arguments[-1] == "--port=9999" and "token" not in " ".join(arguments)


def test_the_tests_set_up_serves_the_lessons_too(launcher):
    for arguments in (["test"], [], ["lecture"], ["test"]):
        launcher.main(arguments)
    assert launcher.steps == ["venv", "pip"]


def test_changed_requirements_are_installed(launcher):
    launcher.main([])
    (launcher.ROOT / "requirements.txt").write_text("numpy\n")
    launcher.main([])
    assert launcher.steps == ["venv", "pip", "pip"]


@pytest.mark.parametrize("damage", ["failed install", "broken python", "moved folder"])
def test_a_damaged_environment_is_made_again(damage, launcher):
    launcher.main([])
    if damage == "failed install":
        launcher.pip_result = 1
        with pytest.raises(SystemExit, match="run the same command again"):
            launcher.main(["test"])
        launcher.pip_result = 0
    elif damage == "broken python":
        launcher.environment_works = lambda: False
    else:
        (launcher.VENV / "complete").write_text("somewhere else")
    launcher.steps.clear()
    launcher.main([])
    assert launcher.steps == ["venv", "pip"]


def test_an_old_python_gets_a_plain_message(launcher):
    ast.parse((ROOT / "run.py").read_text(encoding="utf-8"), feature_version=(3, 7))
    launcher.OLDEST_PYTHON = (3, 99)
    with pytest.raises(SystemExit, match="needs Python 3.99 or newer"):
        launcher.main([])
    assert launcher.steps == []
