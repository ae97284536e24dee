"""One small table of 124 people for each way in which publishers write a thing."""

import json

import pytest

from tests.downloads.test_read import workbook
from tests.reading import kinds
from tests.reading.reading import advised, read, saved, sums, warned
from xlproj.errors import InputError
from xlproj.readers.factors import read_factors
from xlproj.readers.origins import read_origins

LEGEND = [[], ["Legenda"], ["Símbolo", "Significado"], ["-", "Zero absoluto"], ["X", "Inibido"]]
TOWNS = [[name, x] for name, x in zip(kinds.NAMES, [31, 7, 19, 41, 11, 15], strict=False)]
AS_THEY_ARE = {
    "a decimal comma in every row": "Censo, 2010\nnome;pop;taxa, %\nA;51;1,5\nB;73;2,5\nC;0;0,5\n",
    "semicolons within a cell": "name,tags,2010\nA,x;y,51\nB,y;z,73\n",
    "years down, above a legend": kinds.text(
        ["Ano", "Alvor (RO)", "Brejal (RO)"], [2010, 51, 73], *LEGEND
    ),
    "a total among categories": "nome,Cor,,\n,2010,,\n,Total,Branca,Parda\nA,51,20,9\nB,73,3,60\n",
    "an age that nobody has": "nome,Idade ignorada,Total 2010\nA,-,51\nB,-,73\n",
    "a total with no year": "nome,ano,pop\nA,2010,51\nB,2010,73\nTOTAL da AMOSTRA:,---,124\n",
    "a header with no spaces": "name,year,PopMale,PopTotal\nA,2010,20,51\nB,2010,3,73",
    "years under their column": ",pop,pop\nano,2000,2010\nnome,,\nA,40,51\nB,60,73\n",
    "uneven years under a heading": "Group,Values,,\nuf,2002,2010,2020\nRO,40,51,60\nAC,60,73,90\n",
    "a month and two digits": "nome,Dez/09,Dez/10\nA,40,51\nB,60,73\n",
    "a provisional year": "name,2009,2010 P\nA,40,51\nB,60,73\n",
    "an age group with a P": "Census 2010\nname,Population,P_06\nA,51,9\nB,73,8\n",
    "a town called Media": "name,2010\nAston,51\nMedia,60\nUpland,13\n",
    "flags": "name,2010\nA,101r\nB,20 [p]\nC,3†\n",
    "a filter on nothing": "Sexo,(Tudo)\n\nnome,2000,2010\nA,40,51\nB,60,73\n",
    "all ages as 999": kinds.text(
        ["Comune", "Età", 2010],
        *([x, age, 1 + (age < n - 48)] for x, n in (("A", 51), ("B", 73)) for age in range(48)),
        ["A", 999, 51],
        ["B", 999, 73],
    ),
    "groups of ages as numbers": kinds.text(
        ["name", "year", "group", "pop"],
        *([x, 2010, n, k * (n or 55)] for x, k in (("A", 1), ("B", 1)) for n in range(11)),
        *(["C", 2010, n, 14 * (n < 2)] for n in range(11)),
    ),
    "a row for each account": kinds.text(
        ["cod", "nome", "conta", 2010],
        *([n, x, account, k] for n, (x, k) in enumerate(TOWNS, 101) for account in "AB"),
    ),
    "a title in two cells": kinds.text(
        ["T02", "Population and density"],
        ["Country", "", "Year", "Series", "Value"],
        [4, "Alvor", 2010, "Population", 51],
        [8, "Brejal", 2010, "Population", 73],
    ),
    "sexes by their initials": "nome,H_2010,M_2010\nA,20,31\nB,3,70\n",
    "and with their total": "nome,2010,,\n,H,M,T\nA,20,31,51\nB,3,70,73\n",
    "a town above its only district": kinds.text(
        ["nome", 2010],
        *([["A", 38], ["a", 31], ["b", 7], ["C", 19], ["c", 19]]),
        *([["D", 67], ["  d", 41], ["  e", 11], ["  f", 15]]),
    ),
    "each row in quotation marks": '"nome;2010"\n"A;51"\n"B;73"\n',
    "each row in one cell": workbook(a=[["nome,2010"], ["A,51"], ["B,73"]]),
    "spaces for a separator": "nome        2010\nVila A        51\nVila B        73\n",
    "panels side by side": "nome,2010,,nome,2010\nA,31,,C,41\nB,7,,D,45\n",
    "a second table below": "nome,2000\nA,40\nB,60\n\nnome,2010\nB,73\nA,51\n",
    "records in JSON": json.dumps([{"nome": x, "ano": 2010, "pop": n} for x, n in TOWNS]),
    "rows in JSON": json.dumps([["NAME", "POP_2010"], ["A", "51"], ["B", 73], ["C", None]]),
}


@pytest.mark.parametrize("sign", AS_THEY_ARE)
def test_these_need_no_option_and_give_no_warning(tmp_path, sign):
    table = read(saved(tmp_path, AS_THEY_ARE[sign]))
    assert (sums(table)[2010], warned(table)) == (124, [])


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([["nome", "Ano x Religião"], ["", 2010], ["", "Espírita"], *TOWNS], "Espírita"),
        ([["População com 60 anos ou mais"], ["nome", 2010], *TOWNS], "60 anos"),
        ([["População indígena"], ["nome", 2010], *TOWNS], "indígena"),
        ([["Densidade (hab/km²)"], ["nome", 2010], *TOWNS], "Densidade"),
        ([["Sexo: Feminino"], ["nome", 2010], *TOWNS], "Feminino"),
        ([["name", 2010], *TOWNS, ["Note: figures are in thousands."]], "--unit 1000"),
        ([["nome", 2010, "2030 Alto"], ["A", 51, 55], ["B", 73, 80]], "2030 Alto"),
    ],
)
def test_these_give_a_warning(rows, named):
    table = read(rows)
    assert (sums(table), [named in text for text in warned(table)]) == ({2010: 124}, [True])


