"""Slips in the template aibi, typed by hand, that leave every figure plausible."""

import io

import openpyxl
import pytest

from tests.support.examples import ROOT
from tests.support.templates import Filled, filled

EARLIER, LATER = [100_674, 65_803, 32_110], [109_165, 69_259, 33_473]
RIGHT = {
    "area_names": ["Patos", "Sousa", "Mãe d'Água"],
    "earlier_count": EARLIER,
    "later_count": LATER,
    "observed": [],
    "earlier_year": 2010,
    "later_year": 2022,
    "parent_counts": [201_000, 218_000],
    "target_years": [[2030, 2040]],
    "given_totals": [[224_000, 228_000]],
}
OFFICIAL = {"official": [113_000, 71_500, 34_500], "official_year": 2024}
SLIPS = {
    "swapped": ({"earlier_count": LATER, "later_count": EARLIER}, "under the right years?"),
    "pasted twice": ({"earlier_count": LATER}, "The counts of 2010 and 2022 are the same"),
    "no last count": (OFFICIAL | {"later_count": [*LATER[:2], 0]}, "Água has an official estimate"),
    "fraction": (OFFICIAL | {"official": [113_000, 71_500.5, 34_500]}, "Sousa: a count has a frac"),
    "text": (OFFICIAL | {"parent_official": "219 mil"}, "stored as text"),
    "low": ({"low_totals": [[None, 22_000]]}, "The low total of 2040 is under half"),
    "high": ({"high_totals": [[2_300_000]]}, "The high total of 2030 is over twice"),
    "no totals": ({"given_totals": []}, "All checks pass. No totals are given"),
}


def test_the_right_figures_are_green_and_either_apostrophe_finds_an_area():
    book = filled("aibi", **RIGHT | OFFICIAL, chosen_area="mae d\u2019agua")
    assert (book.named("status"), book.named("shown_area")) == ("All checks pass.", "Mãe d'Água")


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_has_a_warning_of_its_own(slip):
    entries, text = SLIPS[slip]
    assert text in filled("aibi", **RIGHT | entries).named("status")


@pytest.mark.parametrize(
    ("name", "moved_to", "sheet"),
    [("later_year", "Areas!$G$5", "Areas"), ("given_totals", "Settings!$C$6:$AZ$6", "Settings")],
)
def test_a_name_that_followed_cells_that_were_cut_is_noticed(name, moved_to, sheet):
    workbook = openpyxl.load_workbook(ROOT / "workbooks" / "aibi-en.xlsx")
    workbook.defined_names[name].attr_text = moved_to
    workbook.save(buffer := io.BytesIO())
    assert f"In the sheet {sheet}, cells were cut" in Filled(buffer.getvalue()).named("status")
