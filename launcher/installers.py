"""Installing the project with uv, which is several times quicker, or failing that with pip."""

import os
import re
import subprocess
from pathlib import Path

from .causes import CERTIFICATE, NETWORK, NO_WHEEL, UNKNOWN, cause_of

_PINS = "constraints.txt"
_PROGRESS = re.compile(r"\s*(Collecting|Downloading|Building|Installing collected) ")


class InstallError(Exception):
    def __init__(self, output: str, cause: str = "") -> None:
        self.cause = cause or cause_of(output)
        last_lines = "\n".join(output.splitlines()[-30:])
        super().__init__(f"{last_lines}\n\nThe install failed. {self.cause}".lstrip())


def call(command: list[str], folder: Path, settings: dict[str, str] | None = None) -> str:
    """Run one step, showing its progress. Returns its output, or raises an InstallError."""
    lines = []
    with subprocess.Popen(
        command,
        cwd=folder,
        env={**os.environ, "PYTHONIOENCODING": "utf-8", **(settings or {})},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            lines.append(line)
            if _PROGRESS.match(line):
                print("  " + re.split(r" \(from| @|:", line.strip())[0][:76], flush=True)
    if process.returncode:
        raise InstallError("".join(lines))
    return "".join(lines)


class Installer:
    """Installs the project in `root`, editable, into the environment of `python`."""

    def __init__(self, python: str, root: Path, extras: list[str], afresh: bool) -> None:
        self.python, self.root, self.afresh = python, root, afresh
        self.target = f".[{','.join(extras)}]" if extras else "."
        # Only the checks need the linters that npm would otherwise download.
        self.settings = {} if "dev" in extras else {"npm_config_omit": "dev"}

    def install(self) -> None:
        try:
            self._install(["--constraint", _PINS])
        except InstallError as error:
            if error.cause != NO_WHEEL:
                raise
            print(
                f"The tested versions, in {_PINS}, are not all available ready-built for this "
                "Python and system. Installing unpinned versions instead, which are untested.",
                flush=True,
            )
            self._install([])

    def _install(self, pins: list[str]) -> None:
        # Compiling SciPy would take an hour, on the rare machine where it worked.
        options = [*pins, "--only-binary", ":all:", *(["--force-reinstall"] if self.afresh else [])]
        if not self._with_uv(options, pins):
            self._pip("install", "--no-compile", *options, "--editable", self.target)

    def _pip(self, *arguments: str) -> str:
        return call([self.python, "-u", "-m", "pip", *arguments], self.root, self.settings)

    def _with_uv(self, options: list[str], pins: list[str]) -> bool:
        """Whether uv did the job. It knows few of pip's settings, so pip may yet succeed."""
        configured = dict(re.findall(r"^\S+\.([\w-]+)='(.*)'", self._pip("config", "list"), re.M))
        if "no-index" in configured:
            return False
        try:
            self._pip("install", *options, "uv")
        except InstallError as error:
            if error.cause != NO_WHEEL:
                raise
            return False
        # uv takes the paths that Python reports for UTF-8, and in the C locale they are.
        settings = {**self.settings, "UV_SYSTEM_CERTS": "1", "LC_ALL": "C"}
        if "index-url" in configured:
            settings["UV_DEFAULT_INDEX"] = configured["index-url"]
        command = [self.python, "-m", "uv", "pip", "install", "--python", self.python, *options]
        command += ["--build-constraint", _PINS] if pins else []
        command += ["--no-binary", "rareci-widgets", "--reinstall-package", "rareci-widgets"]
        try:
            call([*command, "--editable", self.target], self.root, settings)
        except InstallError as error:
            # A package that uv cannot find may be in pip's find-links or extra-index-url.
            if error.cause not in (NETWORK, CERTIFICATE, NO_WHEEL, UNKNOWN):
                raise
            print("uv could not finish. Trying pip, which takes longer.", flush=True)
            return False
        return True
