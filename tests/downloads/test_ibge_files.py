"""The commonest job, on IBGE's files as downloaded."""

import pandas as pd
import pytest

import xlproj
from tests.support.examples import shared_path

CENSUSES = ("sidra_tabela202_2000_2010.xlsx", "sidra_tabela9514_2022.xlsx")
BRAZIL_IN_2030 = 216_973_093  # IBGE's revision of 2024


def downloads(*names):
    return [shared_path(f"downloads/{name}") for name in names]


def test_two_censuses_and_the_projection_of_the_states(run):
    totals = downloads("projecoes_2024_tab2_grupo_quinquenal.xlsx")
    options = ["--years", 2024, 2030, 2040, "-o", "out.xlsx"]
    assert run("project", *downloads(*CENSUSES), "--totals", *totals, *options)[0] == 0
    sheets = pd.read_excel("out.xlsx", sheet_name=None, header=4, engine="calamine")
    assert sheets["Projection"][[2024, 2030]].sum().tolist() == [212_583_750, BRAZIL_IN_2030]
    warnings = sheets["Warnings"]
    split = warnings.Code[warnings.Warning.str.contains("split")].tolist()
    assert 4209409 in split, "Laguna, from which Pescaria Brava was split"
    assert len(split) <= 20


@pytest.mark.parametrize("estimates", ["estimativa_dou_2021.xls", "estimativa_dou_2024.xls"])
def test_estimates_beside_the_censuses_do_not_bend_the_trend(estimates):
    result = xlproj.project(downloads(*CENSUSES, estimates), 2030)
    assert result[2030].sum() == pytest.approx(BRAZIL_IN_2030, rel=0.03)
