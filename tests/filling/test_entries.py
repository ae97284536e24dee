"""Entries written into a template's named ranges, in an .xlsx and in an .ods."""

import io

import numpy as np
import pytest
from pytest import approx
from python_calamine import CalamineWorkbook

from tests.support.workbooks import assert_sound_package
from xlproj import InputError
from xlproj.jobs.filled_templates import filled_template

NAMES = ["=1+1", "  two  spaces", "<b>&\x07", "0042"]
ENTRIES = {
    "area_names": NAMES,
    "observed": np.array([100.0, 200, 400, 1000]),
    "estimates": [[110], [180], [400], [1200]],
}
MAPE = (0.1 + 0.1 + 0 + 0.2) / 4


def stored(data):
    """Every cell with a value, as a reader that does not calculate sees it."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {
        (name, row, column): value
        for name in book.sheet_names
        for row, line in enumerate(book.get_sheet_by_name(name).to_python(False), 1)
        for column, value in enumerate(line, 1)
        if value != ""
    }


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_the_example_gives_way_to_the_entries_and_their_results(suffix):
    data, result = filled_template("evaluation", ENTRIES, suffix)
    cells, names = stored(data), result.range("area_names")
    column = [x for (s, r, c), x in cells.items() if (s, c) == (names.sheet, names.area.left)]
    assert [x.replace("\x07", " ") for x in column[-4:]] == [x.replace("\x07", " ") for x in NAMES]
    assert approx(MAPE) in [x for x in cells.values() if isinstance(x, float)]
    assert not any("Angicos" in str(x) for x in cells.values() if len(str(x)) < 30)
    if suffix == ".xlsx":
        assert_sound_package(data)


def test_more_rows_than_the_range_holds_are_refused():
    with pytest.raises(InputError, match="no room for all of observed"):
        filled_template("evaluation", {"observed": [1] * 1001}, ".ods")


@pytest.mark.libreoffice
def test_calc_calculates_the_values_that_the_ods_stores(calc, tmp_path):
    rng = np.random.default_rng(0)
    counts = rng.integers(1000, 9000, 60)
    entries = {
        "area_names": [f"Area {n}" for n in range(60)],
        "observed": counts,
        "estimates": counts + rng.integers(-300, 300, 60),
    }
    (path := tmp_path / "filled.ods").write_bytes(filled_template("evaluation", entries, ".ods")[0])
    calc.open(path.as_uri())
    calc.recalculate()
    assert calc.errors() == []
    calc.save((again := tmp_path / "again.ods").as_uri(), "calc8")
    ours, calcs = stored(path.read_bytes()), stored(again.read_bytes())
    assert ours == {at: x if isinstance(x, str) else approx(x, abs=1e-7) for at, x in calcs.items()}
