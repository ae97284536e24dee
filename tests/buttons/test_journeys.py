"""From IBGE's files to a filled template or a finished workbook, by buttons alone."""

import codecs
import re

import openpyxl
import pytest
from openpyxl.utils import column_index_from_string

from tests.support import ibge
from xlproj.books.templates import ods_path

PB = [n for n, town in enumerate(ibge.TOWNS) if town[2] == "PB"]
PATOS = PB[0]


def stored(path, name):
    """The values that a named range has in the file, from its first cell to the sheet's end."""
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    formula = book.defined_names[name].value
    sheet, column, row = re.search(r"'?([\w ]+)'?!\$(\w+)\$(\d+)", formula).groups()
    first = {"min_row": int(row), "min_col": column_index_from_string(column)}
    return list(book[sheet].iter_rows(**first, values_only=True))


def table(path):
    return [line.split(",") for line in path.read_text("utf-8-sig").splitlines()]


def test_a_state_from_the_downloads(press, downloads, tmp_path, portuguese):
    book = tmp_path / "pb.xlsx"
    steps = press("new:aibi", "Com meus", downloads, "Paraíba", "2024-2026", book)
    assert steps.dialogs == ["choose", "open_many", "choose", "ask", "save"]
    assert (steps[-1].kind, steps[-1].detail) == ("load", str(book))
    rows = stored(book, "results_projection")[1:4]
    assert [row[1] for row in rows] == [ibge.people(2024)[n] for n in PB]


def test_a_town_from_the_data_folder(press, kept, tmp_path):
    steps = press("new:town", "Patos (PB)", None, book := tmp_path / "patos.xlsx")
    assert steps.dialogs == ["choose", "ask", "save"]
    assert steps[2].detail == "town-Patos-PB.xlsx"
    assert "Paraíba" not in steps[0].detail, "a town's study takes no state"
    counts = {x for row in stored(book, "counts") for x in row}
    assert {ibge.people(year)[PATOS] for year in (2000, 2010, 2022)} <= counts


@pytest.mark.parametrize(("has_data", "label"), [(False, "With the worked"), (True, "None")])
def test_the_example_is_one_choice_away(press, request, tmp_path, has_data, label):
    if has_data:
        request.getfixturevalue("kept")
    steps = press("new:saturation", label, book := tmp_path / "a.ods", suffix=".ods")
    assert steps.dialogs == ["choose", "save"]
    assert book.read_bytes() == ods_path("saturation", "en").read_bytes()


def test_the_button_gives_the_commands_figures_in_a_csv_that_excel_reads(
    press, kept, run, tmp_path
):
    own, typed = tmp_path / "own.csv", tmp_path / "typed.csv"
    steps = press("project", "More", "Method", "Plain", "Paraíba", "2030, 2035", own)
    assert steps.of("choose")[-1].text.endswith("Method: Plain AiBi")
    run("project", "--only", "PB", "--method", "aibi", "--years", 2030, 2035, "-o", typed)
    assert own.read_bytes() == codecs.BOM_UTF8 + typed.read_bytes()


def test_picked_files_win_over_the_data_folder(press, kept, tmp_path):
    (counts := tmp_path / "a.csv").write_text("code,2010,2022\nA,1000,1200\nB,3000,3300\n")
    (totals := tmp_path / "t.csv").write_text("code,2030\nall,5000\n")
    output = tmp_path / "out.csv"
    options = "More", "Method", "Plain"
    press("project", "Other", [counts], "yes", totals, *options, "All", "2030", output)
    assert [row[3] for row in table(output)[1:]] == ["1400", "3600"]


def test_it_asks_for_what_is_missing_and_says_what_it_left_out(press, downloads, tmp_path):
    (old := tmp_path / "old.xlsx").write_bytes(ibge.estimate(2021))
    steps = press("project", [downloads[1], old], downloads[:3], "yes", downloads[3], "")
    assert steps[1].text == "So far: 2022. Choose another census"
    assert steps[-1].text.splitlines()[2:] == [
        "Counts: 2000, 2010, 2022",
        "Not used: old.xlsx",
        "The parents' projection: baixado2.xlsx",
        "The official estimate: baixado3.xlsx",
    ]


def test_a_failure_loses_no_answer(press, kept, tmp_path):
    output = tmp_path / "out.csv"
    first = "More", "Method", "Plain", "Patos (PB)", "20x0", "2090", output
    steps = press("project", *first, "Patos (PB)", "2030", output)
    assert [x.detail for x in steps.of("ask")][1:] == ["20x0", "2090"]
    assert (len(steps.of("complain")), table(output)[1][1]) == (2, "Patos")


@pytest.fixture
def planners(tmp_path):
    changes, regions = tmp_path / "m.csv", tmp_path / "r.csv"
    changes.write_text("município;ano;somar\nPatos (PB);2030;5.000\n", "utf-8")
    regions.write_text("name,state,basin\nPatos,PB,West\nBom Jesus,PB,East\n")
    return changes, regions


def test_changes_and_regions_are_known_among_the_downloads(press, downloads, planners):
    known = press("project", [*planners, *downloads], "")[-1].text
    assert "Changes that you know of: m.csv\nRegions to sum by: r.csv" in known


def test_5000_more_in_patos_and_sums_by_two_regions(press, kept, planners, tmp_path):
    """tests/formulas goes on from such a template to a colleague's copy."""
    press("project", "Paraíba", "2030", before := tmp_path / "before.csv")
    patos = int(next(row[3] for row in table(before) if row[1] == "Patos"))
    options = "More", "Changes", planners[0], "More", "Regions", planners[1]
    press("new:aibi", *options, "Paraíba", "2030", book := tmp_path / "pb.xlsx")
    sums = {row[0]: row[1] for row in stored(book, "results_regions")[1:] if row[0]}
    assert (sums["West"], sum(sums.values())) == (patos + 5000, ibge.by_state(2030)["PB"])


def test_doubts_that_only_the_job_finds(press, tmp_path):
    """Two files disagree, and an indicator has two rounds."""
    (one := tmp_path / "a.csv").write_text("name,2010,2022\nSerra,1000,1200\nVale,3000,3300\n")
    (other := tmp_path / "b.csv").write_text("name,2022\nVale,3400\n")
    (votes := tmp_path / "v.csv").write_text(
        "name,year,round,votes\n"
        + "".join(
            f"{name},{year},{turn},{votes + turn * year}\n"
            for name, votes in (("Serra", 500), ("Vale", 1700))
            for year in (2010, 2022, 2024)
            for turn in (1, 2)
        )
    )
    before = [one, other], "no", "More", "Indicators", [votes], "All", "2024"
    output = tmp_path / "out.csv"
    press("project", *before, output, "the later", "only round 1")
    whole = 4600 * (4600 / 4000) ** (2 / 12)  # with no totals, the parent keeps its rate
    assert sum(int(row[3]) for row in table(output)[1:]) == round(whole)
