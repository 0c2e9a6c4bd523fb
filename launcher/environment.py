"""The environment in .venv: made on the first run, and kept in step with the clone."""

import importlib.util
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from .bundle import Bundle
from .fingerprints import fingerprint_of
from .installers import Installer, InstallError, call

ROOT = Path(__file__).resolve().parent.parent
ENV = ROOT / ".venv"
_BIN = ENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(_BIN / ("python.exe" if os.name == "nt" else "python"))
_RECORD = ENV / "installed.json"
_BUNDLE_RECORD = ENV / "bundled.json"
# A change to any of these calls for a new install.
_REQUIREMENTS = ("pyproject.toml", "constraints.txt", "package.json", "package-lock.json")
# Left behind by an install that did not finish, whose files cannot be trusted.
_UNFINISHED = ENV / "unfinished"


def _read_record() -> dict[str, Any]:
    """What was last installed. Nothing, if the clone has moved or its Python has gone."""
    try:
        record = json.loads(_RECORD.read_bytes())
        subprocess.run([PYTHON, "-c", ""], check=True, capture_output=True)
    except (OSError, ValueError, subprocess.CalledProcessError):
        return {}
    return record if record["folder"] == str(ROOT) else {}


def _create_environment() -> None:
    print("Creating a private environment in .venv", flush=True)
    create = [sys.executable, "-m", "venv", "--clear", str(ENV)]
    if importlib.util.find_spec("ensurepip"):
        call(create, ROOT)
    elif importlib.util.find_spec("pip"):  # Debian and Ubuntu package the two separately.
        call([*create, "--without-pip"], ROOT)
        call([sys.executable, "-m", "pip", "--python", PYTHON, "install", "pip"], ROOT)
    else:
        raise InstallError(
            "",
            "This Python has neither ensurepip nor pip. On Debian or Ubuntu, first run: "
            f"sudo apt install python3.{sys.version_info.minor}-venv",
        )


def _make_install_path_relative() -> None:
    """Make the editable install's path relative, and so ASCII.

    It is written in UTF-8, but before 3.13 Python reads it in the locale's code page.
    """
    for file in ENV.glob("[Ll]ib/**/site-packages/*rareci_widgets*.pth"):
        file.write_text(os.path.relpath(ROOT, file.parent) + "\n", encoding="ascii")


def _install(extras: set[str], fingerprint: str, environment_exists: bool) -> None:
    interrupted = _UNFINISHED.exists()
    if interrupted:
        print("The last install did not finish. Doing it again.", flush=True)
        shutil.rmtree(ROOT / "node_modules", ignore_errors=True)
    if not environment_exists:
        _create_environment()
    print("Installing the tested versions", flush=True)
    _UNFINISHED.touch()
    reinstall = interrupted and environment_exists
    Installer(PYTHON, ROOT, sorted(extras), reinstall=reinstall).install()
    _make_install_path_relative()
    record = {"folder": str(ROOT), "fingerprint": fingerprint, "extras": sorted(extras)}
    _RECORD.write_text(json.dumps(record), encoding="ascii")
    _UNFINISHED.unlink()


def prepare(extras: set[str]) -> None:
    """Make sure that the environment has the project as it is now, with these extras."""
    record = _read_record()
    installed_extras = set(record.get("extras", []))
    fingerprint = fingerprint_of(ROOT / name for name in _REQUIREMENTS)
    bundle = Bundle(PYTHON, ROOT, _BUNDLE_RECORD)
    if (
        record.get("fingerprint") == fingerprint
        and extras <= installed_extras
        and (ROOT / "node_modules").is_dir()
    ):
        bundle.build_if_changed()
        return
    sources = bundle.sources()
    _install(extras | installed_extras, fingerprint, environment_exists=bool(record))
    bundle.record_build(sources)  # Installing the package builds the bundle too.


def activate() -> None:
    """Set this process's variables for the programs that it starts."""
    os.environ["PATH"] = str(_BIN) + os.pathsep + os.environ.get("PATH", "")
    # Nothing is compiled at install, so with no cache each chapter would compile pandas anew.
    # Keeping the cache in the environment still leaves the clone clean.
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", ""):
        os.environ.setdefault("PYTHONPYCACHEPREFIX", str(ENV / "bytecode"))
