"""The template ``aibi`` that needs no add-in takes a whole state, with the add-in's figures."""

import numpy as np
import openpyxl
import pytest
from pytest import approx

import xlproj
from tests.support.colleagues import InLibreOffice
from tests.support.examples import ROOT, shared_table

COPIES = ROOT / "workbooks" / "no-add-in"
AIBI = COPIES / "aibi-en.xlsx"
YEARS = [1991, 2000, 2010]
TARGETS = list(range(2012, 2036, 2))
PASSES = "All checks pass"


def column(values):
    return [[x] for x in values]


class State:
    """Its counts, and totals that grow by 0.6% a year."""

    def __init__(self, code):
        table = shared_table("brazil_constant_boundaries.csv").query("state == @code")
        self.names = table["name"].tolist()
        self.counts = table[[f"pop_{year}" for year in YEARS]].to_numpy(float)
        self.totals = (self.counts[:, -1].sum() * 1.006 ** (np.array(TARGETS) - 2010)).round()

    def paste_into(self, colleague):
        colleague.type("observed", column([None] * 8))
        colleague.type("area_names", column(self.names))
        for key, year, counts in zip(
            ("older", "earlier", "later"), YEARS, self.counts.T, strict=True
        ):
            colleague.type(f"{key}_year", year)
            colleague.type(f"{key}_count", column(counts.tolist()))
        colleague.type("target_years", [TARGETS])
        colleague.type("given_totals", [self.totals.tolist()])
        return colleague

    def by(self, method):
        return xlproj.call("AREA_PROJECT", self.counts, YEARS, TARGETS, self.totals, method)


def figures(colleague, name="adopted"):
    return [row for row in colleague.read(name, 900) if row[0] != ""]


@pytest.mark.parametrize("path", sorted(COPIES.glob("*.xlsx")), ids=lambda path: path.stem)
def test_it_is_small_and_has_few_tabs(path):
    sheets = openpyxl.load_workbook(path, read_only=True).worksheets
    assert sum(sheet.sheet_state == "visible" for sheet in sheets) <= 15
    assert path.stat().st_size < 3_000_000


def test_a_state_with_every_method_and_a_change(opened):
    state = State("MG")
    colleague = state.paste_into(opened(AIBI))
    assert colleague.cell("status").startswith(PASSES)
    assert figures(colleague) == state.by("blend")
    interval = xlproj.call("BLEND_INTERVAL", state.counts, YEARS, TARGETS[-1], state.totals[-1])
    assert np.array(figures(colleague, "ranges"))[:, -2:] == approx(np.array(interval))

    for label, method in [
        ("Plain AiBi", "aibi"),
        ("Split AiBi", "split"),
        ("Logistic", "logistic"),
    ]:
        colleague.type("adopted_method", label)
        assert figures(colleague) == state.by(method), method

    colleague.type("change_areas", [["Uberaba", None, 2030, 5000]])
    colleague.type("regions", column(["North", "South"] * 100))
    added = np.outer(np.array(state.names) == "Uberaba", np.array(TARGETS) >= 2030) * 5000
    changed = xlproj.call("ROUND_TO_TOTAL", xlproj.call("AREA_ADJUST", state.by("logistic"), added))
    assert figures(colleague) == changed
    assert colleague.read("results_regions", 2)[1] == ["North", *np.sum(changed[:200:2], axis=0)]


@pytest.mark.libreoffice
def test_slips_are_named_and_rows_can_be_deleted(bare_calc):
    state = State("PB")
    colleague = state.paste_into(InLibreOffice(AIBI, bare_calc, anew=False))
    row = 6 + (patos := state.names.index("Patos"))
    later, sums = state.counts.item(patos, -1), state.counts.sum(axis=0).tolist()
    slips = [
        (f"Areas!H{row}", [[later // 10]], [[later]], "Patos: A figure is many times"),
        (f"Areas!H{row}", [["100.674"]], [[later]], "Patos: a figure is stored as text"),
        ("Areas!B229", [["Paraíba", None, None, None, *sums]], [[None] * 7], "may be a total"),
        ("Areas!B229", [["Patos", None, None, None, 9, 9, 9]], [[None] * 7], "listed twice"),
        ("given_totals", [[40_000_000]], [[state.totals.item(0)]], "A total is too far"),
    ]
    for cell, slip, right, words in slips:
        colleague.type(cell, slip)
        assert words in colleague.cell("status")
        colleague.type(cell, right)
    assert colleague.cell("status").startswith(PASSES)
    assert figures(colleague) == state.by("blend")

    bare_calc.delete_rows("Areas", 8, 221)
    state.counts, state.totals = state.counts[:2], np.full(12, state.counts[:2, -1].sum())
    colleague.type("given_totals", [state.totals.tolist()])
    assert colleague.cell("status").startswith(PASSES)
    assert figures(colleague) == state.by("blend")
