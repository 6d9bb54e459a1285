"""Set up the workbook in .venv, then start it.

python run.py [JupyterLab options]    open the lessons in JupyterLab
python run.py lecture [Voila options] show the explorers alone, for a projector
python run.py test [pytest options]   run every test
python run.py html [folder]           write the workbook as static pages (default: site)
python run.py refresh [notebooks]     run the notebooks and store their outputs
"""

# Standard library only, and no syntax newer than Python 3.6, so that an old Python reaches the message below.
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
# Voila's page asks the web for an icon font, and would hang on a hall's bad network. This tells the browser not to.
OFFLINE = {"headers": {"Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob: ws:"}}


def fingerprint(requirements: str) -> str:
    """Changes with anything that outdates an install, a moved folder included."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("pyproject.toml", "requirements.txt", requirements):
        digest.update((ROOT / name).read_bytes())
    return digest.hexdigest()


def environment_works() -> bool:
    try:
        return subprocess.run([str(PYTHON), "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def set_up(requirements: str) -> None:
    stamp = VENV / (requirements + ".installed")
    home = VENV / "complete"
    sound = home.exists() and home.read_bytes() == os.fsencode(ROOT) and environment_works()
    if sound and stamp.exists() and stamp.read_text() == fingerprint(requirements):
        return
    if sound:
        # Until it is written again, the environment counts as broken: pip can be interrupted halfway through a package.
        home.unlink()
    else:
        print("Making a Python environment in .venv ...", flush=True)
        shutil.rmtree(VENV, ignore_errors=True)
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install the package python3-venv and try again.")
    print("Installing " + requirements + ". This takes a few minutes, once.", flush=True)
    if subprocess.call([str(PYTHON), "-m", "pip", "install", "--quiet", "-r", requirements], cwd=ROOT):
        sys.exit("The install failed; pip's reason is above. Check the network, then run the same command again.")
    for name in {"requirements.txt", requirements}:
        (VENV / (name + ".installed")).write_text(fingerprint(name))
    home.write_bytes(os.fsencode(ROOT))


def command(task: str, options: "list[str]") -> "list[str]":
    """The arguments of the environment's Python for one task."""
    if task == "test":
        return ["-m", "pytest", *options]
    if task == "lecture":
        notebook = str(ROOT / "notebooks" / "09_lecture_demos.ipynb")
        return ["-m", "voila", notebook, "--Voila.ip=127.0.0.1", "--Voila.tornado_settings=" + repr(OFFLINE), *options]
    if task in ("html", "refresh"):
        return [str(ROOT / "tools" / ("export_html.py" if task == "html" else "refresh.py")), *options]
    start = "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb"
    return ["-m", "jupyterlab", start, *options]


def launch(arguments: "list[str]", folder: Path) -> int:
    environment = dict(os.environ, VIRTUAL_ENV=str(VENV), JUPYTER_PREFER_ENV_PATH="1")
    environment["PATH"] = str(SCRIPTS) + os.pathsep + environment.get("PATH", "")
    arguments = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.chdir(folder)
        os.execve(PYTHON, arguments, environment)
    process = subprocess.Popen(arguments, cwd=folder, env=environment)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # The child has the same Ctrl+C, and decides when to stop.


def main(arguments: "list[str]") -> int:
    if sys.version_info[:2] < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        sys.exit("The workbook needs Python " + needed + " or newer, and this is " + found + ". See python.org.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    task = arguments.pop(0) if arguments[:1] in (["test"], ["lecture"], ["html"], ["refresh"]) else "lab"
    try:
        set_up("requirements-dev.txt" if task == "test" else "requirements.txt")
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again to finish the install.")
    return launch(command(task, arguments), Path.cwd() if task in ("html", "refresh") else ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
