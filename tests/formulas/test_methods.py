"""Each sheet follows new figures, in other programs, as the function does."""

import re

import pytest
from pytest import approx

import xlproj
from tests.formulas.cases import calls
from tests.support.colleagues import ERROR, book_of_calls, formula_copy
from tests.support.workbooks import Stored, assert_sound_package, parts
from xlproj.formulas.notation.sheet import declaration_of
from xlproj.functions import FUNCTIONS
from xlproj.xlsx.addresses import Area

OF_EXCEL_2007 = {
    "ABS", "AND", "ASINH", "AVERAGE", "CHOOSE", "COLUMNS", "COUNT", "COUNTBLANK", "COUNTIF", "EXP",
    "IF", "IFERROR", "INDEX", "INT", "ISNUMBER", "LARGE", "LN", "MATCH", "MAX", "MEDIAN", "MIN",
    "N", "NA", "NOT", "OR", "PERCENTILE", "ROUND", "ROWS", "SIGN", "SMALL", "SQRT", "SUM", "SUMIF",
    "SUMPRODUCT", "SUMSQ", "TINV",
}  # fmt: skip


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XLPROJ_LANG", "en")
        book = book_of_calls({title: call[:2] for title, call in calls(0).items()})
        path, said = formula_copy(book, tmp_path_factory.mktemp("methods"))
    assert [line for line in said if "became values" in line] == []
    return path


def expected(name, arguments, tolerance):
    def cell(x):
        if isinstance(x, str):
            return ERROR if x == "#NUM!" else x
        return approx(float(x), rel=tolerance, abs=tolerance)

    rows = [[cell(x) for x in row] for row in xlproj.call(name, *arguments)]
    return Area.at((200, 1), len(rows), len(rows[0])), rows


def test_every_sheet_has_a_case():
    declared = {name for name, function in FUNCTIONS.items() if declaration_of(function)}
    assert declared == {name for name, *_ in calls(0).values()}


def test_new_figures_give_what_xlproj_gives(copy, opened):
    colleague = opened(copy)
    for seed in range(1, 5):
        for title, (_, arguments, _) in calls(seed).items():
            colleague.type_arguments(title, arguments)
        wanted = {title: expected(*call) for title, call in calls(seed).items()}
        found = {title: colleague.read(f"{title}!{area}") for title, (area, _) in wanted.items()}
        assert {title: found[title] for title in found if found[title] != wanted[title][1]} == {}


def test_the_stored_values_are_right_before_any_recalculation(copy):
    book = Stored(copy.read_bytes())
    area, rows = expected(*calls(0)["aibi"])
    assert book[f"aibi!{area}"] == rows
    lines = [[x for x in row if isinstance(x, float)] for row in book["1 AIBI_PROJECT!A1:Z60"]]
    assert [line[-3:] for line in lines if len(line) > 6] == rows


def test_the_formulas_are_plain(copy):
    assert_sound_package(data := copy.read_bytes())
    text = b"".join(x for name, x in parts(data).items() if "worksheets" in name).decode()
    formulas = re.sub('"[^"]*"', "", " ".join(re.findall("<f>(.*?)</f>", text)))
    assert set(re.findall(r"([A-Za-z_.]+)\(", formulas)) <= OF_EXCEL_2007
    assert not re.search(r'<f [^>]*t="array"| cm=', text)
    assert "xl/metadata.xml" not in parts(data)
