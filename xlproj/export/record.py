"""The sheet that says how an exported copy was made."""

from collections.abc import Sequence
from datetime import date

from xlproj.language import tr
from xlproj.xlsx.new_sheets import Cell, NewSheet

_WIDTHS = (22, 14, 120)


def record(
    name: str,
    version: str,
    today: date | None,
    replaced: Sequence[Sequence[str]],
    warnings: Sequence[Sequence[str]],
) -> NewSheet:
    """The sheet that lists the formulas that became values, and the warnings.

    Each row of ``replaced`` and of ``warnings`` has a sheet's name, the cells and the text.
    """
    lines = [
        [
            tr(
                "The formulas below were replaced by their values, which do not follow later"
                " changes."
            )
        ],
        ["xlproj", version],
        *([[tr("Date"), today.isoformat()]] if today else []),
        [],
        *([[tr("Worksheet"), tr("Cells"), tr("Warning")], *warnings, []] if warnings else []),
        [tr("Worksheet"), tr("Cells"), tr("Formula")],
        *replaced,
    ]
    cells = {
        (row, column): Cell(text, look="wrapped" if len(line) > 1 else "")
        for row, line in enumerate(lines, 1)
        for column, text in enumerate(line, 1)
    }
    return NewSheet(name, _WIDTHS, cells, fits_page=True)
