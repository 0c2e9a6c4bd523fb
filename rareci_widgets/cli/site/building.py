"""Where the book's chapters are, and how they become a site."""

import hashlib
import importlib.metadata
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import urllib.parse
import urllib.request
from pathlib import Path

from ...output.saving import write_text

_PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the book inside the package; a checkout has it alongside.
_SHIPPED = (_PACKAGE / "shipped").is_dir()
_ROOT = _PACKAGE / "shipped" if _SHIPPED else _PACKAGE.parent
CHAPTERS = _ROOT / "book"
LECTURE = ("slides", "handout", "worksheet")
_IGNORED = (".", "__pycache__", "_build", "shipped")
_COMPUTING = ("numpy", "scipy", "pandas", "matplotlib")


def _install_target(extra: str) -> str:
    """What to give pip: the place that this copy came from, since that has the extra too."""
    record = importlib.metadata.distribution("rareci-widgets").read_text("direct_url.json")
    if not record:
        return f'"rareci-widgets[{extra}]"'
    origin = json.loads(record)
    url = origin["url"]
    if "vcs_info" in origin:  # Older versions of pip refuse a git address with no host.
        url = "git+" + url.replace("file:///", "file://localhost/")
    if origin.get("dir_info", {}).get("editable"):
        return f'-e "{urllib.request.url2pathname(urllib.parse.urlparse(url).path)}[{extra}]"'
    return f'"rareci-widgets[{extra}] @ {url}"'


def require(extra: str, *modules: str) -> None:
    if not all(map(importlib.util.find_spec, modules)):
        raise OSError(
            f"This needs the {extra!r} extra. Install it with: pip install {_install_target(extra)}"
        )


def _work_folder() -> Path:
    if not _SHIPPED:
        return _ROOT
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(cache or Path.home() / ".cache") / "rareci-widgets"


def _digest(*paths: Path) -> str:
    """Changes with any of these files, or with anything in these folders."""
    digest = hashlib.sha256()
    for path in paths:
        for file in [path, *sorted(path.rglob("*"))]:
            parts = file.relative_to(path).parts
            if file.is_file() and not any(part.startswith(_IGNORED) for part in parts):
                digest.update(os.fsencode(file.name) + file.read_bytes())
    return digest.hexdigest()


def _run_jupyter_book(build: Path) -> None:
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", str(CHAPTERS), "--config", str(_ROOT / "_config.yml")]
    command += ["--path-output", str(build.parent), "-W", "--keep-going"]
    settings = {
        "RARECI_RUN_CHAPTERS": str(build / "chapters"),
        # Jupyter Book prints symbols that a Windows code page lacks.
        "PYTHONIOENCODING": "utf-8:backslashreplace",
    }
    done = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env={**os.environ, **settings},
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        sys.stderr.writelines(done.stdout.splitlines(keepends=True)[-200:])
        raise OSError("The book did not build. Jupyter Book's output is above.")


def write_lecture(folder: Path, out: Path) -> list[Path]:
    """The pages for whichever of the lecture's notebooks have been run into `folder`."""
    import nbformat

    from .sheets import sheet
    from .slides import deck

    pages = {}
    for name in LECTURE:
        if (file := folder / f"{name}.ipynb").is_file():
            notebook = nbformat.read(file, 4)
            pages[name] = deck(notebook) if name == "slides" else sheet(notebook)
            if name == "worksheet":
                pages["worksheet-key"] = sheet(notebook, key=True)
    return [write_text(out / f"{name}.html", text) for name, text in pages.items()]


def built_site() -> Path:
    """The site's folder, built first unless it is up to date."""
    build = _work_folder() / "_build"
    site, stamp = build / "html", build / "fingerprint"
    library = " ".join([_digest(_PACKAGE), *map(importlib.metadata.version, _COMPUTING)])
    fingerprint = f"{library} {_digest(_ROOT / '_config.yml', CHAPTERS)}"
    if stamp.is_file() and stamp.read_text() == fingerprint and site.is_dir():
        return site
    require("book", "jupyter_book", "sphinx-mathjax-offline")
    from .chapters import run_changed

    print("Building the book. Every number in it is computed, so the first time takes a while.")
    run_changed(sorted(CHAPTERS.glob("*.ipynb")), build / "chapters", library)
    print("Writing the pages")
    # Every page is written again, because each one lists the others' titles.
    stamp.unlink(missing_ok=True)
    for stale in ("html", ".doctrees", "jupyter_execute"):
        shutil.rmtree(build / stale, ignore_errors=True)
    _run_jupyter_book(build)
    write_lecture(build / "chapters", site)
    stamp.write_text(fingerprint)
    return site
