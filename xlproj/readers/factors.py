"""The table of what to multiply each area's counts by."""

from dataclasses import replace
from itertools import product

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.doubts import Doubt
from xlproj.readers.joining import read_files
from xlproj.readers.sheets import Source, own_choices, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say, Tidy

EVERY_YEAR = -1
"""The year of a column whose header has none."""

_LEAST, _MOST = 0.5, 2


def read_factors(path: Source, say: Say) -> Tidy:
    """Factors are near 1, which settles both their column and whether 1.083 is above a thousand."""
    say(tr("Reading {path}...", path=place_of(path)))
    sheets, own = read_sheets(path, Choices(), say), own_choices(path)
    faults, failures = [], []
    for sheet, column, mark in product(sheets, ("factor", "fator", None), ".,"):
        every_row = f"1-{len(sheet.rows)}"
        choices = Choices(
            column=column, decimal=mark, year=EVERY_YEAR, keep=every_row, any_figures=True
        )
        try:
            table = read_files(
                [sheet], own.over(choices), lambda _: None, with_parents=False, are_told=False
            )
        except InputError as error:
            failures.append(error.question if isinstance(error, Doubt) else str(error))
            continue
        faults.append(_faults(table))
        if not faults[-1]:
            outcome = tr("{count} {count:area|areas}", count=len(table.areas))
            table.account = [
                replace(table.account[0], file=place_of(path), options=str(own), outcome=outcome)
            ]
            return table
    text = tr(
        "{path}: give a column of codes or names, and one headed factor or one for each year."
        " Factors are from {least} to {most}: 1.04 for an undercount of about 4%.",
        path=place_of(path),
        least=_LEAST,
        most=_MOST,
    )
    causes = min(faults, key=len, default=[x for x in failures if " --" not in x])
    raise InputError(" ".join([text, *causes[:1]]))


def _faults(table: Tidy) -> list[str]:
    """A warning is one too, since a factor that is not read would pass for 1."""
    return [
        *(table.account[0].line(x, short=True) for x in table.account[0].entries if x.doubtful),
        *(
            tr('"{area}" has {value}.', area=area, value=factor)
            for area in table.areas
            for factor in area.counts.values()
            if not _LEAST <= factor <= _MOST
        ),
    ]
