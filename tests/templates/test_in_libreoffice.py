"""Real LibreOffice, with no add-in, on the templates and on their exported copies."""

import re

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.examples import LIMEIRA, LIMEIRA_YEARS, ROOT
from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.workbooks import Calculated, Stored, exported, parts, zipped
from xlproj.books.templates import TEMPLATES


def without_results(data):
    """So that LibreOffice has to calculate every formula itself."""
    stripped = {
        name: re.sub(rb"(</f>)<v[ >].*?</v>", rb"\1", part) if "worksheets/" in name else part
        for name, part in parts(data).items()
    }
    return zipped(stripped)


def values(book):
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book.workbook
        for row in sheet.iter_rows(max_row=80)
        for cell in row
        if cell.value not in (None, "")
    }


def nearly(cells):
    """LibreOffice may save TRUE and FALSE as 1 and 0, which they equal."""
    return {
        at: x if isinstance(x, str | bool) else approx(x, rel=1e-7, abs=1e-6)
        for at, x in cells.items()
    }


@needs_libreoffice
@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize("template", TEMPLATES)
def test_an_export_recalculates_to_the_same_values_with_no_error(template, language, tmp_path):
    copy = exported((ROOT / "workbooks" / f"{template}-{language}.xlsx").read_bytes(), tmp_path)
    theirs = Stored(convert(without_results(copy), tmp_path))
    assert [
        at for at, value in values(theirs).items() if str(value).startswith(("#", "Err:"))
    ] == []
    assert values(theirs) == nearly(values(Stored(copy)))
    if template == "saturation":
        expected = np.array(xlproj.saturation_sheet(LIMEIRA, LIMEIRA_YEARS)[1:])
        [(sheet, address)] = theirs.outline.defined_names["results_sheet"].destinations
        iterates = theirs[f"{sheet}!{address.replace('$', '')}"][1 : 1 + len(expected)]
        assert np.array(iterates) == approx(expected, rel=1e-6, abs=1e-5)


@needs_libreoffice
def test_a_template_that_libreoffice_saved_calculates_again(tmp_path):
    original = (ROOT / "workbooks" / "aibi-en.xlsx").read_bytes()
    again = Calculated(convert(original, tmp_path))
    assert again.failures == []
    assert values(again) == nearly(values(Stored(original)))
