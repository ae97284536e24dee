"""Tables are read by their arithmetic and their content. The cases are made up."""

import csv
import io
import json
import re
import shlex
from pathlib import Path

import pytest

from tests.downloads.test_read import workbook

CASES = Path(__file__).with_name("cases")


def sums(out):
    header, *rows = csv.reader(io.StringIO(out))
    totals = {x: sum(float(row[at] or 0) for row in rows) for at, x in enumerate(header[3:], 3)}
    return len(rows), totals


@pytest.mark.parametrize(
    ("name", "areas", "totals", "line"),
    [
        ("row_index.csv", 4, {"2020": 103_380, "2021": 104_700}, "1100015,,RO"),
        ("nested_levels.csv", 4, {"2011": 10_000, "2021": 11_000}, "D021,Carrow,WEST"),
        (
            "states_among_counties.csv",
            4,
            {"2010": 16_000, "2020": 17_200},
            "02001,Birch County,Borealis",
        ),
        ("neighbourhoods.csv", 6, {"2010": 2120, "2022": 2450}, ",Brasil,"),
        ("indented_towns.xlsx", 4, {"2022": 14_000}, ",Amapá,AP,2000"),
        ("two_row_header.xlsx", 3, {"2010": 12_020, "2011": 12_120, "2012": 12_210}, '"Dune'),
        ("voters.csv", 5, {"2018": 30_000}, "1111,VILA ALFA,AC"),
        ("footer_in_code_column.csv", 4, {"2007": 4760}, "1200054,Vila Delta,AC"),
        ("sexes_no_total.csv", 2, {"2022": 3400}, "RO,1100"),
        ("two_digit_years.csv", 2, {"2000": 2600, "2010": 3000, "2022": 3400}, "1100023,Vila Beta"),
        ("long_name_header.csv", 2, {"2010": 3000}, "1100015,Vila Alfa"),
        ("thousands_points.csv", 3, {"2010": 23_892, "2022": 25_238}, ",11626,"),
        ("one_town_by_year.csv", 1, {"2020": 210, "2021": 198, "2022": 190}, "1100015,VILA ALFA"),
        ("preamble.csv", 3, {"total": 7200, "0": 76, "1": 80}, ",Carrow,"),
        ("sidra_api.json", 2, {"2010": 3000}, "1100023,Vila Beta,RO"),
    ],
)
def test_each_case_reads_with_no_option(run, name, areas, totals, line):
    status, out, err = run("read", CASES / name)
    assert (status, sums(out)) == (0, (areas, totals)), err
    assert line in out


def remedies(message, **blanks):
    """Each piece of advice, as the words to add to the command."""
    found = re.findall(r"(?:Give| or) (--.+?) \(", message)
    return [[blanks.get(word, word) for word in shlex.split(advice)] for advice in found]


TOWNS = "nome;2010;2022\nA;1203;1411\nB;2057;2309\nC;811;790\n"
DOUBTS = {
    "no year": ((CASES / "foreign_codes.csv").read_text(), [(3, [29_000])]),
    "parts in columns": (
        "nome;sede 2010;vilas 2010;sede 2022;vilas 2022\nA;10;3;12;2\nB;20;5;25;4\n",
        [(2, [38, 43])],
    ),
    "parts in rows": (
        "nome;cor;2010\nA;preta;1\nA;parda;20\nB;preta;300\nB;parda;4000\n",
        [(2, [4321])],
    ),
    "a total that is exceeded": (TOWNS + "Total;3000;3500\n", [(3, [4071, 4510])]),
    "namesakes": (
        "nome;n;2010\nA;7;10\nA;9;20\nB;12;35\n",
        [(3, [65]), (2, [45])],
    ),
    "a second header": (TOWNS + "Outra;2010;2022\nD;5;6\n", [(4, [4076, 4516]), (5, [6086, 6538])]),
    "thousands": ("Em milhares\nnome;2010\nA;12\nB;7\n", [(2, [19_000])]),
    "an indented total that misses": (
        "nome;2010\nAlto;900\n  A;500\n  B;300\n",
        [(2, [800]), (3, [1700])],
    ),
}


@pytest.mark.parametrize("doubt", DOUBTS)
@pytest.mark.parametrize("others", [[], ["b.csv"]])
def test_every_piece_of_advice_gives_its_table(run, doubt, others):
    content, expected = DOUBTS[doubt]
    status, out, err = run("read", "a.csv", *others, a_csv=content, b_csv="nome;1991\nA;0\n")
    assert (status, out, err.count("\n")) == (2, "", 1)
    for words, (areas, totals) in zip(remedies(err, YEAR="2018"), expected, strict=True):
        status, out, err = run("read", "a.csv", *others, *words)
        assert status == 0 or (others and "could be any of" in err), (words, err)
        if not others:
            assert (sums(out)[0], list(sums(out)[1].values())) == (areas, totals), words


def test_any_table_can_be_read_by_stating_its_parts(run):
    content = "x1;7;Alfa;10;11;1\nx2;8;Beta;20;23;2\n"
    assert "--header 0" in run("read", "a.csv", a_csv=content)[2]
    options = "--header 0 --code A --name 3 --column D=2010 --column #5=2022 --column F=2022"
    out = run("read", "a.csv", *options.split())[1]
    assert out.split() == ["code,name,parent,2010,2022", "x1,Alfa,,10,12", "x2,Beta,,20,25"]


