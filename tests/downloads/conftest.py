import csv
import io
from pathlib import Path

import pytest

from xlproj import cli


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command, after writing the files given by keyword: a_csv is a.csv."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **files):
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            Path(name.replace("_", ".")).write_bytes(data)
        return cli.main(list(map(str, arguments))), *capsys.readouterr()

    return run


@pytest.fixture
def read(run):
    def read(content, *options):
        status, out, err = run("read", "a.csv", *options, a_csv=content)
        assert status == 0, err
        return list(csv.reader(io.StringIO(out))), err

    return read
