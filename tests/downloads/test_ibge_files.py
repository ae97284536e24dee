"""The commonest job, on IBGE's files as downloaded."""

import pandas as pd
import pytest

import xlproj
from tests.support.examples import shared_path

CENSUSES = ("sidra_tabela202_2000_2010.xlsx", "sidra_tabela9514_2022.xlsx")
BRAZIL_IN_2030 = 216_973_093  # IBGE's revision of 2024


def downloads(*names):
    return [shared_path(f"downloads/{name}") for name in names]


def test_the_censuses_the_states_projection_and_the_official_estimates(run):
    totals, official = downloads(
        "projecoes_2024_tab2_grupo_quinquenal.xlsx", "estimativa_dou_2024.xls"
    )
    command = "project", *downloads(*CENSUSES), "--totals", totals, "--official", official
    assert run(*command, "--years", 2024, 2030, 2040, "-o", "out.xlsx")[0] == 0
    names = ["Projection", "Warnings"]
    sheets = pd.read_excel("out.xlsx", sheet_name=names, header=4, engine="calamine")
    table = sheets["Projection"].set_index("Code")
    assert table[[2024, 2030]].sum().tolist() == [212_583_750, BRAZIL_IN_2030]
    assert table.loc[3304904, ["Area", 2024]].tolist() == ["São Gonçalo", 960_652]
    assert sheets["Warnings"].empty

    assert run(*command, "--years", "2025-2050", "--only", "Patos (PB)", "-o", "out.csv")[0] == 0
    assert pd.read_csv("out.csv")["2040"].tolist() == [table[2040][2510808]]


@pytest.mark.parametrize("estimates", ["estimativa_dou_2021.xls", "estimativa_dou_2024.xls"])
def test_estimates_beside_the_censuses_do_not_bend_the_trend(estimates):
    result = xlproj.project(downloads(*CENSUSES, estimates), 2030)
    assert result[2030].sum() == pytest.approx(BRAZIL_IN_2030, rel=0.03)
