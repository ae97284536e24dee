"""As near to Excel as we can check: Microsoft's validator, Excel's limits, and charts' own data."""

import os
import re

import pytest
from lxml import etree

from tests.support.colleagues import formula_copy
from tests.support.examples import ROOT
from tests.support.workbooks import Stored, edited, exported, make, parts
from tools import validator
from xlproj import InputError, cli
from xlproj.books.templates import TEMPLATES
from xlproj.xlsx.limits import excess, excesses
from xlproj.xlsx.package import Package

COUNTS = "code,parent,2000,2010,2022\n" + "".join(
    f"a{n},{'xy'[n % 2]},{9000 + 700 * n},{9500 + 810 * n},{9700 + 990 * n}\n" for n in range(8)
)
PROJECT = ["project", "counts.csv", "--years", "2030", "2040"]
KINDS = {
    **{f"new {name}": [["new", name]] for name in TEMPLATES},
    **{f"export {name}": [["new", name], ["export", "0.xlsx"]] for name in TEMPLATES},
    "export --formulas": [["new", "age-sex"], ["export", "0.xlsx", "--formulas"]],
    "calc": [["new", "town"], ["calc", "0.xlsx"]],
    "project": [PROJECT],
    "project --live": [[*PROJECT, "--live"]],
    "project --formulas": [[*PROJECT, "--formulas"]],
    "export of project": [[*PROJECT, "--live"], ["export", "0.xlsx"]],
    **{path.stem: path for path in sorted((ROOT / "workbooks" / "no-add-in").glob("*-pt.xlsx"))},
}


@pytest.fixture
def faults():
    if not os.environ.get("XLPROJ_VALIDATOR"):  # where it is set, as in CI, nothing is skipped
        pytest.skip("The Open XML validator is not installed: see tools/validator.py")
    return validator.faults


@pytest.fixture(scope="module", params=KINDS)
def written(request, tmp_path_factory):
    if not isinstance(commands := KINDS[request.param], list):
        return commands
    (folder := tmp_path_factory.mktemp("written")).joinpath("counts.csv").write_text(COUNTS)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        for number, words in enumerate(commands):
            assert cli.main([*words, "-o", f"{number}.xlsx", "--lang", "pt"]) == 0
    return folder / f"{number}.xlsx"


def test_the_validator_accepts_it(faults, written):
    assert faults(written) == []


def test_the_validator_finds_a_planted_fault(faults, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(
        edited(make({"A1": 1}), "<sheetData>", "<sheetData><x/>")
    )
    assert "invalid child element" in faults(path)[0]


def test_no_formula_passes_a_limit(written):
    assert list(excesses(Package(written.read_bytes()))) == []


def test_charts_carry_what_their_cells_hold(written):
    book, checked = Stored(written.read_bytes()), 0
    for name, data in parts(book.data).items():
        if re.search(r"charts/chart\d+\.xml$", name):
            for reference in etree.fromstring(data).iter("{*}numRef", "{*}strRef"):
                cells = book[re.sub("[$']", "", reference.findtext("{*}f"))]
                cells = [x for row in cells for x in row] if isinstance(cells, list) else [cells]
                points = {int(x.get("idx")): x.findtext("{*}v") for x in reference.iter("{*}pt")}
                for index, cell in enumerate(cells):
                    if isinstance(cell, int | float):
                        assert float(points[index]) == cell
                    elif cell and reference.tag.endswith("strRef"):
                        assert points[index] == cell
                checked += len(points)
    assert checked > 5


@pytest.mark.parametrize(
    ("fits", "too_much"),
    [
        ("1" + "+1" * 4095, "11" + "+1" * 4096),
        ("N(" * 64 + "((1))" + ")" * 64, "N(" * 65 + "1" + ")" * 65),
        (f"SUM({'1,' * 254}{{1,2}})", f"SUM({'1,' * 255}1)"),
        ('"' + '""(' * 127 + '"', '"' + "x" * 256 + '"'),
    ],
    ids=["characters", "levels", "arguments", "text"],
)
def test_each_limit(fits, too_much):
    assert excess(fits) is None
    [(place, _)] = excesses(Package(make({"A1": "=" + fits, "B2": "=" + too_much})))
    assert place == "Data!B2"


def test_names_that_grow_too_long_become_values(tmp_path):
    names = {"long": f"=SUM({','.join(['Data!$A$1'] * 250)})", "longer": "=long+long+long"}
    cells = {"A1": 10, "B1": "=FPM_DISTANCE(A1)+longer", "B2": "=FPM_DISTANCE(long)"}
    path, said = formula_copy(make(cells, names), tmp_path)
    assert [x for x in said if "became values" in x] == [said[-1]]
    assert "Data!B1" in said[-1]
    assert "more than 8192 characters" in said[-1]
    assert Stored(path.read_bytes())["B1:B2"] == [[10_179 + 7500], [7689]]


def test_an_export_that_would_pass_a_limit_is_refused(tmp_path):
    sums = "+".join([f"SUM({'A1#,' * 250}1)"] * 4)
    data = edited(make({"A1:A1": "=FPM_DISTANCE({1;2})", "C1": "=7"}), "<f>7<", f"<f>{sums}<")
    with pytest.raises(InputError, match=r"Data!C1 in the copy: it would have more than 8192"):
        exported(data, tmp_path)
