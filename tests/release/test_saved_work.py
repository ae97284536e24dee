"""The templates as the releases saved them, and today's, filled in by the released names."""

from functools import cache

import pytest

from tests.release.probes import templates
from tests.release.probes.figures import is_number, lost
from tests.release.releases import each
from tests.support.workbooks import Calculated, Stored

new = cache(templates.new)
each_filling = each(lambda release: release.facts["templates"])


def each_saved(suffix):
    return each(lambda release: [name for name in release.files if name.endswith(suffix)])


def assert_as_recorded(release, key, results):
    recorded = release.facts["templates"][key]["results"]
    assert any(recorded.values())
    losses = {name: lost(figures, results[name]) for name, figures in recorded.items()}
    assert {name: figures for name, figures in losses.items() if figures} == {}


def refilled(release, key, data):
    return templates.refilled(data, key, release.facts["templates"][key]["names"])


def numbers(book):
    """Checks are text, and may be worded anew."""
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book.workbook
        for row in sheet.iter_rows(max_row=templates.ROWS)
        for cell in row
        if is_number(cell.value)
    }


@each_saved(".xlsx")
def test_a_saved_xlsx_calculates_to_its_saved_numbers(release, key):
    book, saved = Calculated(release.files[key]), Stored(release.files[key])
    assert book.failures == []
    assert numbers(book) == pytest.approx(numbers(saved), rel=1e-7, abs=1e-6)


@each_filling
def test_a_saved_xlsx_follows_new_entries(release, key):
    saved = release.files[f"{key.split()[0]}-en.xlsx"]
    assert_as_recorded(release, key, refilled(release, key, saved))


@each_filling
def test_todays_xlsx_takes_the_released_names(release, key):
    assert_as_recorded(release, key, refilled(release, key, new(key.split()[0])))


@pytest.mark.libreoffice
class TestInCalc:
    @pytest.fixture(autouse=True)
    def _calc(self, calc, tmp_path):
        self.calc, self.path = calc, tmp_path / "book.ods"

    def open(self, data):
        self.path.write_bytes(data)
        self.calc.open(self.path.as_uri())

    def refilled(self, release, key):
        names = release.facts["templates"][key]["names"]
        for name, rows in templates.entries(key, names).items():
            self.calc.paste(name, rows, clear=True)
        return templates.results(names, self.calc.read)

    @each_saved(".ods")
    def test_a_saved_ods_calculates_to_its_saved_numbers(self, release, key):
        names = release.facts["templates"][key.rpartition("-")[0]]["names"]
        self.open(release.files[key])
        saved = templates.results(names, self.calc.read)
        self.calc.recalculate()
        assert self.calc.errors() == []
        found = templates.results(names, self.calc.read)
        assert [figure for name in saved for figure in lost(saved[name], found[name])] == []

    @each_filling
    def test_a_saved_ods_follows_new_entries(self, release, key):
        self.open(release.files[f"{key.split()[0]}-en.ods"])
        assert_as_recorded(release, key, self.refilled(release, key))

    @each_filling
    def test_todays_ods_takes_the_released_names(self, release, key):
        self.open(new(key.split()[0], suffix=".ods"))
        assert_as_recorded(release, key, self.refilled(release, key))
