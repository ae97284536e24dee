"""How large a copy with formulas may be."""

from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr

MOST_CELLS = 3_000_000
"""They take about 1.5 GB to write, and a spreadsheet program about as much to open."""
_CELLS_OF_AN_AREA, _CELLS_OF_A_YEAR, _CELLS_OF_AN_EXTRA = 80, 50, 25
"""For each area in the workbook of a projection by the blend, which has the most steps."""


def cells_of_projection(areas: int, years: int, extras: int) -> int:
    """About how many cells a projection's workbook has, with formulas.

    ``extras`` counts what is projected besides: official figures, changes, a low and a high.
    """
    return areas * (_CELLS_OF_AN_AREA + years * (_CELLS_OF_A_YEAR + extras * _CELLS_OF_AN_EXTRA))


def refuse_if_too_large(areas: int, years: int, extras: int = 0) -> None:
    """Raise if a projection's workbook would pass the limit, before any of it is written."""
    if (cells := cells_of_projection(areas, years, extras)) <= MOST_CELLS:
        return
    text = tr(
        "With formulas, {areas} areas and {years} {years:year|years} would take about {millions}"
        " million cells, and the limit is {limit} million. Choose up to {fewer} areas, such as one"
        " state, or fewer years, or a workbook without formulas.",
        areas=areas,
        years=years,
        millions=-(-cells // 10**6),
        limit=MOST_CELLS // 10**6,
        fewer=MOST_CELLS // cells_of_projection(1, years, extras),
    )
    raise InputError(text + hint(tr("See {option}.", option="--only")))
