"""Each kind of doubt names its cause, and its first remedy gives the table that was written."""

import pytest

from tests.downloads.test_read import workbook
from tests.reading.reading import advised, read, saved, sums, warned
from xlproj.errors import InputError
from xlproj.readers import Choices, read_files

TOWNS = [["Alvor", 3107], ["Brejal", 719], ["Caiçara", 1931], ["Dourado", 4153], ["Horta", 1109]]
PEOPLE = sum(people for _, people in TOWNS)
DOUBTS = {
    '--dates "ano base"': [
        ["nome", "ano base", "ano da carga", "pop"],
        *([name, 2010, 2024, people] for name, people in TOWNS),
    ],
    "--skip 7": [["nome", "ano", "pop"], *([x, 2010, n] for x, n in TOWNS), ["Gama", "s/d", 5]],
    "--where nivel=cidade": [
        ["nome", "nivel", 2010],
        *([name, "cidade", people] for name, people in TOWNS),
        ["Vale", "regiao", 5003],
        ["Serra", "regiao", 2011],
    ],
    '--skip "2,7"': [
        ["cod", "nome", 2010],
        ["", "Vale", 5003],
        *([n, *town] for n, town in enumerate(TOWNS[:4], 101)),
        ["", "Serra", 9011],
        [105, *TOWNS[4]],
        ["", "Total", PEOPLE],
    ],
}


@pytest.mark.parametrize("advice", DOUBTS)
def test_the_first_remedy(advice):
    (remedy, *_), (table, *_) = advised(DOUBTS[advice])
    assert (str(remedy).split()[0], len(table.areas)) == (advice.split()[0], len(TOWNS))
    assert (sums(table), warned(table)) == ({2010: PEOPLE}, [])


def test_the_year_in_a_files_name_is_offered_and_not_assumed(tmp_path):
    path = saved(tmp_path, workbook(a=[["nome", "pop"], *TOWNS]), "censo_2010.xlsx")
    (remedy, *_), (table, *_) = advised(path)
    assert (str(remedy), sums(table)) == ("--year 2010", {2010: PEOPLE})


def test_a_sheet_for_each_variable(tmp_path):
    sheets = {
        name: [[f"Variável - {name}"], ["nome", 2010], *([x, n // share] for x, n in TOWNS)]
        for name, share in (("Domicílios", 3), ("População residente", 1))
    }
    table = read(saved(tmp_path, workbook(**sheets)))
    assert (sums(table), warned(table)) == ({2010: PEOPLE}, [])
    assert [x.sheet for x in table.account[0].entries if x.fate == "skipped"] == ["Domicílios"]


def joined(folder, *contents):
    paths = [saved(folder, content, f"{n}.csv") for n, content in enumerate(contents)]
    return read_files(paths, Choices(), lambda _: None)


def test_codes_that_join_other_names_are_a_warning(tmp_path):
    table = joined(tmp_path, "cod,nome,2000\n1,A,5\n2,B,7\n", "cod,nome,2010\n1,C,6\n2,D,9\n")
    assert ["names differ" in text for text in warned(table)] == [True]


def test_namesakes_are_never_joined_to_one_area(tmp_path):
    with pytest.raises(InputError, match="two areas could be"):
        joined(tmp_path, "nome,2000\nA,5\nB,7\n", "nome,uf,2010\nA,RO,6\nA,AC,9\n")
