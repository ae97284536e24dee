"""The line of status of the templates for one town."""

from collections.abc import Mapping, Sequence

from xlproj.books.kit.pages import Page
from xlproj.books.templates import checks
from xlproj.books.templates.checks import Check
from xlproj.books.templates.town.workings import Workings
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_TROUBLES_SHOWN = 3
"""More than one, so that a lasting doubt hides no new fault."""


def write(
    work: Workings, own: Sequence[Check], places: Mapping[Page, str], *, small: bool = True
) -> None:
    """The first of ``places`` is named ``status``, and the others repeat it."""
    checks.run(work.page, [*own, checks.of_sources()])
    troubles = '&" "&'.join(f"INDEX(troubles,{n})" for n in range(1, _TROUBLES_SHOWN + 1))
    text, name = f"=IF(trouble_count=0,{quoted(tr('All checks pass.'))},TRIM({troubles}))", "status"
    for page, address in places.items():
        page.put(address, text, "middle left small" if small else "middle left", name)
        cell = address.partition(":")[0]
        page.sheet.set_row(int(cell[1:]) - 1, 26 if small else 46)
        page.highlight(cell, "trouble_count=0", "good middle")
        page.highlight(cell, "trouble_count>0", "doubtful middle")
        text, name = "=status", ""
