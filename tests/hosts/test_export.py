import csv
import io
import re
from datetime import date

import openpyxl
import pytest

import xlproj
from tests.support.examples import ROOT
from tests.support.workbooks import (
    Calculated,
    Stored,
    assert_sound_package,
    edited,
    exported,
    make,
    parts,
    zipped,
)
from xlproj import InputError, cli
from xlproj.books.templates import TEMPLATES
from xlproj.hosts.add_in_link import linked_to_add_in

TABLE = {"A1": [["area", "before", "after", "later"], ["Açu", 10, 20], ["b", 30, 60]]}
CALL = "AIBI_PROJECT(Data!$B$2:$B$3,Data!$C$2:$C$3,121)"
PATH = r"'C:\Users\João\XLSTART\xlproj.xlam'!"


def formulas(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def everything(data):
    return b"".join(parts(data).values()).decode(errors="replace")


def test_calls_become_values_and_the_rest_stays_live(tmp_path):
    cells = {
        "D2:D2": f"={PATH}{CALL}",
        "F1": "=SUM(_xlfn.ANCHORARRAY(D2))",
        "F2": "=D3*2",
        "F3": '="D2#"',
    }
    names = {
        "spill": "=_xlfn.ANCHORARRAY(Data!$D$2)",
        "live": f"={PATH}{CALL}",
        "indirect": "=live*2",
    }
    copy = exported(make(TABLE | cells | {"G1": "=SUM(indirect)"}, names), tmp_path)
    workbook = formulas(copy)
    assert [cell.value for cell in workbook["Data"]["D"]] == ["later", 30.25, 90.75]
    assert [getattr(cell.value, "text", cell.value) for cell in workbook["Data"]["F"]] == [
        "=SUM($D$2:$D$3)",
        "=D3*2",
        '="D2#"',
    ]
    assert workbook["Data"]["G1"].value == 242
    assert {n: d.attr_text for n, d in workbook.defined_names.items() if not d.hidden} == {
        "spill": "'Data'!$D$2:$D$3"
    }
    assert "João" not in everything(copy)
    record = [[cell.value for cell in row] for row in workbook["xlproj"]]
    assert (record[1][1], record[2][1]) == (xlproj.__version__, date.today().isoformat())
    assert ["Data", "D2:D3", "=" + CALL] in record
    assert {cell.data_type for cell in workbook["xlproj"]["C"][5:]} == {"s"}
    assert Calculated(edited(copy, "<v>90.75</v>", "<v>1</v>"))["F1:F2"] == [[31.25], [2]]


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_templates_look_and_charts_are_kept_and_its_link_is_not(template, tmp_path):
    original = Calculated((ROOT / "workbooks" / f"{template}-pt.xlsx").read_bytes()).data
    before, after = parts(original), parts(copy := exported(original, tmp_path))
    assert_sound_package(copy)
    kept = [name for name in before if re.search("theme|chart|drawing", name)]
    assert any("chart" in name for name in kept)
    assert [before[name] for name in kept] == [after[name] for name in kept]
    assert not re.search(r"xlam|externalLink|externalRef|\[1\]!|ANCHORARRAY", everything(copy))


def test_the_authors_folder_macros_and_settings_do_not_travel(tmp_path):
    def settings(workbook, _):
        workbook.add_worksheet("xlwings.conf").write_row(
            "A1", ["Interpreter", r"C:\João\python.exe"]
        )
        workbook.add_vba_project(io.BytesIO(b"macros"), is_stream=True)

    data = make(TABLE | {"D2": f"={CALL}"}, customise=settings)
    folder = '<a:AlternateContent xmlns:a="a"><a:absPath url="C:\\João"/></a:AlternateContent>'
    copy = exported(edited(data, "<sheets>", folder + "<sheets>", "xl/workbook.xml"), tmp_path)
    assert_sound_package(copy)
    assert not re.search("João|macro|vbaProject", everything(copy))


def test_a_link_to_another_workbook_is_kept_without_its_folder(tmp_path):
    contents = parts(linked_to_add_in(make(TABLE | {"D2": f"={CALL}", "F1": "=[2]xlproj!A1"})))
    for name in [name for name in contents if "externalLink1" in name]:
        contents[name.replace("Link1", "Link2")] = contents[name].replace(
            b"xlproj.xlam", b"file:///C:/Ana/a.xlsx"
        )
    link = '<Relationship Id="b" Type="x/externalLink" Target="externalLinks/externalLink2.xml"/>'
    data = edited(
        zipped(contents),
        "</Relationships>",
        link + "</Relationships>",
        "xl/_rels/workbook.xml.rels",
    )
    data = edited(
        data,
        "</externalReferences>",
        '<externalReference r:id="b"/></externalReferences>',
        "xl/workbook.xml",
    )
    copy = exported(data, tmp_path)
    assert ">[1]xlproj!A1<" in Stored(copy).xml
    assert not re.search("xlam|Ana", everything(copy))


def test_filled_down_formulas_table_columns_and_rules(tmp_path):
    def customise(_, sheet):
        sheet.add_table(
            "H1:I2",
            {
                "name": "T",
                "columns": [
                    {"header": "n"},
                    {"header": "fpm", "formula": "=FPM_COEFFICIENT(T[@[n]])"},
                ],
                "data": [[20000]],
            },
        )
        sheet.data_validation("K1", {"validate": "list", "source": "=_xlfn.ANCHORARRAY($D$2)"})

    cells = {
        "D2:D2": f"={CALL}",
        "E2:E2": "=AIBI_PROJECT(1,2,3)",
        "D5": [["=SUM(D2)", "=0"]],
    }
    data = edited(
        make(TABLE | cells, customise=customise),
        "<f>SUM(D2",
        '<f t="shared" ref="D5:E5" si="0">SUM(_xlfn.ANCHORARRAY(D2)',
    )
    copy = exported(edited(data, "<f>0</f>", '<f t="shared" si="0"/>'), tmp_path)
    sheet = formulas(copy)["Data"]
    assert [sheet[at].value for at in ("D5", "E5", "I2")] == ["=SUM($D$2:$D$3)", "=SUM($E$2)", 1.2]
    assert "<formula1>$D$2:$D$3<" in Stored(copy).xml
    assert b"FPM" not in parts(copy)["xl/tables/table1.xml"]


def test_a_rule_that_calls_xlproj_is_refused(tmp_path):
    def rule(workbook, sheet):
        sheet.conditional_format(
            "A1", {"type": "formula", "criteria": "=live>1", "format": workbook.add_format()}
        )

    with pytest.raises(InputError, match="Data uses xlproj"):
        exported(make({}, {"live": "=FPM_COEFFICIENT(1)"}, rule), tmp_path)


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_a_failed_call_is_refused_and_a_failed_ordinary_formula_only_listed(
    suffix, tmp_path, capsys
):
    source, output = tmp_path / "a.xlsx", tmp_path / f"b{suffix}"
    source.write_bytes(make({"A1": "=FPM_COEFFICIENT(-1)", "C5": "=FPM_DISTANCE(MY_MACRO())"}))
    assert cli.main(["export", str(source), "-o", str(output)]) == 2
    assert "fails in Data!A1, Data!C5" in capsys.readouterr().err
    assert not output.exists()
    source.write_bytes(make({"A1": "=FPM_COEFFICIENT(1)", "C5": "=1/0"}))
    assert cli.main(["export", str(source), "-o", str(output)]) == 0
    assert "Data!C5: #DIV/0!" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "area,before,after,later\r\nAçu,10,20,30.25\r\nb,30,60,90.75\r\n"),
        ("pt", "area;before;after;later\r\nAçu;10;20;30,25\r\nb;30;60;90,75\r\n"),
    ],
)
def test_csv_holds_the_table_around_a_call(language, expected, tmp_path, monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", language)
    data = make(TABLE | {"D2": f"={CALL}", "H9": '=XLPROJ_CHECK("XLPROJ_HELP")', "A20": "a note"})
    assert exported(data, tmp_path, ".csv") == expected.encode("utf-8-sig")


def test_csv_of_a_template_holds_its_named_tables(tmp_path):
    text = exported((ROOT / "workbooks" / "aibi-en.xlsx").read_bytes(), tmp_path, ".csv").decode(
        "utf-8-sig"
    )
    tables = {place: rows for place, *rows in map(str.splitlines, text.split("\r\n\r\n"))}
    methods = (f"{name}!A5:D13" for name in ("Plain AiBi", "Split AiBi", "Logistic", "Blend"))
    assert tables.keys() >= {"Projection!B5:E13", "Intervals!A5:G13", *methods}
    assert tables["Split AiBi!A5:D13"][0] == "Area,2010,2015,2020"
    assert tables["Split AiBi!A5:D13"][6].startswith("Lajes,10224,")


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+1", "@SUM(1)"])
def test_a_name_like_a_formula_stays_text(name, tmp_path):
    cells = {
        "A1": [[name, 10]],
        "C1": '=IF(FPM_COEFFICIENT(B1)>0,A1,"")',
        "D1": "=A1",
        "E1": "=-B1",
    }
    data = edited(
        make(cells | {"A1": [["NAME", 10]]}), ">NAME<", f">{name}<", "xl/sharedStrings.xml"
    )
    sheet = formulas(exported(data, tmp_path))["Data"]
    assert [(sheet[at].value, sheet[at].data_type) for at in ("A1", "C1")] == [(name, "s")] * 2
    [row] = csv.reader(exported(data, tmp_path, ".csv").decode("utf-8-sig").splitlines())
    assert row == [f"'{name}", "10", f"'{name}", f"'{name}", "-10"]
