import socket

import chromium
import nbformat
import pytest

from rareci_widgets.cli import serving
from rareci_widgets.cli.site import chapters


def write(folder, **sources):
    for name, source in sources.items():
        nbformat.write(chromium.notebook(source), folder / f"{name}.ipynb")
    return sorted(folder.glob("*.ipynb"))


def printed(folder, name):
    return nbformat.read(folder / "run" / f"{name}.ipynb", 4).cells[0].outputs[0].text.strip()


def test_only_an_edited_chapter_is_run_again_unless_the_library_changed(tmp_path, capsys):
    def ran(library, **sources):
        chapters.run_changed(write(tmp_path, **sources), tmp_path / "run", library)
        return sorted(line.split()[1] for line in capsys.readouterr().out.splitlines())

    assert ran("old", a="print(1)", b="print(2)") == ["a", "b"]
    assert ran("old") == []
    assert ran("old", b="print(3)") == ["b"]
    assert (printed(tmp_path, "a"), printed(tmp_path, "b")) == ("1", "3")
    assert ran("new") == ["a", "b"]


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


def test_a_chapter_that_fails_is_named_and_not_remembered(tmp_path):
    for _ in range(2):
        with pytest.raises(OSError, match=r"(?s)bad\.ipynb did not run.*ZeroDivisionError"):
            chapters.run_changed(write(tmp_path, bad="1 / 0"), tmp_path / "run", "")


def test_a_busy_port_is_not_bound_twice_under_windows_rules(tmp_path, monkeypatch):
    # Windows' SO_REUSEADDR shares a port, as SO_REUSEPORT does here. Its exclusive option does not.
    monkeypatch.setattr(socket, "SO_REUSEADDR", socket.SO_REUSEPORT)
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_KEEPALIVE, raising=False)
    monkeypatch.setattr(serving._Server, "serve_forever", lambda self: None)
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(OSError, match=f"Cannot use port {port}"):
            serving.serve(tmp_path, "", 0, port, browser=False)
