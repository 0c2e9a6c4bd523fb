import pytest

import rareci_widgets as rc


@pytest.fixture
def write(tmp_path):
    def write(content, name="counts.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


@pytest.fixture
def read(write):
    return lambda content, name="counts.csv", **options: rc.read_counts(
        write(content, name), **options
    )
