"""The Angicos example: three projections of eight municipalities, against the 2010 census."""

import io
from datetime import datetime
from typing import Any

import xlsxwriter

from xlproj.language import tr

# Corrêa, Myrrha and Fígoli (2011), Table 1: the censuses of 1991, 2000 and 2010.
ANGICOS = (
    ("Afonso Bezerra", 10733, 10867, 10844),
    ("Angicos", 11535, 11626, 11549),
    ("Caiçara do Rio do Vento", 2616, 2867, 3308),
    ("Fernando Pedroza", 2941, 2650, 2854),
    ("Jardim de Angicos", 2439, 2670, 2607),
    ("Lajes", 8687, 9399, 10381),
    ("Pedra Preta", 2710, 2847, 2590),
    ("Pedro Avelino", 11447, 8006, 7171),
)

_SHEET = "Angicos"
_HEADER, _FIRST, _LAST = 11, 12, 11 + len(ANGICOS)
_TOTAL, _ERROR, _NOTES = _LAST + 1, _LAST + 2, _LAST + 4
_NAMES = {
    "earlier_year": "$B$5",
    "later_year": "$B$6",
    "target_year": "$B$7",
    "parent_total": "$B$8",
    "earlier_count": f"$B${_FIRST}:$B${_LAST}",
    "later_count": f"$C${_FIRST}:$C${_LAST}",
    "observed": f"$G${_FIRST}:$G${_LAST}",
    "projections": f"$A${_HEADER}:$G${_TOTAL}",
}
_COUNTS = "earlier_count,later_count"
_DATES = "earlier_year,later_year,target_year"
_METHODS = {
    "D": ("AIBI_PROJECT", f"{_COUNTS},parent_total"),
    "E": ("AIBI_SPLIT", f"{_COUNTS},{_DATES},parent_total"),
    "F": ("LOGISTIC_PROJECT", f"{_COUNTS},{_DATES},parent_total"),
}


def build() -> bytes:
    buffer = io.BytesIO()
    workbook = xlsxwriter.Workbook(buffer, {"in_memory": True})
    workbook.set_properties({"author": "xlproj", "created": datetime(2026, 1, 1)})
    # Recalculating on opening would wipe the stored values wherever xlproj is not installed.
    workbook.set_calc_mode("auto", calc_id=191029)
    workbook.calc_on_load = False
    sheet = workbook.add_worksheet(_SHEET)
    for name, address in _NAMES.items():
        workbook.define_name(name, f"={_SHEET}!{address}")

    styles = _styles(workbook)
    _write_settings(sheet, styles)
    _write_table(sheet, styles)
    _write_notes(sheet, styles)
    sheet.set_column("A:A", 34)
    sheet.set_column("B:G", 15)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 1)
    workbook.close()
    return buffer.getvalue()


def _styles(workbook: Any) -> dict[str, Any]:
    entry = {"font_color": "#1F4E9E", "bg_color": "#FFF8E1"}
    header = {"bold": True, "font_color": "white", "bg_color": "#1F3A5F"}
    count = {"num_format": "#,##0;[Red]-#,##0"}
    definitions: dict[str, dict[str, Any]] = {
        "title": {"bold": True, "font_size": 15, "font_color": "#1F3A5F"},
        "note": {"text_wrap": True, "valign": "top", "font_color": "#444444"},
        "header_left": header,
        "header": header | {"align": "right"},
        "input": entry,
        "input_count": entry | count,
        "count": count,
        "total": count | {"bold": True, "top": 1},
    }
    return {name: workbook.add_format(style) for name, style in definitions.items()}


def _write_settings(sheet: Any, styles: dict[str, Any]) -> None:
    sheet.write("A1", tr("Population of the Angicos microregion (RN)"), styles["title"])
    instructions = tr(
        "Change the shaded cells, and the projections follow. Without xlproj in your spreadsheet"
        " program, save the file and run: xlproj calc FILE.xlsx -o RESULT.xlsx"
    )
    sheet.merge_range("A2:G3", instructions, styles["note"])
    years = {tr("Earlier count"): 1991, tr("Later count"): 2000, tr("Target year"): 2010}
    sheet.write_column("A5", [*years, tr("Parent's total in the target year")])
    sheet.write_column("B5", list(years.values()), styles["input"])
    total = f"=SUM(AIBI_SPLIT({_COUNTS},{_DATES}))"
    sheet.write_dynamic_array_formula("B8", total, styles["input_count"])
    origin = tr(
        "As in the paper, the growing and the shrinking areas each keep their exponential rate."
        " Type your own total over it."
    )
    sheet.merge_range("C8:G9", origin, styles["note"])


def _write_table(sheet: Any, styles: dict[str, Any]) -> None:
    sheet.write(f"A{_HEADER}", tr("Municipality"), styles["header_left"])
    headers = ["=earlier_year", "=later_year", "AiBi", tr("Split AiBi"), tr("Logistic")]
    sheet.write_row(f"B{_HEADER}", [*headers, tr("Observed")], styles["header"])
    for row, (name, *counts, observed) in enumerate(ANGICOS, _FIRST):
        sheet.write_string(f"A{row}", name, styles["input"])
        sheet.write_row(f"B{row}", counts, styles["input_count"])
        sheet.write(f"G{row}", observed, styles["input_count"])
    sheet.write(f"A{_TOTAL}", tr("Total"), styles["total"])
    sheet.write(f"A{_ERROR}", tr("Sum of squared errors"))
    for column in "BCDEFG":
        cells = f"{column}{_FIRST}:{column}{_LAST}"
        sheet.write_formula(f"{column}{_TOTAL}", f"=SUM({cells})", styles["total"])
        if column in _METHODS:
            name, arguments = _METHODS[column]
            sheet.write_dynamic_array_formula(cells, f"={name}({arguments})", styles["count"])
            sheet.write_formula(f"{column}{_ERROR}", f"=SUMXMY2({cells},observed)", styles["count"])


def _write_notes(sheet: Any, styles: dict[str, Any]) -> None:
    for row, (name, arguments) in enumerate(_METHODS.values(), _NOTES):
        sheet.write(f"A{row}", tr("Check of {name}", name=name), styles["note"])
        sheet.merge_range(f"B{row}:G{row}", "", styles["note"])
        sheet.write_formula(f"B{row}", f'=XLPROJ_CHECK("{name}",{arguments})', styles["note"])
        sheet.set_row(row - 1, 32)
    source = tr(
        "Source: IBGE censuses, as printed by Corrêa, Myrrha and Fígoli (2011). The paper's"
        " logistic column repeats the shares of 2000 by mistake; the one here is corrected."
    )
    row = _NOTES + len(_METHODS) + 1
    sheet.merge_range(f"A{row}:G{row + 1}", source, styles["note"])
