"""The templates as release 9d24a92 saved them (format 1), and the add-ins that it installed."""

import json
import sys
from pathlib import Path

import pytest

from tests.hosts.test_add_in_vba import formula
from tests.libreoffice.test_functions import in_calc
from tests.libreoffice.test_templates import CASES, cells, fill
from tests.release.test_python import EXAMPLES, nearly
from tests.support import vba
from tests.support.workbooks import Calculated, Stored, parts, zipped
from tools.calc import add_extension, running_calc

HERE = Path(__file__).parent


def saved(suffix):
    paths = sorted(HERE.glob(f"format1/*{suffix}"))
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def numbers(book):
    """Checks are text, and may be worded anew."""
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book.workbook
        for row in sheet.iter_rows(max_row=80)
        for cell in row
        if isinstance(cell.value, int | float)
    }


@saved(".xlsx")
def test_an_xlsx_calculates_to_its_saved_numbers(path):
    book = Calculated(path.read_bytes())
    assert book.failures == []
    assert numbers(book) == pytest.approx(numbers(Stored(path.read_bytes())), rel=1e-7, abs=1e-6)


@pytest.mark.libreoffice
@saved(".ods")
def test_an_ods_calculates_to_its_saved_numbers_and_follows_new_ones(calc, path):
    entries, table, expected = CASES[path.stem[:-3]]
    calc.open(path.as_uri())
    before = calc.read(table)
    calc.recalculate()
    assert (cells(calc.read(table)), calc.errors()) == (cells(before), [])
    if path.stem.endswith("en"):
        fill(calc, entries)
        assert [row[1] for row in calc.read(table)[1:] if row[1] != ""] == expected


def test_the_released_add_in_works_with_this_package():
    sources = {path.stem: path.read_text(encoding="utf-8") for path in HERE.glob("add_in/*.bas")}
    excel = vba.excel_with(sources)
    for name, example in EXAMPLES.items():
        assert formula(excel, name, *example["arguments"]) == nearly(example["result"]), name


@pytest.mark.libreoffice
def test_the_released_extension_works_with_this_package(office, tmp_path):
    contents, name = (
        parts((HERE / "xlproj.oxt").read_bytes()),
        "pythonpath/xlproj_settings.json",
    )
    contents[name] = contents[name].replace(b'"PYTHON"', json.dumps(sys.executable).encode())
    add_extension(office, tmp_path, zipped(contents))
    with running_calc(office, tmp_path, XLPROJ_LANG="en") as old:
        for name, example in EXAMPLES.items():
            old.open()
            rows = example["result"]
            found = in_calc(old, name, example["arguments"], (len(rows), len(rows[0])))
            assert found == nearly([[x if x is not True else 1 for x in row] for row in rows]), name
