"""Made-up files, each after a public one that was once misread."""

import io
import zipfile

import pytest
import xlsxwriter

import xlproj
from tests.downloads.test_read import workbook
from tests.reading import kinds
from tests.reading.reading import CASES, advised, read, saved, sums, warned
from tests.support.examples import shared_path
from xlproj import cli
from xlproj.errors import InputError, ReadingWarning
from xlproj.readers import Choices, Heading, read_files
from xlproj.readers.account import source_rows
from xlproj.readers.cells import grid
from xlproj.readers.factors import read_factors
from xlproj.readers.indicators import read_indicators
from xlproj.readers.origins import read_origins
from xlproj.readers.sheets import Chosen, read_sheets

FIRST, SECOND = kinds.SUMS.values()


def quiet(_):
    pass


@pytest.mark.parametrize(
    ("name", "areas", "year", "people", "is_doubt"),
    [
        ("equal_neighbours.csv", 11, 2010, 11_060, False),
        ("large_first_town.csv", 13, 2010, 400_765, False),
        ("ibge_in_header.csv", 3, 2022, 123_678, False),
        ("count_as_code.xlsx", 12, 2010, FIRST, False),
        ("no_header.csv", 12, 2022, 6599, True),
        ("ages_18_or_19.csv", 12, 2010, 52_769, False),
        ("sidra_projected_year.json", 2, 2030, 2_415_274, False),
        ("births_dash.csv", 3, 2021, 154, False),
        ("two_rounds.csv", 6, 2022, 247_527, True),
        ("sexes_as_rows.csv", 5, 2010, 56_462, False),
        ("sexes_as_sheets.xlsx", 10, 2020, 137_140, False),
        ("years_down.csv", 5, 2000, 5_435_000, True),
        ("overlapping_groups.xlsx", 12, 2010, 1000 * FIRST, True),
        ("second_year_column.csv", 12, 2019, FIRST, False),
        ("unpadded_codes.csv", 12, 2020, FIRST, False),
        ("dot_for_no_count.csv", 12, 2022, 422_931, True),
        ("period_line.csv", 12, 2025, SECOND, False),
        ("month_and_year.csv", 12, 2022, 182_879, False),
        ("sheet_of_notes.xlsx", 12, 2019, SECOND, False),
    ],
)
def test_the_right_table_at_once_or_by_the_first_remedy(name, areas, year, people, is_doubt):
    remedies, (table, *_) = advised(CASES / name)
    assert (len(table.areas), sums(table)[year], bool(remedies)) == (areas, people, is_doubt)
    assert warned(table) == []


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("one_code_two_names.csv", {}, '"Dourado" and "Horizonte"'),
        ("percentages.csv", {"unit": 1}, "percentages"),
        ("unnamed_variables.csv", {"year": 2010}, "V002"),
    ],
)
def test_stops(name, options, cause):
    with pytest.raises(InputError, match=cause):
        read(CASES / name, **options)


def test_details():
    assert sums(read(CASES / "header_word_b.csv", column="B")) == {2010: 91_628}
    assert str(read(CASES / "count_as_code.xlsx").areas[0]) == "1100015 Alvorada"
    assert read(CASES / "births_dash.csv").areas[1].counts[Heading(2021)] == 0
    assert "18-19" in xlproj.read(CASES / "ages_18_or_19.csv").columns


def test_voters_are_added_by_zone_and_joined_by_name_and_state(tmp_path):
    remedies, _ = advised(path := CASES / "turnout_by_zone.csv")
    remedy = next(x for x in remedies if x.values == ["QT_COMPARECIMENTO"])
    assert str(remedy) == "--column QT_COMPARECIMENTO --where NR_TURNO=1 --add NR_ZONA"
    assert remedy.outcome == "3 areas, 65,600 people in 2010, 72,160 in 2022"
    towns = "cod;nome;2000\n1100346;Alvorada D'Oeste;7\n1100023;Brejal;8\n1200013;Brejal;9\n"
    voters = Chosen(path, remedy.applied(Choices()))
    table = read_files([saved(tmp_path, towns), voters], Choices(), quiet)
    assert [len(area.counts) for area in table.areas] == [3, 3, 1, 2]


