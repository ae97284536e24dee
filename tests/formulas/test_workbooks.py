"""The committed copies of the templates, and the workbook of ``project --formulas``."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.colleagues import ERROR, InLibreOffice, formula_copy
from tests.support.examples import ROOT
from tests.support.templates import filled
from tests.support.workbooks import parts
from xlproj import cli
from xlproj.functions.curves import CURVES
from xlproj.jobs.filled_templates import filled_template
from xlproj.projection.sharing import METHODS

COPIES = ROOT / "workbooks" / "no-add-in"
RANDOM = np.random.default_rng(0)
EARLIER = RANDOM.integers(2000, 30_000, 8)


def column(values, length=0):
    return [[x] for x in [*np.asarray(values).tolist(), *[None] * length][: length or None]]


def assert_same(colleague, twin, *names):
    for name in names:
        rows = [["" if x is None else x for x in row] for row in twin.named(name)[:60]]
        wanted = [[x if isinstance(x, str) else approx(x, rel=1e-5) for x in row] for row in rows]
        assert colleague.read(name, len(rows)) == wanted, name


@pytest.mark.parametrize("path", sorted(COPIES.glob("*.xlsx")), ids=lambda path: path.stem)
def test_a_copy_needs_nothing_and_holds_no_error(path):
    contents = parts(path.read_bytes())
    assert not [name for name in contents if "externalLink" in name or "metadata" in name]
    for mark in (b"_xlfn.", b" cm=", b't="e"'):
        assert not [n for n, x in contents.items() if mark in x.replace(b'preserve">=', b"</")], (
            mark
        )


def filled_aibi(folder, suffix):
    """Twelve towns, of which one is new, in two regions and with one change."""
    counts = (EARLIER[np.arange(12) % 8, None] * RANDOM.uniform(1, 1.1, (12, 3)).cumprod(1)).round()
    counts[3, :2] = 0
    entries = {
        "area_names": [f"Town {n}" for n in range(12)],
        "counts": np.c_[np.full((12, 3), np.nan), counts],
        "count_years": [None, None, None, 2000, 2010, 2022],
        "observed": [],
        "regions": ["North", "South"] * 6,
        "target_years": [2025, 2030, 2035],
        "given_totals": [None, round(counts[:, -1].sum() * 1.04)],
        "change_areas": ["Town 2"],
        "change_years": [2030],
        "change_add": [5000],
    }
    (path := folder / f"mine{suffix}").write_bytes(filled_template("aibi", entries, suffix)[0])
    return path, entries


def assert_follows_a_change(colleague, entries):
    def assert_as_the_add_in(**changed):
        twin = filled_template("aibi", entries | changed, ".xlsx")[1]
        for name in ("results_projection", "results_intervals", "results_regions"):
            wanted = [
                [x if isinstance(x, str) else approx(x) for x in r] for r in twin.values(name)
            ]
            found = colleague.read(name, len(wanted))
            assert [row[: len(wanted[0])] for row in found] == wanted, name
        return twin.values("status")[0][0]

    assert colleague.cell("status") == assert_as_the_add_in()
    colleague.type("change_add", 8000)
    colleague.type("target_years", [years := [2025, 2030, 2035, 2040]])
    assert_as_the_add_in(change_add=[8000], target_years=years)
    assert not colleague.cell("status").startswith("Out of date")
    colleague.type("later_count", 9000)
    assert colleague.cell("status").startswith("Out of date")  # for the backtest
    colleague.type("Areas!B18", [["One more", None, None, None, 400, 500, 600]])
    assert colleague.cell("adopted") == ERROR
    assert "only the areas that it was exported with" in colleague.cell("status")


def test_the_copy_of_a_filled_aibi(opened, tmp_path):
    path, entries = filled_aibi(tmp_path, ".xlsx")
    copy, said = formula_copy(path.read_bytes(), tmp_path)
    assert [line for line in said if "became values" in line and "BACKTEST" not in line] == []
    assert_follows_a_change(opened(copy), entries)


@pytest.mark.libreoffice
def test_the_copy_of_an_aibi_filled_for_calc(calc, bare_calc, tmp_path):
    path, entries = filled_aibi(tmp_path, ".ods")
    calc.open(path.as_uri())
    calc.save((saved := tmp_path / "saved.xlsx").as_uri(), "Calc MS Excel 2007 XML")
    copy, said = formula_copy(saved.read_bytes(), tmp_path)
    assert [line for line in said if "became values" in line and "BACKTEST" not in line] == []
    assert_follows_a_change(InLibreOffice(copy, bare_calc, anew=False), entries)


@pytest.mark.parametrize("counts", [2, 3, 4, 8])
def test_town(opened, counts):
    years = np.array([1950, 1960, 1970, 1980, 1991, 2000, 2010, 2022])[-counts:]
    pops = (60_000 / (1 + np.exp(-0.05 * (years - 1985))) * (1 + 0.01 * np.cos(years))).round()
    entries = {
        "years": column(years[::-1], 12),
        "counts": column(pops[::-1], 12),
        "urban_counts": column((pops * (years - 1900) / 140).round()[::-1], 12),
        "rural_counts": column([], 12),
        "first_year": 2020,
        "horizon": 35,
    }
    colleague = opened(COPIES / "town-en.xlsx")
    for name, values in entries.items():
        colleague.type(name, values)
    assert_same(colleague, filled("town", **entries), "results_plan", "results_comparison")

    for key, adopted in [*((key, None) for key in CURVES if counts == 4), ("logistic", 70_000)]:
        colleague.type("curve", CURVES[key].label)
        colleague.type("adopted", adopted)
        [wanted] = xlproj.call("GROWTH_CURVE", pops, years, range(2020, 2056), key, adopted)
        assert np.ravel(colleague.read("plan_population", 36)) == approx(wanted, abs=0.6), key


def test_saturation(opened):
    colleague = opened(COPIES / "saturation-pt.xlsx")
    colleague.type("counts", counts := [[10_000], [16_000], [24_000]])
    [[wanted]] = xlproj.call("SATURATION_NEWTON", counts, colleague.read("years"))
    assert colleague.cell("saturation_by_xlproj") == approx(wanted, rel=1e-9)


@pytest.mark.libreoffice
@pytest.mark.parametrize("template", ["town", "evaluation"])
def test_a_template_for_calc_can_be_exported_too(calc, bare_calc, tmp_path, template):
    cli.main(["new", template, "-o", str(source := tmp_path / "mine.ods")])
    calc.open(source.as_uri())
    calc.save((saved := tmp_path / "saved.xlsx").as_uri(), "Calc MS Excel 2007 XML")
    colleague = InLibreOffice(formula_copy(saved.read_bytes(), tmp_path)[0], bare_calc)
    name, value, table = {
        "town": ("horizon", 40, "results_plan"),
        "evaluation": ("observed", 14_000, "results_measures"),
    }[template]
    colleague.type(name, value)
    calc.paste(name, [[value]])
    wanted = [
        [x if isinstance(x, str) else approx(x) for x in row] for row in calc.read(table)[:50]
    ]
    assert colleague.read(table, 50) == wanted


@pytest.mark.parametrize("method", [key for key, x in METHODS.items() if not x.regression])
def test_a_projection_follows_its_basis(opened, run, tmp_path, method):
    def project(total, *options):
        (tmp_path / "t.csv").write_text(f"code,2030\nx,{total}\ny,40000\n")
        output = tmp_path / f"{total}.xlsx"
        arguments = (
            "--totals",
            tmp_path / "t.csv",
            "--years",
            2030,
            "--method",
            method,
            "-o",
            output,
        )
        assert run("project", tmp_path / "a.csv", *arguments, *options)[0] == 0
        return opened(output)

    rows = [
        f"a{n},{'xy'[n % 2]},{p},{p + 90 * n},{p + 300 * n - 200}" for n, p in enumerate(EARLIER)
    ]
    (tmp_path / "a.csv").write_text("\n".join(["code,parent,2000,2010,2022", *rows]))
    wanted = project(90_000).read("projected")
    colleague = project(80_000, "--formulas")
    assert not colleague.cell("status").startswith("Out of date")
    colleague.type("group_totals", [[colleague.cell("group_totals"), 90_000]])
    assert colleague.read("projected") == wanted
    assert colleague.cell("status").startswith("Out of date")


def test_a_projection_too_large_for_formulas_is_refused_before_it_is_written(run, tmp_path):
    rows = [f"a{n},{1000 + n},{1100 + n}" for n in range(5000)]
    (counts := tmp_path / "a.csv").write_text("\n".join(["code,2010,2022", *rows]))
    output = tmp_path / "b.xlsx"
    status, said = run("project", counts, "--years", "2025-2042", "-o", output, "--formulas")
    assert (status, output.exists()) == (2, False)
    assert "5000 areas and 18 years" in said
    assert "--only" in said
