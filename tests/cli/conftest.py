import pytest

from rareci_widgets.cli import main


@pytest.fixture
def rareci(capsys, monkeypatch):
    monkeypatch.delenv("RARECI_COMMAND", raising=False)

    def run(*arguments):
        try:
            code = main(list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
