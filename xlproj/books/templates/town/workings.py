"""The hidden sheet on which a template works out what its pages show."""

from collections.abc import Iterable, Sequence
from typing import Any

from xlproj.books.kit import printing
from xlproj.books.kit.pages import Book, Page
from xlproj.language import tr
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted

Trouble = tuple[str, str]
"""Two formulas: a condition, and what to say when it holds."""

_FIRST_ROW = 20
"""The rows above are left to ``checks.run``."""


class Workings:
    """Each quantity takes the next free rows, from column B, with its defined name in column A."""

    def __init__(self, book: Book) -> None:
        self.page = Page(book, tr("Workings"), tr("Workings"), [(24, "text")])
        printing.keep_out_of_sight(self.page.sheet)
        self._row = _FIRST_ROW

    def room(self, name: str, height: int = 1, width: int = 1) -> Area:
        area = Area.at((self._row, 2), height, width)
        self.page.put(f"A{self._row}", name)
        self.page.name(name, str(area))
        self._row += height
        return area

    def cell(self, name: str, formula: str) -> str:
        """Returns its address."""
        return str(self.row(name, [formula]))

    def row(self, name: str, formulas: Iterable[str]) -> Area:
        formulas = list(formulas)
        area = self.room(name, 1, len(formulas))
        for position, formula in zip(area.positions(), formulas, strict=True):
            self.page.label(str(Area.at(position)), "=" + formula, "")
        return area

    def constants(self, name: str, values: Sequence[Any]) -> None:
        self.page.row(str(Area.at(self.room(name, 1, len(values))[:2])), values)

    def array(self, name: str, formula: str, height: int, width: int) -> Area:
        area = self.room(name, height, width)
        self.page.spill(str(area), formula)
        return area

    def first_trouble(self, name: str, troubles: Sequence[Trouble]) -> None:
        """Defines ``name`` as the text of the first that holds, or else as "OK"."""
        failed = quoted(tr("A cell holds an error."))
        area = self.room(name, 1, 1)
        for column, (condition, text) in enumerate(troubles, area.left):
            here, following = (str(Area.at((area.top, column + n))) for n in (0, 1))
            self.page.put(here, f"=IFERROR(IF({condition},{text},{following}),{failed})")
        self.page.put(following, "OK")

    def typed_table(self, table: str, names: Sequence[str], rows: int) -> None:
        """Copies each column of a table of inputs to a row, in which "" is blank and "?" an error.

        ``table`` names the inputs with the row above and the row below them, so that rows inserted
        or deleted anywhere in it are followed.
        """
        for column, name in enumerate(names, 1):
            cells = (f"INDEX({table},{n + 1},{column})" for n in range(1, rows + 1))
            self.row(
                name,
                (
                    f'IF(ROWS({table})<{n + 2},"",IFERROR(IF({cell}="","",{cell}),"?"))'
                    for n, cell in enumerate(cells, 1)
                ),
            )


def at(name: str, number: object) -> str:
    """A cell of a named row."""
    return f"INDEX({name},1,{number})"


def texts_in(name: str) -> str:
    """How many of its cells hold text that is not blank."""
    return f"(COLUMNS({name})-COUNT({name})-COUNTBLANK({name}))"
