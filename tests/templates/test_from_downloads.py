"""The templates of areas, filled in from the downloads: project's figures, and every slip."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import xlproj
from tests.support.examples import ROOT
from xlproj.books.templates import filler
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.jobs.filled_templates import filled_template
from xlproj.projection.evidence import intervals

DATA = ROOT.parent / "shared" / "data"
DOWNLOADS = DATA / "downloads"
pytestmark = pytest.mark.skipif(not DOWNLOADS.exists(), reason="needs ../shared/data")
PARAIBA = ProjectRequest(
    files=[DOWNLOADS / "sidra_tabela202_2000_2010.xlsx", DOWNLOADS / "sidra_tabela9514_2022.xlsx"],
    years=[2030, 2035, 2040],
    output=Path("unused.xlsx"),
    totals=DOWNLOADS / "projecoes_2024_tab2_grupo_quinquenal.xlsx",
    official=DOWNLOADS / "estimativa_dou_2024.xls",
    only=["PB"],
)


def loaded(template, **options):
    outcome = projected(replace(PARAIBA, **options), lambda _: None)
    return outcome, dict(filler(template).entries(outcome.projection, outcome.ages))


def calculated(template, entries):
    result = filled_template(template, entries, ".xlsx")[1]
    return result.values("status")[0][0], result


def figures(result, name):
    return np.array([row[1:] for row in result.values(name)[1:]], float)


@pytest.mark.parametrize(
    "options",
    [
        {"only": ["MS"], "method": "aibi", "factors": "ibge-2024", "years": [2024, 2030]},
        {"only": ["DF"]},
        {"only": ["RO"], "method": "arithmetic"},
        {"only": ["AC"], "method": "geometric", "official": None},
        # Four of its towns lack the count of 2000, and have no origin that we know.
        {"only": ["GO"], "base": [2000, 2010], "official": None, "method": "split"},
    ],
    ids=lambda options: options["only"][0],
)
def test_aibi_has_the_figures_of_project(options):
    outcome, entries = loaded("aibi", **options)
    status, result = calculated("aibi", entries)
    assert (figures(result, "results_projection") == outcome.projection.results).all()
    assert status.startswith("All checks pass.") != ("base" in options), status


def test_so_it_has_with_changes_regions_and_a_low_total(tmp_path):
    texts = {
        "changes": "area,from,year,add,set,outside\nIçara,2026,2035,5000,,\nLaguna,,2035,,50000,\n"
        "Joinville,,2032,,700000,\nItajaí,,2030,800,,yes",
        "regions": "area,Coast\nLaguna,South\nIçara,South\nJoinville,North",
        "low": "state,2030,2035,2040\nSC,8600000,8900000,9100000",
    }
    for name, text in texts.items():
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    paths = {name: tmp_path / f"{name}.csv" for name in texts}
    outcome, entries = loaded("aibi", only=["SC"], **paths)
    p, (status, result) = outcome.projection, calculated("aibi", entries)
    assert status.startswith("All checks pass.")
    assert (figures(result, "results_blend") == p.results).all()
    assert (figures(result, "results_low") == p.variants["low"].results).all()
    ranges = figures(result, "results_intervals")
    assert ranges == pytest.approx(intervals(p).reshape(ranges.shape), abs=0.51)
    south = [area.name in ("Laguna", "Içara") for area in p.areas]
    assert ["South", *p.results[south].sum(axis=0)] in result.values("results_regions")


@cache
def paraiba():
    return loaded("aibi")[1]


def with_rows(rows, columns=("area_codes", "area_names", "counts", "official")):
    return paraiba() | {name: [paraiba()[name][row] for row in rows] for name in columns}


def without(name):
    return [row for row, own in enumerate(paraiba()["area_names"]) if own != name]


SLIPS = {
    "counts backwards": (
        lambda: paraiba() | {"counts": paraiba()["counts"][:, [0, 1, 2, 5, 4, 3]]},
        "Changed since loading: Água Branca",
    ),
    "the last two counts swapped, typed": (
        lambda: (
            paraiba()
            | {
                "counts": paraiba()["counts"][:, [0, 1, 2, 3, 5, 4]],
                "loaded": None,
                "parent_counts": None,
            }
        ),
        "Is each column under its own year?",
    ),
    "the official year": (
        lambda: paraiba() | {"official_year": 2025},
        "Changed since loading: Year of the official estimate",
    ),
    "a digit in a total": (
        lambda: paraiba() | {"given_totals": [4_246_698, 4_304_532, 4_836_837]},
        "The total of 2040 is out of line",
    ),
    "a town left out": (lambda: with_rows(without("Santa Rita")), "loading: Santa Rita."),
    "typed with codes": (
        lambda: with_rows(range(203)) | {"loaded": None},
        "PB has 223 municipalities, and the list has 203",
    ),
    "typed with no codes": (
        lambda: with_rows(without("Santa Rita")) | {"loaded": None, "area_codes": None},
        "Are all the areas listed",
    ),
    "pasted twice": (
        lambda: with_rows([*range(223), paraiba()["area_names"].index("Patos")]),
        "Patos (2510808) is listed twice",
    ),
    "only the names sorted": (
        lambda: with_rows(range(222, -1, -1), ["area_names"]),
        "Changed since loading",
    ),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_has_a_warning_of_its_own(slip):
    entries, text = SLIPS[slip]
    assert text in calculated("aibi", entries())[0]


def test_whole_rows_may_be_sorted():
    status, result = calculated("aibi", with_rows(range(222, -1, -1)))
    assert status == "All checks pass."
    assert result.values("results_projection")[1][0] == "Zabelê"


def test_a_template_holds_one_parent():
    with pytest.raises(xlproj.InputError, match=r"one parent.*RN, PB.*--only"):
        loaded("aibi", only=["PB", "RN"])


def test_age_and_sex_has_the_figures_of_project():
    names = ("sidra_tabela1378_paraiba_age_sex_2010", "sidra_tabela9514_paraiba_age_sex_2022")
    files = [DOWNLOADS / f"{name}.xlsx" for name in names]
    outcome, entries = loaded("age-sex", files=files, ages=True)
    status, result = calculated("age-sex", entries)
    assert status == "All checks pass."
    for index, sex in enumerate(("men", "women")):
        table = figures(result, f"results_{sex}_cohorts")[:, 1:]
        assert (table == outcome.ages.results[:, -1, index]).all()


@pytest.mark.parametrize("method", ["blend", "ratio"])
def test_symptomatic_has_the_figures_of_project(method, tmp_path):
    table = pd.read_csv(
        DATA / "brazil_indicators.csv", usecols=["code", "year", "births", "deaths"]
    )
    table[table.code // 100_000 == 25].to_csv(path := tmp_path / "vital.csv", index=False)
    options = {"files": PARAIBA.files[:1], "years": [2022], "official": None, "method": method}
    outcome, entries = loaded("symptomatic", indicators=[path], **options)
    status, result = calculated("symptomatic", entries)
    assert status.startswith("All checks pass."), status
    assert result.values("adopted_estimates") == outcome.projection.results.tolist()