@pytest.mark.parametrize(
    ("rows", "people"),
    [
        ([["nome", "População 2010 (mil)"], *TOWNS], 124_000),
        (
            [["name", "Scale", 2010], ["A", "Millions", "1.051"], ["B", "Millions", "2.073"]],
            3.124e6,
        ),
        ([["nome", 2010], *TOWNS, ["Máximo", 41], ["Mediana", 17]], 124),
        ([["nome", 2010], *TOWNS, ["Estado de São Paulo", 41_262_199]], 124),
        ([["nome", 2010], *TOWNS, ["Região", 124], ["Bahia", 14e6], ["Brasil", 190e6]], 124),
        (
            [
                ["name", "Attribute", "Value"],
                *([x, f"POP_{y}", n + y % 2] for x, n in TOWNS for y in (2010, 2011)),
            ],
            124,
        ),
    ],
)
def test_these_are_doubts_which_the_first_remedy_settles(rows, people):
    (remedy, *_), (table, *_) = advised(rows)
    assert (sums(table), str(remedy).count("--skip") < 2) == ({2010: people}, True)


@pytest.mark.parametrize(
    ("content", "label"),
    [
        ("nome,2010\nAlvor.......,51\n", ("", "Alvor", "")),
        ("Região/Município,2010\n..... 110001 ALVOR,51\n", ("1100015", "ALVOR", "RO")),
        ('codigo;nome;2010\n="1100015";Alvor;51\n', ("1100015", "Alvor", "RO")),
        ("Posição,Município,2010\n1º,Alvor,73\n2º,Brejal,51\n", ("", "Alvor", "")),
        ("code,name,2010\n110101,Ica,51\n110102,Lima,73\n110000,Sur,124\n", ("110101", "Ica", "")),
        ("name,2010\nGräfelfing,51\nKöln,73\n".encode("cp1252"), None),
    ],
)
def test_labels(tmp_path, content, label):
    area = advised(saved(tmp_path, content))[1][0].areas[0]
    assert (area.code, area.name, area.parent) == (label or ("", "Gräfelfing", ""))


def test_a_sheet_named_after_a_state_is_the_parent_of_its_towns_but_not_of_itself(tmp_path):
    towns = {state: [["nome", 2010], *TOWNS[:2]] for state in ("RO", "AC")}
    states = {state: [["nome", 2010], [name, 124]] for _, state, name in kinds.STATES}
    for sheets, parents in ((towns, ["RO", "RO", "AC", "AC"]), (states, ["", ""])):
        assert [x.parent for x in read(saved(tmp_path, workbook(**sheets))).areas] == parents


@pytest.mark.parametrize("content", ["", "nome,2010,2022\n", "codigo,nome,fator\n"])
def test_a_file_with_no_areas_is_refused_with_no_advice(tmp_path, content):
    for reader in (read, lambda path: read_factors(path, lambda _: None)):
        with pytest.raises(InputError) as refusal:
            reader(saved(tmp_path, content))
        assert " --" not in str(refusal.value)


@pytest.mark.parametrize(
    "content",
    [
        "nova;origem\n4.212.650;4.209.409\n",
        "nova;origem\n-;-\n4212650.0;4.209409E+06\n",
        "Município de origem;Novo município\n4209409;4212650\n",
    ],
)
def test_origins_as_a_spreadsheet_saves_them(tmp_path, content):
    assert read_origins(saved(tmp_path, content), lambda _: None)[1:] == [("4212650", "4209409")]


def test_a_heading_centred_over_its_years_is_a_warning():
    rows = [["", "", "Domicílios", "", "População"], ["nome", 2000, 2010, 2000, 2010]]
    [text] = warned(read([*rows, ["A", 12, 17, 40, 51], ["B", 20, 24, 60, 73]]))
    assert 'took "2000" as the population' in text


def test_years_down_under_towns_and_their_sexes():
    head = ["Ano", *(cell for name, _ in TOWNS for cell in (name, ""))]
    rows = [[year, *(x for _, n in TOWNS for x in (3, n - 3))] for year in (2000, 2010)]
    [remedy], [table] = advised([head, ["", *["Homens", "Mulheres"] * 6], *rows])
    assert (str(remedy), len(table.areas), sums(table)[2010]) == ("--areas columns", 6, 124)


def test_the_year_of_a_yearbook_is_a_warning_that_the_option_settles():
    rows = [["Anuário Estatístico 2023"], ["Município", "População"], *TOWNS]
    [warning] = warned(read(rows))
    assert "took 2023 from the title" in warning
    told = read(rows, year=2022)
    assert (sums(told), warned(told)) == ({2022: 124}, [])
    assert not warned(read([["Anuário Estatístico: população em 2022"], *rows[1:]]))


@pytest.mark.parametrize("name", ["{ñ class}", "Não identificado", "Not stated", "Sem informação"])
def test_those_of_no_known_town_are_no_area(name):
    table = read([["nome", 2010], *TOWNS, [name, 0]])
    assert len(table.areas) == len(TOWNS)