@pytest.mark.parametrize(
    ("name", "named"), [("selection_under_total.csv", "9000"), ("sidra_urban_only.json", "Urbana")]
)
def test_a_warning_reaches_the_terminal_python_and_the_sheet(capsys, name, named):
    assert cli.main(["read", str(CASES / name)]) == 0
    assert named in capsys.readouterr().err.splitlines()[-1]
    with pytest.warns(ReadingWarning, match=named):
        frame = xlproj.read(CASES / name)
    assert len(frame) == 3
    assert [named in x[3] for x in source_rows(frame.attrs["account"]) if x[2] == "to check"] == [
        True
    ]


@pytest.mark.parametrize("kind", ["tabnet_by_sex", "canada", "us_counties", "inep_synopsis"])
def test_every_row_and_column_has_a_fate(tmp_path, kind):
    path = saved(tmp_path, kinds.KINDS[kind]())
    [account], [sheet] = read(path).account, read_sheets(path, Choices(), quiet)
    decided = [entry for entry in account.entries if entry.fate != "noted"]
    filled = [n for n, row in enumerate(sheet.rows, 1) if any(cell != "" for cell in row)]
    assert sorted(row for entry in decided for row in entry.rows) == filled
    assert len({x for entry in decided for x in entry.columns}) == len(sheet.rows[0])


def test_the_account_has_the_options_that_repeat_the_reading():
    [account] = read(CASES / "two_rounds.csv", where={"turno": "1"}).account
    assert (account.name, account.options) == ("two_rounds.csv", "--where turno=1")


@pytest.mark.parametrize("option", [{"year": 1991}, {"sheet": "a"}, {"skip": "99"}, {"keep": "99"}])
def test_an_option_is_never_silently_ignored(option):
    [text] = warned(read(CASES / "counts.csv", **option))
    assert f"--{next(iter(option))} had no effect" in text


def test_a_chosen_column_is_one_indicator():
    source = Chosen(CASES / "voters_and_more.csv", Choices(column=["aptos"]))
    assert [x.years for x in read_indicators([source], Choices(), quiet)] == [{2010, 2022}]


def test_one_workbook_is_both_the_counts_and_the_totals(tmp_path):
    towns = [["nome", "uf", 2010, 2022], ["A", "RO", 100, 130], ["B", "RO", 300, 310]]
    path = saved(tmp_path, workbook(Towns=towns, States=[["uf", 2030], ["RO", 500]]), "a.xlsx")
    line = f"project {path} --totals {path} --years 2030 -o {tmp_path}/o.csv"
    assert (
        cli.main([*line.split(), "--sheet", "Towns", "--for", "totals", "--sheet", "States"]) == 0
    )
    assert sums(read(tmp_path / "o.csv")) == {2030: 500}


def test_origins_may_have_names_beside_their_codes(tmp_path):
    path = saved(tmp_path, "nova,nome,origem\n4212650,Pescaria Brava,4209409\n")
    assert read_origins(path, quiet)[1] == ("4212650", "4209409")


@pytest.mark.parametrize("is_workbook", [False, True])
def test_an_error_cell_is_never_a_factor_of_one(tmp_path, is_workbook):
    content = "name,factor\nA,#DIV/0!\nB,1.04\n"
    if is_workbook:
        with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
            sheet = book.add_worksheet()
            sheet.write_column(0, 0, ["name", "A", "B"])
            sheet.write_column(0, 1, ["factor", None, 1.04])
            sheet.write_formula("B2", "=1/0", None, "#DIV/0!")
        content = buffer.getvalue()
    with pytest.raises(InputError, match="#DIV/0! at row 2"):
        read_factors(saved(tmp_path, content), quiet)


def test_cells_with_no_addresses_count_towards_the_limit(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "<row><c><v>1</v></c></row>" * 11)
    monkeypatch.setattr(grid, "MAX_CELLS", 10)
    with pytest.raises(InputError, match="too large"):
        read(tmp_path / "a.xlsx")


def test_brazils_official_files_need_no_option_and_give_no_warning():
    folder = shared_path("downloads/estimativa_dou_2024.xls").parent
    assert {path.name: x for path in folder.iterdir() if (x := warned(read(path)))} == {}
