"""What a sheet's name and captions say of the rows below them, turned into columns.

IBGE's older projections have a sheet per state, with a table for each sex and no column for either.
"""

from collections.abc import Sequence
from dataclasses import replace

from xlproj.readers import ibge, words
from xlproj.readers.cells.numbers import looks_like_count
from xlproj.readers.sheets import Cell, Sheet
from xlproj.readers.words import as_text, plain

_ROWS_SEARCHED = 200
_WHOLE = "Total"


def with_captions_as_columns(sheet: Sheet) -> Sheet:
    """Rows keep their numbers, and columns their letters."""
    rows = sheet.rows
    if not rows or len(rows[0]) < 2:
        return sheet
    captions = {
        number: as_text(row[0])
        for number, row in enumerate(rows)
        if row[0] != "" and row[1] == "" and row.count("") == len(row) - 1
    }
    has_no_areas = any(map(_heads_ages_by_year, rows[:_ROWS_SEARCHED]))
    has_sexes = any(words.sex_in(plain(text)) for text in (sheet.name, *captions.values()))
    if not (has_no_areas or has_sexes):
        return sheet

    area, sex = sheet.name or "?", words.sex_in(plain(sheet.name)) or _WHOLE
    labelled: list[list[Cell]] = []
    header = None
    for number, row in enumerate(rows):
        added: list[Cell] = [area, sex]
        if caption := captions.get(number):
            if ibge.state_named(caption) or words.ABOVE_STATE.fullmatch(plain(caption)):
                area = caption
            sex = words.sex_in(plain(caption)) or (_WHOLE if _names_both(caption) else sex)
            added = ["", ""]
        elif not any(cell != "" for cell in row):
            added = ["", ""]
        elif has_no_areas and header and row[0] == "":
            row, added = [""] * len(row), ["", ""]  # of no age: a stray sum below a table
        elif row == header or (header is None and all(map(_could_head, row))):
            added = ["", ""]
            if any(words.years_in(as_text(cell)) for cell in row[1:]):
                header, added = row, ["Area", "Sex"]
        elif has_no_areas and (own := words.sex_in(plain(row[0]))):
            row, sex, added = [_WHOLE, *row[1:]], own, [area, own]  # a sex's total, above its ages
        labelled.append([*row, *added[not has_no_areas :]])
    return replace(sheet, rows=labelled) if header else sheet


def _heads_ages_by_year(row: Sequence[Cell]) -> bool:
    first, *others = [cell for cell in row if cell != ""] or [""]
    return bool(
        others
        and words.AGE.search(plain(first))
        and all(words.is_year(cell) or words.is_date(cell) for cell in others)
    )


def _names_both(caption: str) -> bool:
    return bool({"total", "ambos", "both"} & set(plain(caption).split()))


def _could_head(cell: Cell) -> bool:
    return not looks_like_count(cell) or words.is_year(cell)
