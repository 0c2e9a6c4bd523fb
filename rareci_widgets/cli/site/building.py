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
from collections.abc import Iterable
from pathlib import Path

from ...output.saving import write_text
from . import speed

_PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the book inside the package; a checkout has it alongside.
_SHIPPED = (_PACKAGE / "shipped").is_dir()
_ROOT = _PACKAGE / "shipped" if _SHIPPED else _PACKAGE.parent
CHAPTERS = _ROOT / "book"
LECTURE = ("slides", "handout", "worksheet")
_IGNORED = (".", "__pycache__", "_build")
# The folders of the package that no chapter's results depend on.
_NOT_LIBRARY = ("frontend", "static", "shipped")
_NUMERICAL_PACKAGES = ("numpy", "scipy", "pandas", "matplotlib")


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
        folder = urllib.request.url2pathname(urllib.parse.urlparse(url).path)
        return f'-e "{folder}[{extra}]"'
    return f'"rareci-widgets[{extra}] @ {url}"'


def require(extra: str, *modules: str) -> None:
    """Raise an error that says how to install an extra, unless all of its modules are there."""
    if not all(map(importlib.util.find_spec, modules)):
        raise OSError(
            f"This needs the {extra!r} extra. Install it with: pip install {_install_target(extra)}"
        )


def _work_folder() -> Path:
    if not _SHIPPED:
        return _ROOT
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(cache or Path.home() / ".cache") / "rareci-widgets"


def _files_in(folder: Path) -> list[Path]:
    """The files at any depth in a folder, apart from hidden ones and caches."""
    files = []
    for file in sorted(folder.rglob("*")):
        parts = file.relative_to(folder).parts
        if file.is_file() and not any(part.startswith(_IGNORED) for part in parts):
            files.append(file)
    return files


def _fingerprint(files: Iterable[Path], *texts: str) -> str:
    """A hash that changes with the name or the content of any file, or with any of the texts."""
    digest = hashlib.sha256(json.dumps(texts).encode())
    for file in files:
        digest.update(os.fsencode(file.name))
        digest.update(file.read_bytes())
    return digest.hexdigest()


def _library_fingerprint() -> str:
    """A hash of what the chapters' results depend on, other than the chapters themselves."""
    files = [
        file
        for file in _files_in(_PACKAGE)
        if file.relative_to(_PACKAGE).parts[0] not in _NOT_LIBRARY
    ]
    versions = [importlib.metadata.version(name) for name in _NUMERICAL_PACKAGES]
    return _fingerprint(files, *versions)


def _book_assets() -> dict[str, Path]:
    """The book's own style sheets and scripts, by their names in its _static folder."""
    folder = CHAPTERS / "_static"
    files = [file for file in _files_in(folder) if file.suffix in (".css", ".js")]
    return {file.relative_to(folder).as_posix(): file for file in files}


def _is_current(stamp: Path, fingerprint: str) -> bool:
    return stamp.is_file() and stamp.read_text() == fingerprint


def _run_jupyter_book(build: Path) -> None:
    command = [sys.executable, "-c", f"from {speed.__name__} import run_jupyter_book as run; run()"]
    command += ["build", str(CHAPTERS), "--config", str(_ROOT / "_config.yml")]
    command += ["--path-output", str(build.parent), "-W", "--keep-going"]
    settings = {
        "RARECI_RUN_CHAPTERS": str(build / "chapters"),
        # Jupyter Book prints symbols that a Windows code page lacks.
        "PYTHONIOENCODING": "utf-8:backslashreplace",
    }
    process = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env={**os.environ, **settings},
        encoding="utf-8",
        errors="replace",
    )
    if process.returncode != 0:
        sys.stderr.writelines(process.stdout.splitlines(keepends=True)[-200:])
        raise OSError("The book did not build. Jupyter Book's output is above.")


def write_lecture(folder: Path, out: Path) -> list[Path]:
    """Write a page for each of the lecture's notebooks that has been run into `folder`."""
    import nbformat

    from .sheets import render_sheet
    from .slides import render_deck

    pages = {}
    for name in LECTURE:
        file = folder / f"{name}.ipynb"
        if not file.is_file():
            continue
        notebook = nbformat.read(file, 4)
        pages[name] = render_deck(notebook) if name == "slides" else render_sheet(notebook)
        if name == "worksheet":
            pages["worksheet-key"] = render_sheet(notebook, key=True)
    return [write_text(out / f"{name}.html", text) for name, text in pages.items()]


def _write_pages(build: Path) -> None:
    print("Writing the pages")
    # Every page is written again, because each one lists the others' titles.
    for stale in ("html", ".doctrees", "jupyter_execute"):
        shutil.rmtree(build / stale, ignore_errors=True)
    _run_jupyter_book(build)


def _update_assets(site: Path) -> None:
    from .assets import bundled_assets, replace_assets

    print("Updating the book's scripts and style sheets")
    own = {name: file.read_bytes() for name, file in _book_assets().items()}
    replace_assets(site, bundled_assets() | own)


def built_site() -> Path:
    """Return the site's folder, after redoing whichever stages of its build are out of date.

    A chapter is run again if it or the library has changed. Sphinx runs again if any page could
    have changed. After an edit to a script or a style sheet, neither is needed.
    """
    build = _work_folder() / "_build"
    site = build / "html"
    pages_stamp = build / "pages.fingerprint"
    assets_stamp = build / "assets.fingerprint"

    library = _library_fingerprint()
    book_assets = _book_assets()
    sources = [file for file in _files_in(CHAPTERS) if file not in book_assets.values()]
    # Each page links to every asset, so the pages depend on the assets' names.
    pages = _fingerprint([_ROOT / "_config.yml", *sources], library, *book_assets)
    assets = _fingerprint([*_files_in(_PACKAGE / "static"), *book_assets.values()])
    pages_are_current = site.is_dir() and _is_current(pages_stamp, pages)
    if pages_are_current and _is_current(assets_stamp, assets):
        return site

    require("book", "jupyter_book", "sphinx-mathjax-offline")
    speed.skip_iri_grammars()
    assets_stamp.unlink(missing_ok=True)
    if pages_are_current:
        _update_assets(site)
    else:
        from .chapters import run_changed

        print("Building the book. Every number in it is computed, so the first time takes a while.")
        run_changed(sorted(CHAPTERS.glob("*.ipynb")), build / "chapters", library)
        pages_stamp.unlink(missing_ok=True)
        _write_pages(build)
        pages_stamp.write_text(pages)
    write_lecture(build / "chapters", site)  # The slides hold their own copy of the bundle.
    assets_stamp.write_text(assets)
    return site
