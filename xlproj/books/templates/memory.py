"""What a filled template remembers of its rows, so that it can say which have changed since."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlproj.books.kit.pages import Page
from xlproj.books.templates import areas
from xlproj.books.templates.checks import Check
from xlproj.cells.grid import as_grid
from xlproj.cells.kinds import Names
from xlproj.checks import loading
from xlproj.language import tr
from xlproj.xlsx.text import quoted


@dataclass(frozen=True)
class Memory:
    """The defined names of the inputs to remember. ``names`` tells the rows apart.

    A formula reads each name through ``read``, such as ``pages.typed``, but for ``years``.
    ``settings`` has the label of each other input that came with the areas, such as their total.
    """

    names: str
    figures: Sequence[str]
    codes: str = ""
    years: str = ""
    read: Callable[[str], str] = str
    settings: Mapping[str, str] = field(default_factory=dict)

    def check(self, settings: Page, row: int) -> Check:
        """Puts the cell in which changes are accepted in that row, and adds a hidden sheet."""
        settings.setting(row, tr("Accept changes"), "accepted", None)
        book = settings.book
        page = areas.hidden_page(book, tr("Loaded"))
        page.name("loaded", page.down("A", page.last_row + 1))
        codes = self.read(self.codes) if self.codes else '""'
        lists = [self.read(self.names), codes, self.years or '""', "loaded", "accepted"]
        # An optional table that is blank is spared the trip to Python.
        figures = (f'IF(COUNTA({x})=0,"",{x})' for x in map(self.read, self.figures))
        labelled = (f"{quoted(tr(label))},{name}" for name, label in self.settings.items())
        call = f"XLPROJ_REVIEW({','.join([*lists, *figures, *labelled])})"
        return Check(tr("Data"), "review_status", call)

    def added_to(self, entries: Mapping[str, Any]) -> dict[str, Any]:
        """``entries``, and what is to be remembered of them."""

        def texts(name: str) -> list[str]:
            return Names().read(as_grid(name, entries.get(name)), {})

        tables = [as_grid(name, entries.get(name)).rows for name in self.figures]
        rows = loading.rows_of(texts(self.names), texts(self.codes), texts(self.years), tables)
        for name, label in self.settings.items():
            rows.append(loading.setting(tr(label), as_grid(name, entries.get(name)).cells()))
        return {**entries, "loaded": [*map(str, rows)]}
