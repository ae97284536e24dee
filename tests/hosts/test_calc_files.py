"""The file around the formulas: what survives, what is tolerated and what is refused."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.workbooks import Calculated, Stored, edited, make, parts, zipped
from xlproj import InputError
from xlproj.hosts.add_in_link import linked_to_add_in
from xlproj.hosts.headless import recalculate
from xlproj.xlsx import package, reading

SHEET = "xl/worksheets/sheet1.xml"
CELLS = {"A1": [[10, 20], [30, 60]], "D1": "=AIBI_PROJECT(A1:A2,B1:B2,{120,160})"}
RESULT = [[30, 40], [90, 120]]


def decorate(workbook, sheet):
    sheet.set_column("E:E", 20, workbook.add_format({"num_format": "0.000"}))
    sheet.conditional_format("D1:E9", {"type": "3_color_scale"})
    sheet.data_validation("A1:A9", {"validate": "integer", "criteria": ">", "value": 0})
    sheet.write_comment("A1", "a note")
    sheet.freeze_panes(1, 1)
    chart = workbook.add_chart({"type": "line"})
    chart.add_series({"values": "=Data!$D$1:$D$2"})
    workbook.add_chartsheet("Chart").set_chart(chart)
    workbook.add_worksheet("Notes").write("A1", "no formula here")
    sheet.write_dynamic_array_formula("G1", "=1")


def test_every_other_part_survives_byte_for_byte():
    before = parts(make(CELLS, customise=decorate)) | {"xl/vbaProject.bin": b"\x00macros"}
    book = Calculated(zipped(before))
    after = parts(book.data)
    assert list(after) == list(before)
    assert [name for name in before if before[name] != after[name]] == [SHEET]

    def around_cells(xml):
        return re.sub(rb"<sheetData>.*</sheetData>", b"", etree.tostring(etree.fromstring(xml)))

    assert around_cells(after[SHEET]) == around_cells(before[SHEET])
    assert book.workbook["Data"]["E2"].number_format == "0.000"


def test_calculating_again_changes_nothing():
    once = Calculated(make(CELLS)).data
    assert Calculated(once).data == once


def test_a_new_spill_gets_the_metadata_that_xlsxwriter_writes_for_one():
    ours = parts(Calculated(make(CELLS)).data)
    theirs = parts(make({"A1:A2": "={1;2}"}))

    def outline(xml):
        return [(element.tag, dict(element.attrib)) for element in etree.fromstring(xml).iter()]

    assert outline(ours["xl/metadata.xml"]) == outline(theirs["xl/metadata.xml"])
    assert b'PartName="/xl/metadata.xml"' in ours["[Content_Types].xml"]
    assert b'/sheetMetadata" Target="metadata.xml"' in ours["xl/_rels/workbook.xml.rels"]


def test_the_calculation_chain_goes_if_it_could_name_a_cleared_cell():
    data = edited(make({"A1:A2": "=1"}), '<c r="A2"><v>0</v>', '<c r="A2"><f ca="1"/><v>0</v>')
    link = '<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>'
    data = edited(data, "</Relationships>", link, "xl/_rels/workbook.xml.rels")
    after = parts(Calculated(zipped(parts(data) | {"xl/calcChain.xml": b"<calcChain/>"})).data)
    assert "xl/calcChain.xml" not in after
    assert b"calcChain" not in after["xl/_rels/workbook.xml.rels"]


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda xml: re.sub(r' r="[AB]?[12]"', "", xml).encode(),
        lambda xml: re.sub(r"<(/?)(\w)", r"<\1x:\2", xml).replace("xmlns=", "xmlns:x=").encode(),
        lambda xml: xml.replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda xml: xml.replace("><", ">\n  <").encode(),
        lambda xml: xml.replace(
            "><v>30</v>", ' t="inlineStr"><is><r><t>3</t></r><r><t>0</t></r></is>'
        ).encode(),
    ],
    ids=["no addresses", "prefixed", "UTF-16", "indented", "inline rich text"],
)
def test_sheets_as_other_programs_write_them(rewrite):
    contents = parts(make(CELLS))
    book = Calculated(zipped(contents | {SHEET: rewrite(contents[SHEET].decode())}))
    assert book["D1:E2"] == RESULT


@needs_libreoffice
def test_libreoffice_opens_the_result(tmp_path):
    calculated = Calculated(make({"A1": "=_xlfn.SEQUENCE(2)", "B1": "=A2*5"}, customise=decorate))
    reopened = Stored(convert(calculated.data, tmp_path))
    assert reopened["Notes!A1"] == "no formula here"
    assert reopened.workbook["Data"]["A1"].comment.text == "a note"


OLE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500)
GOOD = make(CELLS)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "corrupt"),
        (b"code,name\n1,a\n", "not an .xlsx"),
        (GOOD[: len(GOOD) // 2], "corrupt"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (OLE, "old .xls"),
        (zipped({"content.xml": "<a/>"}), "OpenDocument"),
        (zipped({"notes.txt": "a"}), "not an Excel workbook"),
        (edited(GOOD, "</sheetData>", ""), "sheet1.xml cannot be read"),
        (edited(GOOD, "<v>10</v>", "<v>ten</v>"), "sheet1.xml cannot be read"),
        (edited(GOOD, "<worksheet", '<!DOCTYPE a [<!ENTITY b "1">]><worksheet'), "cannot be read"),
        (edited(make({"A1:A2": "=1"}), 'ref="A1:A2">', 'ref="A1:XFD99999">'), "too large"),
        (edited(GOOD, "<calcPr", '<calcPr fullPrecision="0"', "xl/workbook.xml"), "precision"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        recalculate(data)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(package, "MAX_UNPACKED_BYTES"), (package, "MAX_PARTS"), (reading, "MAX_BOOK_CELLS")],
)
def test_limits(module, limit, monkeypatch):
    monkeypatch.setattr(module, limit, 4)
    with pytest.raises(InputError, match="too large"):
        recalculate(GOOD)


@given(st.data(), st.sampled_from([SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels", None]))
def test_a_damaged_file_is_calculated_or_refused_but_never_crashes(data, part):
    content = bytearray(parts(GOOD)[part] if part else GOOD)
    content[data.draw(st.integers(0, len(content) - 1))] = data.draw(st.sampled_from(b'0A:" <\xff'))
    try:
        result = recalculate(
            zipped(parts(GOOD) | {part: bytes(content)}) if part else bytes(content)
        )
    except InputError:
        return
    assert parts(result.package.to_bytes())


LINK = """<sheetNames><sheetName val="Bare"/><sheetName val="My data"/></sheetNames>
<definedNames><definedName name="towns" refersTo="='My data'!$A$1:$B$2"/></definedNames>
<sheetDataSet><sheetData sheetId="0"/><sheetData sheetId="1">
<row r="1"><cell r="A1" t="str"><v>Açu</v></cell><cell r="B1"><v>20000</v></cell></row>
<row r="2"><cell r="A2" t="str"><v>Lajes</v></cell><cell r="B2"><v>9000</v></cell></row>
</sheetData></sheetDataSet>"""


def test_a_link_is_calculated_from_its_stored_values_and_reported(run, tmp_path):
    formulas = [
        "='[1]My data'!B1+'[1]My data'!C9",
        "=SUM('[1]my DATA'!$B:$B)",
        '=VLOOKUP("Lajes",[1]!towns,2,FALSE)',
        "=A1*2",
        "=[1]Bare!A1",
    ]
    contents, part = (
        parts(linked_to_add_in(make({"A1": formulas}))),
        "xl/externalLinks/externalLink1.xml",
    )
    contents[part] = re.sub(rb"<sheetNames>.*</sheetDataSet>", LINK.encode(), contents[part])
    book = Calculated(zipped(contents))
    assert book["A1:A4"] == [[20_000], [29_000], [9000], [40_000]]
    assert [failure[:8] for failure in book.failures] == ["Data!A5:"]
    (path := tmp_path / "a.xlsx").write_bytes(zipped(contents))
    assert "Data!A1, Data!A2, Data!A3: warning: It reads another" in run("check", path)[1]
