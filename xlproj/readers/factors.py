"""The table of what to multiply each area's counts by."""

from itertools import product

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.joining import read_files
from xlproj.readers.sheets import Source, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say, Tidy

EVERY_YEAR = -1
"""The year of a column whose header has none."""

_LEAST, _MOST = 0.5, 2


def read_factors(path: Source, say: Say) -> Tidy:
    """Factors are near 1, which settles both their column and whether 1.083 is above a thousand."""
    say(tr("Reading {path}...", path=place_of(path)))
    sheets, tables, failures = read_sheets(path, Choices(), say), [], []
    for sheet, column, mark in product(sheets, ("factor", "fator", None), ".,"):
        try:
            choices = Choices(
                column=column, decimal=mark, year=EVERY_YEAR, keep=f"1-{len(sheet.rows)}"
            )
            tables.append(table := read_files([sheet], choices, lambda _: None, with_parents=False))
        except InputError as error:
            failures.append(str(error))
            continue
        if not _odd_factors(table):
            table.account[0].file, table.account[0].options = place_of(path), ""
            return table
    # A failure that advises an option is no help here, since no option reaches this file.
    odd = min(map(_odd_factors, tables), key=len, default=[x for x in failures if " --" not in x])
    text = tr(
        "{path}: give a column of codes or names, and one headed factor or one for each year."
        " Factors are from {least} to {most}: 1.04 for an undercount of about 4%.",
        path=place_of(path),
        least=_LEAST,
        most=_MOST,
    )
    raise InputError(" ".join([text, *odd[:1]]))


def _odd_factors(table: Tidy) -> list[str]:
    return [
        tr('"{area}" has {value}.', area=area, value=factor)
        for area in table.areas
        for factor in area.counts.values()
        if not _LEAST <= factor <= _MOST
    ]
