"""Import, Download, Check and Export, as steps."""

from tests.support import ibge
from xlproj.jobs import data_folder
from xlproj.jobs.templates import new_workbook

AGES = "código;ano;idade;população\n" + "".join(
    f"{code};{year};{age};{people + year % 100}\n"
    for code, people in (("2510808", 1000), ("2507507", 5000))
    for year in (2010, 2022)
    for age in ("0 a 39 anos", "40 a 79 anos", "80 anos ou mais")
)


def test_import_joins_the_areas_and_keeps_the_states_apart(press, downloads, portuguese):
    states, areas = (step.rows for step in press("import", downloads).of("sheet"))
    assert areas[0][:7] == ["Código", "Nome", "Área maior", 2000, 2010, 2022, 2024]
    assert areas[1][:7] == [*ibge.TOWNS[0], *(ibge.people(year)[0] for year in areas[0][3:7])]
    assert states[1][3] == ibge.by_state(2010)["RO"]
    notes = [row[-1] or "" for row in areas]
    assert any("baixado3.xlsx" in note for note in notes)
    assert not any(note.startswith("Lendo") for note in notes)


def test_import_offers_totals_in_place_of_ages(press, tmp_path):
    (file := tmp_path / "a.csv").write_text(AGES, "utf-8")
    asked, totals = press("import", [file], "The total").of("choose", "sheet")
    assert asked.detail == "The total of each year: 2 columns\nEvery age group: 6 columns"
    assert totals.rows[1][3:5] == [3030, 3066]
    assert press("import", [file], "Every").of("sheet")[0].rows[1][3:9] == [1010] * 3 + [1022] * 3


def test_a_doubt_is_asked_by_its_outcomes_and_a_warning_is_shown(press, tmp_path):
    (rounds := tmp_path / "a.csv").write_text(
        "código;ano;turno;votos\n2510808;2022;1;500\n2510808;2022;2;520\n"
        "2507507;2022;1;900\n2507507;2022;2;950\n",
        "utf-8",
    )
    asked, sheet = press("import", [rounds], "only turno 2").of("choose", "sheet")
    assert asked.detail.splitlines()[1] == "only turno 2: 2 areas, 1,470 people in 2022"
    assert [row[3] for row in sheet.rows[1:3]] == [520, 950]
    (short := tmp_path / "b.csv").write_text("name,2010\nA,1000\nB,1300\nTotal,3000\n")
    sheet, warning = press("import", [short]).of("sheet", "complain")
    assert (warning.text, "2300" in warning.text.replace(",", "")) == (sheet.rows[0][-1], True)


def test_a_lone_remedy_is_shown_before_the_year_that_it_needs(press, tmp_path):
    (parts := tmp_path / "a.csv").write_text("name,sede,vilas\nA,900,100\nB,2500,500\n")
    asked, sheet = press("import", [parts], "to add", "2010").of("choose", "sheet")
    assert asked.detail == "to add them: 2 areas, 4,000 people"
    assert [row[3] for row in sheet.rows[:3]] == [2010, 1000, 3000]


def test_download_fetches_and_shows_how_far_it_is(press, monkeypatch):
    with ibge.serving(ibge.usual_files()) as server:
        monkeypatch.setenv("XLPROJ_MIRROR", server.address)
        assert (press("download", "").dialogs, server.asked) == (["choose"], [])
        steps = press("download", "Fetch")
    assert steps.of("progress")[0].text == "Fetching 1 of 8: Census of 2022..."
    assert "Official estimate of 2025" in steps[-1].text


def test_after_a_refusal_the_advice_of_download_works(press, downloads, tmp_path, monkeypatch):
    with ibge.serving({}) as server:
        monkeypatch.setenv("XLPROJ_MIRROR", server.address)
        server.faults["/"] = lambda handler: handler.send(b"", 403)
        [advice] = press("download", "Fetch").of("book")
    assert ["https://sidra.ibge.gov.br/tabela/202"] in advice.rows
    (other := tmp_path / "other.csv").write_text("code,2010\nA,1\n")
    last = press("download", advice.rows[-1][0].split('"')[1], [*downloads, other])[-1]
    assert (data_folder.is_ready(), last.text.startswith("Not kept: other.csv")) == (True, True)


def test_with_no_workbook_in_reach_check_and_export_say_why(press):
    for job in ("check", "export"):
        assert "Protected View" in press(job, "")[-1].text


def test_for_our_templates_export_recommends_formulas(press, tmp_path):
    new_workbook("saturation", book := tmp_path / "a.xlsx")
    [kinds] = press("export", book, tmp_path / "copy.xlsx", "").of("choose")
    assert kinds.detail.startswith("Formulas, which follow a colleague's changes (recommended)")
