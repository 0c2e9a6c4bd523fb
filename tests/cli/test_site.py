import os
import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import chromium
import nbformat
import pytest

from rareci_widgets.cli import serving
from rareci_widgets.cli.site import assets, building, chapters

ROOT = Path(__file__).parents[2]
IMPORTS = "import rareci_widgets as rc\nfrom rareci_widgets.teaching import Exercise, scenes"
OUTPUTS = "rc.Explorer()", "Exercise('How many?', 4, 'Four.')", "scenes.zoom(8, 900, 'Narrow.')"


def write(folder, **sources):
    for name, source in sources.items():
        nbformat.write(chromium.notebook(source), folder / f"{name}.ipynb")
    return sorted(folder.glob("*.ipynb"))


def printed(folder, name):
    return nbformat.read(folder / "run" / f"{name}.ipynb", 4).cells[0].outputs[0].text.strip()


@pytest.mark.slow
def test_only_an_edited_chapter_is_run_again_unless_the_library_changed(tmp_path, capsys):
    def ran(library, **sources):
        chapters.run_changed(write(tmp_path, **sources), tmp_path / "run", library)
        return sorted(line.split()[1] for line in capsys.readouterr().out.splitlines())

    assert ran("old", a="print(1)", b="print(2)") == ["a", "b"]
    assert ran("old") == []
    assert ran("old", b="print(3)") == ["b"]
    assert (printed(tmp_path, "a"), printed(tmp_path, "b")) == ("1", "3")
    assert ran("new") == ["a", "b"]


@pytest.mark.slow
def test_chapters_that_share_a_kernel_leave_nothing_to_each_other(tmp_path, monkeypatch):
    monkeypatch.setattr(chapters, "_MOST_KERNELS", 1)
    book = write(
        tmp_path,
        a="import numpy; numpy.set_printoptions(precision=1)",
        b="left = open('left', 'w').close()",
        c="import os, numpy; print('left' in dir(), os.listdir(), numpy.array([0.125]))",
    )
    chapters.run_changed(book, tmp_path / "run", "")
    assert printed(tmp_path, "c") == "False [] [0.125]"


@pytest.mark.slow
def test_a_chapter_that_fails_is_named_and_not_remembered(tmp_path):
    for _ in range(2):
        with pytest.raises(OSError, match=r"(?s)bad\.ipynb did not run.*ZeroDivisionError"):
            chapters.run_changed(write(tmp_path, bad="1 / 0"), tmp_path / "run", "")


@pytest.fixture
def stages_after(tmp_path, monkeypatch):
    """In a made-up checkout that has been built, edit a file and list the stages that run."""
    package, book, stages = tmp_path / "package", tmp_path / "book", []
    for name, value in {"_ROOT": tmp_path, "_PACKAGE": package, "CHAPTERS": book}.items():
        monkeypatch.setattr(building, name, value)

    def run_chapter(chapter, *_):
        stages.append(chapter.stem)
        return "{}"

    def run_sphinx(build):
        stages.append("sphinx")
        (build / "html/_static").mkdir(parents=True)

    monkeypatch.setattr(chapters, "_run_chapter", run_chapter)
    monkeypatch.setattr(building, "_run_jupyter_book", run_sphinx)
    monkeypatch.setattr(building, "write_lecture", lambda *_: stages.append("lecture"))

    def edit(*names):
        for name in names:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            with (tmp_path / name).open("a") as file:
                file.write("x")
        stages.clear()
        building.built_site()
        return set(stages)

    edit("_config.yml", "book/a.ipynb", "book/b.ipynb", "book/_static/book.css")
    return edit


@pytest.mark.parametrize(
    ("name", "stages"),
    [
        ("package/static/book.js", "lecture"),
        ("book/_static/book.css", "lecture"),
        ("book/_static/new.css", "sphinx lecture"),
        ("book/references.md", "sphinx lecture"),
        ("_config.yml", "sphinx lecture"),
        ("book/a.ipynb", "a sphinx lecture"),
        ("package/stats/methods.py", "a b sphinx lecture"),
        ("package/widgets/schemas/rate.json", "a b sphinx lecture"),
        ("package/frontend/ui/dom.ts", ""),  # It counts once it is in the bundle.
        ("book/.ipynb_checkpoints/a.ipynb", ""),
    ],
)
def test_an_edit_redoes_only_the_stages_that_depend_on_it(stages_after, name, stages):
    assert stages_after(name) == set(stages.split())
    assert stages_after() == set()


def test_an_update_of_the_assets_that_fails_is_tried_again(stages_after, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(assets, "replace_assets", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            stages_after("book/_static/book.css")
    assert stages_after() == {"lecture"}


@pytest.mark.slow
def test_updating_the_assets_gives_the_same_site_as_a_full_build(tmp_path):
    generated = shutil.ignore_patterns("__pycache__", "frontend")
    shutil.copytree(ROOT / "rareci_widgets", tmp_path / "rareci_widgets", ignore=generated)
    shutil.copy(ROOT / "_config.yml", tmp_path)
    book = tmp_path / "book"
    shutil.copytree(ROOT / "book/_static", book / "_static")
    shutil.copy(ROOT / "book/references.bib", book)
    (book / "_toc.yml").write_text("format: jb-book\nroot: index\nchapters:\n- file: part/more")
    (book / "part").mkdir()
    (book / "part/more.md").write_text('# More\n\n`<link href="_static/book.css?v=1">`')
    (book / "_static/empty.js").touch()
    for name in ("index", *building.LECTURE):
        notebook = chromium.notebook(IMPORTS, *OUTPUTS)
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# A title"))
        nbformat.write(notebook, book / f"{name}.ipynb")

    def build():
        command = sys.executable, "-m", "rareci_widgets", "book", "--build-only"
        env = {**os.environ, "PYTHONPATH": str(tmp_path)}
        said = subprocess.check_output(command, cwd=tmp_path, env=env, text=True)
        site = tmp_path / "_build/html"
        files = [file for file in site.rglob("*") if file.is_file()]
        return said, {file.relative_to(site).as_posix(): file.read_bytes() for file in files}

    _, before = build()
    for file in [*tmp_path.glob("rareci_widgets/static/*"), *book.glob("_static/*")]:
        file.write_bytes(file.read_bytes() + b"/* edited */\r\n")
    said, quick = build()
    assert not re.search("Building the book|Writing the pages", said)
    for name in ("slides.html", "_static/rareci.js", "_static/rareci.css", "_static/book.css"):
        assert b"/* edited */" in quick[name]
    for name in ("index.html", "part/more.html"):
        assert quick[name] != before[name]

    shutil.rmtree(tmp_path / "_build")
    _, full = build()
    assert quick.keys() == full.keys()
    assert [name for name in full if quick[name] != full[name]] == []


def test_a_busy_port_is_not_bound_twice_under_windows_rules(tmp_path, monkeypatch):
    # Windows' SO_REUSEADDR shares a port, as SO_REUSEPORT does here. Its exclusive option does not.
    monkeypatch.setattr(socket, "SO_REUSEADDR", socket.SO_REUSEPORT)
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_KEEPALIVE, raising=False)
    monkeypatch.setattr(serving._Server, "serve_forever", lambda self: None)
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(OSError, match=f"Cannot use port {port}"):
            serving.serve(tmp_path, "", 0, port, browser=False)
