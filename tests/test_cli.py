from pathlib import Path

import pytest
from pytest import approx

from tests.support.examples import LOGISTIC, PLAIN_AIBI, SPLIT_AIBI
from tests.support.templates import Filled
from tests.support.workbooks import Stored, make
from xlproj import cli
from xlproj.jobs import workbooks as jobs


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("book.xlsx").write_bytes(make({"A1": 2, "B1": "=A1*3"}))
    return lambda line: (cli.main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize(("language", "header"), [("en", "Area"), ("pt", "Área")])
def test_new_then_calc_gives_the_angicos_projections(run, language, header):
    assert run(f"new aibi --lang {language}")[0] == 0
    status, out, err = run(f"calc aibi-{language}.xlsx -o out.xlsx --show projections")
    assert (status, err) == (0, "")
    assert out.startswith(header)
    assert "9798.39" in out
    rows = Filled(Path("out.xlsx").read_bytes()).table("projections")
    assert list(map(sorted, zip(*rows, strict=True)))[2:5] == [
        approx(sorted(x), abs=0.005) for x in (PLAIN_AIBI, SPLIT_AIBI, LOGISTIC)
    ]


def test_failed_cells_are_listed_and_the_rest_is_still_written(run):
    Path("book.xlsx").write_bytes(make({"A1": "=AIBI_PROJECT(-1,2,3)", "B1": "=2*3"}))
    status, _, err = run("calc book.xlsx -o out.xlsx")
    assert (status, err) == (2, "Data!A1: #VALUE! pop0: -1 is negative.\n")
    assert Stored(Path("out.xlsx").read_bytes())["B1"] == 6


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "COMMAND"),
        ("calc book.xlsx", "-o"),
        ("calc absent.xlsx -o out.xlsx", "absent.xlsx does not exist"),
        ("calc . -o out.xlsx", "is a folder"),
        ("calc book.xlsx -o ./book.xlsx", "is an input"),
        ("calc book.xlsx -o link.xlsx", "is an input"),
        ("calc book.xlsx -o absent/out.xlsx", "folder absent does not exist"),
        ("calc book.xlsx -o out.csv", "must end in .xlsx"),
        ("calc book.xlsx -o out.xlsx --show nothing", "no range nothing"),
        ("calc broken.xlsx -o book.xlsx", "broken.xlsx: the file is corrupt"),
        ("new aibi -o book.xlsx", "already exists"),
        ("export book.xlsx -o book.xlsx", "is an input"),
        ("export book.xlsx -o out.pdf", "must end in .xlsx / .csv"),
        ("export book.xlsx -o out.csv", "no result of xlproj"),
        ("new other", "other"),
    ],
)
def test_a_refusal_is_one_line_and_touches_nothing(run, line, cause):
    Path("broken.xlsx").write_text("not a workbook")
    Path("link.xlsx").hardlink_to("book.xlsx")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_an_oversized_file_is_refused(run, monkeypatch):
    monkeypatch.setattr(jobs, "MAX_FILE_BYTES", 100)
    assert "too large" in run("calc book.xlsx -o out.xlsx")[2]


def test_a_failed_write_keeps_the_old_output(run, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    Path("out.xlsx").write_text("old")
    monkeypatch.setattr(Path, "replace", refuse)
    assert "Cannot write out.xlsx" in run("calc book.xlsx -o out.xlsx")[2]
    assert Path("out.xlsx").read_text() == "old"
    assert sorted(path.name for path in Path().iterdir()) == ["book.xlsx", "out.xlsx"]
