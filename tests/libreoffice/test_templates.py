"""The .ods templates, filled in in a real Calc."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.printing import assert_worth_printing
from tests.support.templates import Filled, filled
from tests.support.workbooks import Stored, exported, parts, zipped
from xlproj import cli
from xlproj.books.templates import TEMPLATES, ods_path
from xlproj.hosts.headless import recalculate
from xlproj.jobs.filled_templates import filled_template

pytestmark = pytest.mark.libreoffice

AREAS = 40
RANDOM = np.random.default_rng(0)
NAMES = [f"n{i}" for i in range(AREAS)]
POPS = (RANDOM.lognormal(9, 1, (AREAS, 1)) * RANDOM.uniform(1, 1.2, (AREAS, 4)).cumprod(1)).round()
TOTAL = POPS[:, 3].sum()
SEED = (POPS[:, 2:3] * RANDOM.dirichlet([30] * 17, AREAS)).round()
AGES = (SEED.sum(axis=0) * RANDOM.uniform(1, 1.2, 17)).round()
BIRTHS = RANDOM.poisson(0.02 * POPS[:, 1:]).T
PAST = {"area_names": NAMES, "earlier_count": POPS[:, 1], "later_count": POPS[:, 2]}

# What to paste into each template, a named table of results, and its second column.
CASES = {
    "aibi": (
        PAST
        | {"older_count": POPS[:, 0], "older_year": 1980, "observed": POPS[:, 3]}
        | {"given_totals": TOTAL},
        "results_blend",
        approx(xlproj.blend_project(POPS[:, :3], [1980, 1991, 2000], 2010, TOTAL)[:, 0], abs=1),
    ),
    "saturation": (
        {"counts": [12_600, 17_241, 27_962]},
        "results_sheet",
        approx(
            [
                row[1]
                for row in xlproj.saturation_sheet([12_600, 17_241, 27_962], [1934, 1940, 1950])[1:]
            ]
        ),
    ),
    "town": (
        {"years": [2000, 2010, 2022], "counts": [9000, 9500, 9100], "curve": "Arithmetic"}
        | {"urban_counts": [5000, 6000, 6500], "rural_counts": "", "horizon": 4},
        "results_plan",
        approx(9000 + (np.arange(2027, 2032) - 2000) * 100 / 22, abs=0.5),
    ),
    "age-sex": (
        {
            "area_names": NAMES,
            "chosen_area": "n3",
            "chosen_method": "Cohorts",
            "traced_sex": "Women",
        }
        | {
            f"{sex}_{name}": factor * values
            for sex, factor in (("men", 1), ("women", 2))
            for name, values in (("earlier", POPS[:, 1]), ("seed", SEED), ("age_totals", AGES))
        },
        "results_men",
        approx(xlproj.logistic_consistency(POPS[:, 1], SEED, 1991, 2000, 2010, AGES).sum(1), abs=1),
    ),
    "symptomatic": (
        PAST
        | {"parent_total": TOTAL}
        | {f"{x}_indicators": BIRTHS[i] for i, x in enumerate(("earlier", "later", "target"))},
        "results_estimates",
        approx(
            xlproj.symptomatic_estimate(
                POPS[:, 1], POPS[:, 2], *BIRTHS, 2000, 2007, 2010, TOTAL, "difference"
            ),
            abs=1,
        ),
    ),
    "evaluation": (
        {"area_names": NAMES, "area_codes": list(range(1, AREAS + 1)), "observed": POPS[:, 3]}
        | {"estimates": POPS[:, :3], "neighbours": [[n, n + 1] for n in range(1, AREAS - 1)]},
        "results_clusters",
        approx(POPS[:, 0] / POPS[:, 3] - 1),
    ),
}


def open_new(calc, folder, template, language="en"):
    path = folder / f"{template}.ods"
    assert cli.main(["new", template, "-o", str(path), "--lang", language]) == 0
    calc.open(path.as_uri())


def fill(calc, entries):
    for name, values in entries.items():
        rows = np.atleast_1d(values)
        calc.paste(name, rows.reshape(len(rows), -1).tolist(), clear=True)


def cells(rows):
    """Without the empty ones, and with numbers to compare loosely."""
    return {
        (row, column): x if isinstance(x, str | tuple) else approx(float(x), rel=1e-6, abs=1e-5)
        for row, values in enumerate(rows)
        for column, x in enumerate(values)
        if x not in (None, "")
    }


@pytest.mark.parametrize("template", TEMPLATES)
def test_results_and_charts_follow_the_inputs(calc, tmp_path, template):
    entries, table, expected = CASES[template]
    open_new(calc, tmp_path, template)
    charts = calc.charts()
    fill(calc, entries)
    assert [row[1] for row in calc.read(table)[1:] if row[1] != ""] == expected
    assert calc.errors() == []
    assert all(repr(old) != repr(new) for old, new in zip(charts, calc.charts(), strict=True))
    assert charts

    calc.save((path := tmp_path / "filled.ods").as_uri(), "calc8")
    calc.open(path.as_uri())
    # Reopened, every cell is that of the .xlsx form, but for the advice on how to calculate.
    twin = filled(template, **entries)
    for sheet in (x.title for x in twin.outline if x.sheet_state == "visible"):
        address = f"{sheet}!A4:Z{22 if sheet == 'Study' else 1010}"
        assert cells(calc.read(address)) == cells(twin[address]), sheet


@pytest.mark.parametrize(
    ("template", "language"), [*((t, "pt") for t in TEMPLATES), ("aibi", "en")]
)
def test_saved_as_xlsx_it_is_calculated_and_exported(calc, tmp_path, template, language):
    open_new(calc, tmp_path, template, language)
    calc.recalculate()
    assert calc.errors() == []
    calc.save((path := tmp_path / "saved.xlsx").as_uri(), "Calc MS Excel 2007 XML")
    table = CASES[template][1]
    ours = Filled(path.read_bytes())
    assert ours.failures == []
    assert cells(ours.named(table)) == cells(calc.read(table))
    copy = exported(path.read_bytes(), tmp_path)
    sheets = ours.outline.sheetnames
    assert Stored(copy).outline.sheetnames[: len(sheets)] == sheets
    assert recalculate(copy).xlproj_cells == {}


def test_after_calc_the_arrays_still_have_their_room(calc, tmp_path):
    open_new(calc, tmp_path, "aibi")
    fill(calc, {"observed": ""})
    calc.save((path := tmp_path / "saved.xlsx").as_uri(), "Calc MS Excel 2007 XML")
    path.write_bytes(Filled(path.read_bytes()).data)
    calc.open(path.as_uri())
    fill(calc, CASES["aibi"][0])
    assert [row[0] for row in calc.read("compared")[:AREAS]] == approx(
        xlproj.aibi_project(POPS[:, 1], POPS[:, 2], TOTAL)[:, 0]
    )


def test_a_bad_cell_is_named_and_its_mending_brings_the_results_back(calc, tmp_path):
    open_new(calc, tmp_path, "aibi")
    before = calc.read("results_plain")
    calc.paste("later_count", [["x"]])
    assert "Afonso Bezerra: a figure is stored as text" in calc.read("status")[0][0]
    assert [row[1] for row in calc.read("results_plain")[1:3]] == ["See the checks.", ""]
    calc.save((path := tmp_path / "saved.ods").as_uri(), "calc8")
    calc.open(path.as_uri())
    calc.paste("later_count", [[10867]])
    assert calc.read("results_plain") == before


def test_it_holds_a_thousand_areas_and_says_when_there_are_more(calc, tmp_path):
    open_new(calc, tmp_path, "aibi")
    pops, names = np.tile(POPS, (25, 1)), [f"n{i}" for i in range(1000)]
    fill(calc, {"area_names": names, "earlier_count": pops[:, 1], "later_count": pops[:, 2]})
    fill(calc, {"given_totals": 25 * TOTAL})
    last = xlproj.aibi_project(POPS[:, 1], POPS[:, 2], TOTAL)[-1, 0]
    assert calc.read("results_plain")[-1][:2] == ["n999", approx(last, abs=1)]
    assert calc.read("data_status") == [["OK"]]
    calc.paste("Areas!B1006", [["one more"]])
    assert "first 1000 areas" in calc.read("data_status")[0][0]


def test_rows_may_be_inserted_sorted_and_deleted(calc, tmp_path):
    def assert_projects(rows):
        totals = calc.read("parent_totals")[0][:1]
        expected = xlproj.blend_project(pops[rows], [1991, 2000], 2010, totals)[:, 0]
        found = {row[0]: row[1] for row in calc.read("results_projection")[1:] if row[0]}
        assert found == approx(dict(zip(names[rows].tolist(), expected, strict=True)), abs=1)
        assert (calc.read("status"), calc.errors()) == ([["All checks pass."]], [])

    names, pops = np.array(NAMES), POPS[:, 1:3]
    open_new(calc, tmp_path, "aibi")
    fill(calc, {name: values[1:] for name, values in PAST.items()} | {"observed": ""})
    calc.insert_rows("Areas", 6)
    calc.paste("Areas!B6", [["n0", None, None, None, None, *pops[0].tolist()]])
    assert_projects(slice(None))
    calc.delete_rows("Areas", 6, 3)
    calc.sort("Areas!A6:T42", 7)
    assert_projects(slice(3, None))
    calc.insert_rows("Areas", 4)
    assert "A row was inserted or deleted above the areas" in calc.read("status")[0][0]


@pytest.mark.parametrize(
    ("template", "last_column"), [("age-sex", "CE"), ("symptomatic", "AH"), ("evaluation", "H")]
)
def test_so_may_those_of_the_other_templates(calc, tmp_path, template, last_column):
    def results():
        return {row[0]: row[1] for row in calc.read(table)[1:] if row[0]}

    table = {"evaluation": "results_brackets"}.get(template, CASES[template][1])
    open_new(calc, tmp_path, template)
    before = results()
    first = calc.read(f"Areas!A6:{last_column}6")
    calc.delete_rows("Areas", 6)
    assert len(results()) == len(before) - 1
    calc.insert_rows("Areas", 6)
    calc.paste("Areas!A6", [[None if x == "" else x for x in first[0]]])
    calc.sort(f"Areas!A6:{last_column}{5 + len(before)}", 1, False)
    assert [*results()] != [*before]
    assert results() == approx(before, abs=1)
    assert (calc.read("status"), calc.errors()) == ([["All checks pass."]], [])


@pytest.mark.parametrize("named_by_corners", [False, True], ids=["new", "as in 0.2.0"])
def test_a_change_in_an_inner_column_of_an_input_is_followed(calc, tmp_path, named_by_corners):
    files = parts(ods_path("aibi", "en").read_bytes())
    if named_by_corners:
        span, corner = b"INDEX([$Areas.$C:.$H];6;1)", b"INDEX([$Areas.$C:.$C];6)"
        assert span in files["content.xml"]
        files["content.xml"] = files["content.xml"].replace(span, corner)
    (path := tmp_path / "aibi.ods").write_bytes(zipped(files))
    calc.open(path.as_uri(), hidden=not named_by_corners)  # a hidden document starts no job
    fill(calc, CASES["aibi"][0])
    calc.read("results_projection")
    calc.paste("older_count", [[older := round(0.7 * POPS[0, 0])]])
    pops = np.array([[older, *POPS[0, 1:3]], *POPS[1:, :3]])
    expected = xlproj.blend_project(pops, [1980, 1991, 2000], 2010, TOTAL)[0, 0]
    assert calc.read("results_projection")[1][1] == approx(expected, abs=1)


def test_a_filled_ods_stores_what_calc_calculates(calc, tmp_path):
    entries = CASES["aibi"][0] | {"change_areas": "n3", "change_years": 2015, "change_add": 500}
    data, ours = filled_template("aibi", entries | {"regions": ["a", "b", "a"]}, ".ods")
    (path := tmp_path / "filled.ods").write_bytes(data)
    calc.open(path.as_uri())
    tables = [f"results_{x}" for x in ("projection", "regions", "intervals", "plain")]
    stored = [cells(calc.read(name)) for name in ("status", *tables)]
    calc.recalculate()
    assert stored == [cells(calc.read(name)) for name in ("status", *tables)]
    assert stored == [cells(ours.values(name)) for name in ("status", *tables)]


def test_the_print_ranges_follow_the_areas(calc, tmp_path):
    cli.main(["new", "aibi", "-o", str(path := tmp_path / "new.ods")])
    calc.open(path.as_uri(), hidden=False)  # a hidden document starts no job
    assert calc.last_printed_rows()["Blend"] < 40
    fill(calc, {"area_names": NAMES * 3})
    fill(calc, {"target_years": [range(2001, 2041)]})
    rows = calc.last_printed_rows()
    assert (rows["Blend"], rows["Low total"], rows["Start"]) == (5 + 3 * AREAS, 6, 6 + 40)


def test_the_headers_stay_in_view():
    settings = parts(ods_path("aibi", "pt").read_bytes())["settings.xml"]
    assert b'"VerticalSplitPosition" config:type="int">5<' in settings


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_page_of_an_example_is_worth_printing(calc, tmp_path, template):
    open_new(calc, tmp_path, template, "pt")
    calc.save((path := tmp_path / "printed.pdf").as_uri(), "calc_pdf_Export")
    assert_worth_printing(path, template)