def test_options_name_any_column(run):
    for options in ("--where SUMLEV=50", "--where A=050 --parent STNAME", "--parent 4"):
        out = run("read", CASES / "states_among_counties.csv", *options.split())[1]
        assert sums(out) == (4, {"2010": 16_000, "2020": 17_200}), options


def test_a_part_is_never_added_to_its_whole(run):
    content = "nome;sede 2010;vilas 2010;tudo 2010\nA;11;2;13\nB;20;7;27\n"
    assert sums(run("read", "a.csv", a_csv=content)[1]) == (2, {"2010": 40})
    options = "--column B --column C --column D"
    assert "already holds the others" in run("read", "a.csv", *options.split())[2]


def test_options_differ_from_file_to_file(run):
    files = {
        "a_csv": "nome;pop\nA;10\nB;30\n",
        "b_csv": "nome;pop\nA;20\nB;60\n",
        "t_csv": "uf;n;m\nRO;120;7\n",
    }
    line = "project a.csv b.csv --totals t.csv --years 2030 --method aibi -o out.csv"
    line += " --for a.csv --year 2010 --for b.csv --year 2020"
    [advice, *_] = remedies(run(*line.split(), **files)[2])
    assert advice[:2] == ["--for", "t.csv"]
    assert run(*line.split(), *advice)[0] == 0
    assert sums(Path("out.csv").read_text()) == (2, {"2030": 120})


@pytest.mark.parametrize(
    ("content", "first_line", "note"),
    [
        (TOWNS + "Total;4071;4510\n", ",A,,1203,1411", "agree with the table's own total"),
        (TOWNS + ";17;19\n", ",A,,1203,1411", "skipped row 5, with no area"),
        (
            "cod;nome;2010\n1;Brasil;190755799\n2400802;A;9\n2400208;B;7\n",
            "2400802,A,RN,9",
            "only part of Brasil",
        ),
        ("code,name,2000\n110101,东城区,5\n110102,西城区,6\n", "110101,东城区,,5", ""),
        ("state,code,name,2000\nTexas,120001,a,5\nTexas,120002,b,6\n", "120001,a,Texas,5", ""),
        (
            "code,name,2000,2010\na,x,100,110\nb,y,200,220\nc,z,300,330\n",
            "a,x,,100,110",
            "took 3 areas",
        ),
        (
            "code,name,ward,2000\n1,Kenya,Alpha,5\n2,Kenya,Beta,6\n3,Kenya,Gamma,9\n",
            "1,Alpha,,5",
            "",
        ),
    ],
)
def test_what_the_evidence_says(run, content, first_line, note):
    status, out, err = run("read", "a.csv", a_csv=content)
    assert (status, out.splitlines()[1:2]) == (0, [first_line]), err
    assert note in err


def test_numbers_in_thousands_are_people(run):
    data = workbook(a=[["nome", 2010], ["A", 11.626], ["B", 0.847]])
    assert sums(run("read", "a.xlsx", a_xlsx=data)[1]) == (2, {"2010": 12_473})


def sidra(header):
    labels = {"MN": "Unidade de Medida", "V": "Valor", "D1C": "Ano (Código)", "D1N": "Ano"}
    labels |= {
        "D2C": "Sexo (Código)",
        "D2N": "Sexo",
        "D3C": "Município (Código)",
        "D3N": "Município",
    }
    return [labels] * header + [
        dict(zip(labels, (unit, value, "2022", "2022", "4", sex, code, name), strict=True))
        for code, name in (("1100015", "Alfa - RO"), ("1200013", "Gama - AC"))
        for sex, people in (("Total", "1100"), ("Homens", "500"), ("Mulheres", "600"))
        for unit, value in (("Pessoas", people), ("%", "45.450"))
    ]


def aggregates():
    places = {"1100015": "Alfa - RO", "1200013": "Gama - AC"}
    series = [
        {"localidade": {"id": k, "nome": x}, "serie": {"2022": "1100"}} for k, x in places.items()
    ]
    return [{"variavel": "População", "resultados": [{"classificacoes": [], "series": series}]}]


@pytest.mark.parametrize("answer", [sidra(header=True), sidra(header=False), aggregates()])
def test_the_answers_of_sidras_apis(run, answer):
    out = run("read", "a.json", a_json=json.dumps(answer))[1]
    assert out.split()[1:] == ["1100015,Alfa,RO,1100", "1200013,Gama,AC,1100"]
    assert "cut short" in run("read", "a.json", a_json=json.dumps(answer)[:-9])[2]


@pytest.mark.parametrize(
    "rows", ["-,-,-,-\n2030,a,5,7\n2030,b,6,8", "2.030E+03,a,5,7\n2.030E+03,b,6,8"]
)
def test_a_column_of_years_is_never_taken_for_people(read, rows):
    (header, *found), _ = read(f"ano,nome,0-59,60+\n{rows}", "--year", 2030)
    assert header[3:] == ["0-59", "60+"]
    assert [row[3:] for row in found] == [["5", "7"], ["6", "8"]]


def test_a_state_may_follow_any_dash(read):
    rows, _ = read("nome,2022\nLajes \N{EN DASH} RN,9866\nPatos - PB,103165")
    assert [row[1:3] for row in rows[1:]] == [["Lajes", "RN"], ["Patos", "PB"]]
