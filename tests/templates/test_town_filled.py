"""The templates for one town, filled in from downloads."""

import csv

import pytest
from pytest import approx

from tests.support.colleagues import InIronCalc, formula_copy
from tests.support.towns import PASSES, enter, numbers
from tests.support.workbooks import Stored

COUNTS = """code,name,1991,2000,2007,2010,2022
2510808,Patos,81298,91761,97276,100674,103165
2507507,João Pessoa,497600,597934,674762,723515,833932
2504009,Campina Grande,326307,355331,371060,385213,419379
2516201,Sousa,79135,62635,63783,65803,67259
2500106,Água Branca,,,,9449,9335
"""
OFFICIAL = """code,name,2024
2510808,Patos,107774
2507507,João Pessoa,888679
2504009,Campina Grande,440939
2516201,Sousa,70000
2500106,Água Branca,9600
"""


@pytest.fixture
def files(tmp_path):
    for name, text in (("counts", COUNTS), ("official", OFFICIAL)):
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    return tmp_path / "counts.csv", "--official", tmp_path / "official.csv"


def named(path, name):
    book = Stored(path.read_bytes())
    [(sheet, address)] = book.outline.defined_names[name].destinations
    return book[f"{sheet}!{address.replace('$', '')}"]


def test_patos_from_the_files_to_a_colleague(run, files, tmp_path):
    options = "--only", "Patos", "--years", "2025-2040", "2045"
    path = tmp_path / "a.xlsx"
    assert run("new", "town", "--from", *files, *options, "-o", path)[0] == 0
    table = tmp_path / "a.csv"
    assert run("project", *files, *options, "-o", table)[0] == 0
    [projected] = csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines())
    assert named(path, "status") == PASSES

    book = InIronCalc(formula_copy(path.read_bytes(), tmp_path)[0])
    assert (book.cell("town"), book.cell("status")) == ("Patos (PB)", PASSES)
    assert numbers(book, "years").tolist() == [1991, 2000, 2010, 2022]
    assert 107_774 < book.cell("plan_population") < 109_000
    assert "IBGE" in book.cell("plan_counts")

    people = numbers(enter(book, {"curve": "Projection within the state"}), "plan_population")
    assert [*people[:16], people[20]] == [float(projected[x]) for x in projected if x.isdigit()]
    assert people[17] == approx(people[15] ** 0.6 * people[20] ** 0.4, abs=1)
    assert book.cell("status") == PASSES
    assert "from 2022 to 2045 only" in enter(book, {"horizon": 30}).cell("status")

    assert "loaded for Patos (PB)" in enter(book, {"horizon": 20, "town": "Sousa"}).cell("status")
    assert enter(book, {"town": "Município de PATOS"}).cell("status") == PASSES
    assert "loaded as 107,774 in 2024" in enter(book, {"official_people": 117_774}).cell("status")
    enter(book, {"official_people": 107_774, "counts": [81_298, 91_761, 100_674, 103_615]})
    assert "2022 was loaded as 103,165" in book.cell("status")
    assert enter(book, {"accepted": book.cell("acceptance_code")}).cell("status") == PASSES
    enter(book, {"years": [1991, 2000, 2010, 2022, 1980]})
    enter(book, {"counts": [81_298, 91_761, 100_674, 103_165, 65_162]})
    assert "1980 is not one of those loaded" in book.cell("status")


def test_a_change_is_not_ignored_and_one_year_is_a_horizon(run, files, tmp_path):
    (changes := tmp_path / "changes.csv").write_text("code,year,set\n2510808,2040,130000\n")
    options = "--only", "Patos", "--years", "2040", "--since", "2000", "--changes", changes
    path = tmp_path / "a.xlsx"
    assert run("new", "town", "--from", *files, *options, "-o", path)[0] == 0
    assert named(path, "answer").startswith("Patos (PB): 130,000 people in 2040")
    assert (named(path, "first_year"), named(path, "years")[0]) == (2025, [2000])


def test_urban_and_rural_come_with_the_counts(run, tmp_path):
    rows = ["Município,Situação do domicílio,Ano,Valor"]
    for code, size in (("2510808", 1), ("2507507", 7), ("2504009", 4)):
        for year, urban, rural in ((2010, 97_278, 3396), (2022, 100_365, 2800)):
            parts = {"Total": urban + rural, "Urbana": urban, "Rural": rural}
            rows += [f"{code},{part},{year},{x * size}" for part, x in parts.items()]
    (source := tmp_path / "t.csv").write_text("\n".join(rows), encoding="utf-8")
    path = tmp_path / "a.xlsx"
    assert run("new", "town", "--from", source, "--only", "2510808", "-o", path)[0] == 0
    assert named(path, "typed_counts")[1] == [2022, 103_165, 100_365, 2800]


def test_the_1957_sheet_takes_the_last_three_censuses(run, files, tmp_path):
    path = tmp_path / "a.xlsx"
    options = "--only", "Patos", "--years", "2040"
    code, said = run("new", "saturation", "--from", *files, *options, "-o", path)
    assert (code, "no place for it: --years" in said, "Projecting" in said) == (0, True, False)
    assert named(path, "counts") == [[91_761], [100_674], [103_165]]
    assert named(path, "status") == PASSES


@pytest.mark.parametrize(
    ("template", "options", "text"),
    [
        ("town", ["--only", "PB"], "for one town, and there are 5"),
        ("town", ["--only", "Patos", "--years", "2025", "2090"], "up to 50 years"),
        ("saturation", ["--only", "Água Branca"], "needs three censuses"),
    ],
)
def test_refusals(run, files, tmp_path, template, options, text):
    code, said = run("new", template, "--from", *files, *options, "-o", tmp_path / "a.xlsx")
    assert (code, text in said, (tmp_path / "a.xlsx").exists()) == (2, True, False)
