import csv
import io
import shlex
from pathlib import Path

import pandas as pd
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
def projecting(run):
    """Runs project on a.csv. Gives a table or the sheets (None if refused), and what was said."""

    def projecting(line, output="out.csv", **files):
        status, _, said = run("project", "a.csv", *shlex.split(line), "-o", output, **files)
        if status:
            assert (status, said.count("\n")) == (2, 1)
            return None, said
        if output.endswith(".csv"):
            return pd.read_csv(output, index_col="code", keep_default_na=False), said
        with pd.ExcelFile(output, engine="calamine") as book:
            own = book.sheet_names[: book.sheet_names.index("Sources") + 1]
            return pd.read_excel(book, own, header=4), said

    return projecting


@pytest.fixture
def read(run):
    def read(content, *options):
        status, out, err = run("read", "a.csv", *options, a_csv=content)
        assert status == 0, err
        return list(csv.reader(io.StringIO(out))), err

    return read
