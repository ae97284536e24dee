"""The first sheets: the area picked, its chart, and the line of status."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.examples import ROOT
from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.printing import assert_worth_printing
from tests.support.templates import filled
from tests.support.workbooks import Stored, drawn, exported
from xlproj.books.templates import TEMPLATES

POPS = np.array([[9000, 10_000], [30_000, 31_000], [5000, 6000]])
THREE = {"area_names": list("abc"), "earlier_count": POPS[:, 0], "later_count": POPS[:, 1]}


def test_the_picked_area_is_shown_and_drawn_in_the_order_of_time():
    years, totals = [2020, 2010], [55_000, 51_000]
    book = filled(
        "aibi", **THREE, observed=[], chosen_area="c", target_years=[years], given_totals=[totals]
    )
    blend = xlproj.blend_project(POPS, [1991, 2000], years, totals)[2]
    low, high = xlproj.blend_interval(POPS, [1991, 2000], 2020, 55_000)[2]
    rows = book.named("chosen_projections")
    assert (rows[0][:3], rows[1][1:3]) == (["c", 2020, 2010], approx(blend, abs=1))
    band, *_, bold, _, counts = drawn(book, (ROOT / "workbooks/aibi-en.xlsx").read_bytes())
    assert [*dict.fromkeys(bold)] == [(2000, 6000), (2010, rows[1][2]), (2020, rows[1][1])]
    assert set(counts) == {(1991, 5000), (2000, 6000)}
    assert (band[0], sorted(y for _, y in band[-2:])) == ((2000, 6000), approx([low, high]))


@pytest.mark.parametrize(
    ("typed", "shown", "note"),
    [
        ("patos", "Patos (PB)", "Your figures"),
        ("Sao Bento (PB)", "São Bento", "Your figures"),
        (22, "Bom Jesus (22)", "Your figures"),
        ("Bom Jesus", "São Bento", 'Several areas are called "Bom Jesus"'),
        ("Patos (MG)", "São Bento", 'No area is called "Patos (MG)"'),
    ],
)
def test_the_picker_finds_an_area_or_says_why_not(typed, shown, note):
    counts = [1000, 9000, 2000, 3000]
    book = filled(
        "evaluation",
        area_names=["Patos (PB)", "São Bento", "Bom Jesus", "Bom Jesus"],
        area_codes=[10, 11, 21, 22],
        observed=counts,
        estimates=counts,
        chosen_area=typed,
    )
    assert (book.named("shown_area"), book.named("status")) == (shown, "All checks pass.")
    assert note in book.named("picker_note")


def test_checks_that_pass_take_one_line_and_a_slip_is_told_once():
    assert filled("aibi", **THREE, observed=[]).named("status") == "All checks pass."
    book = filled("aibi", **THREE | {"later_count": [1, -2, 3]}, observed=[])
    assert (book.named("status"), book.named("trouble_count")) == (
        "Data: b: a figure is negative.",
        1,
    )


@pytest.mark.parametrize("template", ["aibi", "age-sex", "symptomatic", "evaluation"])
def test_the_examples_are_green(template):
    book = Stored((ROOT / "workbooks" / f"{template}-en.xlsx").read_bytes())
    assert book["Start!A2"].startswith("All checks pass.")


def test_with_no_older_count_the_backtest_projects_the_observed_one():
    counts = np.c_[POPS, [10_500, 31_500, 7000]]
    book = filled("aibi", **THREE, observed=counts[:, 2])
    expected = xlproj.backtest(counts, [1991, 2000, 2010])[1:]
    assert book["Backtest!B6:C15"] == [approx(row[:2]) for row in expected]


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_sheet_of_an_example_is_empty(template):
    book = Stored((ROOT / "workbooks" / f"{template}-en.xlsx").read_bytes())
    shown = {sheet.title for sheet in book.outline if sheet.sheet_state == "visible"}
    for sheet in shown - {"Settings", "Changes", "Sources", "Districts", "For the plan"}:
        cells = (x for row in book[f"{sheet}!A5:H30"] for x in row)
        assert any(isinstance(x, int | float) for x in cells), sheet


@needs_libreoffice
@pytest.mark.parametrize("template", TEMPLATES)
def test_every_page_of_an_export_is_worth_printing(template, tmp_path):
    copy = exported((ROOT / "workbooks" / f"{template}-pt.xlsx").read_bytes(), tmp_path)
    (path := tmp_path / "printed.pdf").write_bytes(convert(copy, tmp_path, "pdf"))
    assert_worth_printing(path, template)
