"""Values for a sheet's plain formulas, in a workbook that is not calculated before it is sent."""

from xlproj.books.kit.pages import Page
from xlproj.hosts.headless.engine import from_engine, new_engine


def store(page: Page) -> None:
    """Calculate a sheet's formulas and store their values.

    Those written with ``Page.stored`` have theirs already. The rest may read only this sheet.
    """
    engine, due = new_engine(), []
    engine.add_sheet("S")
    texts = {index: text for text, index in page.sheet.str_table.string_table.items()}
    for row, cells in page.sheet.table.items():
        for column, cell in cells.items():
            if (row, column) in page.known:
                engine.set_value("S", row + 1, column + 1, cell.value)
            elif hasattr(cell, "formula"):
                engine.set_formula("S", row + 1, column + 1, "=" + cell.formula)
                due.append((row, column))
            elif hasattr(cell, "number"):
                engine.set_value("S", row + 1, column + 1, cell.number)
            elif hasattr(cell, "string"):
                engine.set_value("S", row + 1, column + 1, texts[cell.string])
    engine.evaluate_all()
    for row, column in due:
        value = from_engine(engine.get_value("S", row + 1, column + 1))
        page.sheet.table[row][column] = page.sheet.table[row][column]._replace(value=value)
