"""Warnings reach whoever calculates, exports or checks a workbook."""

import pytest

from tests.support.examples import ROOT
from tests.support.workbooks import Stored, make
from xlproj.jobs.filled_templates import filled_template

COUNTS = {"A1": [[1000, 1100], [3000, 3500], [4000, 4600]]}
CALLS = {"D1:D1": "=AIBI_COEFFICIENTS(A1:A3,B1:B3)", "G1": "=SUM(AIBI_PROJECT(A1:A3,B1:B3,9900))"}
LINE = "Data!D1, Data!G1: warning: Row 3: It may be a total"


@pytest.fixture
def book(tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(make(COUNTS | CALLS))
    return path


@pytest.mark.parametrize(
    "words", ["calc -o a.xlsx", "export -o a.xlsx", "export -o a.csv", "check"]
)
def test_each_command_lists_them_once_with_their_cells(run, book, words, monkeypatch):
    monkeypatch.chdir(book.parent)
    status, text = run(*words.split(), book)
    assert (status, text.count(LINE)) == (0, 1)


def test_the_record_keeps_them(run, book):
    run("export", book, "-o", copy := book.with_name("copy.xlsx"))
    rows = Stored(copy.read_bytes())["xlproj!A5:C7"]
    assert [row[1] for row in rows] == ["Cells", "D1", "G1"]
    assert rows[1][2].startswith("Row 3: It may be a total")


def test_check_writes_nothing_and_fails_only_on_a_failure(run, book):
    book.write_bytes(make(COUNTS | {"D1": "=SUM(AIBI_PROJECT(A1:A2,B1:B2,5000))"}))
    assert run("check", book) == (0, "No warnings.\n")
    book.write_bytes(make(COUNTS | {"D1": "=SUM(AIBI_PROJECT(A1:A2,B1:B3,5000))"}))
    status, text = run("check", book)
    assert (status, "Data!D1: #VALUE! pop0 has 2 entries" in text) == (2, True)
    assert list(book.parent.iterdir()) == [book]


def test_a_template_names_its_areas_unless_its_status_is_green(run, tmp_path):
    assert run("check", ROOT / "workbooks/aibi-en.xlsx")[1] == "No warnings.\n"
    slip = {"later_count": [10_867, 1162, 2867, 2650, 2670, 9399, 2847, 8006]}
    (book := tmp_path / "a.xlsx").write_bytes(filled_template("aibi", slip, ".xlsx")[0])
    assert "warning: Angicos: A figure is many times" in run("check", book)[1]


def test_a_green_status_does_not_hide_the_warnings_of_the_users_own_formulas(run, book):
    cells = COUNTS | CALLS | {"A9": "All checks pass."}
    book.write_bytes(make(cells, {"xlproj_format": "=2", "status": "=Data!$A$9"}))
    assert LINE in run("check", book)[1]
