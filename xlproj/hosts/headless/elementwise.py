"""Work on arrays that the engine cannot do itself."""

from typing import Any

import numpy as np

from xlproj.hosts.headless.engine import as_rows, new_engine, stretch, to_engine
from xlproj.xlsx.addresses import Area, column_letters
from xlproj.xlsx.book import MAX_BOOK_CELLS, CellError

EACH, WHOLE, SKIPPED = "e", "w", "-"
"""The role of an argument: taken cell by cell, taken as a whole, or left out."""

_BATCH = 50_000
# These are too simple, and too common on large ranges, to be worth a scratch workbook.
_TYPE_TESTS = {
    "ISBLANK": (type(None),),
    "ISERROR": (dict,),
    "ISNUMBER": (float, int),
    "ISTEXT": (str,),
}
CASE_CHANGES = {"LOWER": str.lower, "UPPER": str.upper}
"""The engine's own leave accented letters as they are."""


def matrix_product(left: Any, right: Any) -> Any:
    a, b = as_rows(left), as_rows(right)
    for cell in (cell for row in a + b for cell in row if type(cell) not in (float, int)):
        return cell if isinstance(cell, dict) else to_engine(CellError("#VALUE!"))
    if len(a[0]) != len(b) or len(a) * len(b[0]) > MAX_BOOK_CELLS:
        return to_engine(CellError("#VALUE!"))
    return (np.array(a, dtype=float) @ np.array(b, dtype=float)).tolist()


def for_each(name: str, roles: str, *arguments: Any, dates_from_1904: bool = False) -> Any:
    """``name`` for each cell of the ``EACH`` arguments, worked out on a scratch workbook."""
    tables = [as_rows(argument) for argument in arguments]
    repeated = [table for table, role in zip(tables, roles, strict=True) if role == EACH]
    height, width = max(map(len, repeated)), max(len(table[0]) for table in repeated)
    if height * width > MAX_BOOK_CELLS:
        return to_engine(CellError("#NUM!"))
    missing = to_engine(CellError("#N/A"))
    flattened = [[x for row in stretch(t, height, width, missing) for x in row] for t in repeated]
    cases = [list(case) for case in zip(*flattened, strict=True)]
    if change := CASE_CHANGES.get(name):
        cases = [[change(x) if isinstance(x, str) else x for x in case] for case in cases]

    if name in _TYPE_TESTS:
        results = [type(case[0]) in _TYPE_TESTS[name] for case in cases]
    else:
        # The spare rows of a table are all alike.
        keys = [*(range(len(cases)) if name == "RANDBETWEEN" else map(repr, cases))]
        cases = list((distinct := dict(zip(keys, cases, strict=True))).values())
        batches = (cases[start : start + _BATCH] for start in range(0, len(cases), _BATCH))
        found = (x for b in batches for x in _evaluate(name, roles, tables, b, dates_from_1904))
        results = list(map(dict(zip(distinct, found, strict=True)).__getitem__, keys))
    if len(results) == 1:
        return results[0]
    return [results[start : start + width] for start in range(0, len(results), width)]


def _evaluate(
    name: str, roles: str, tables: list[list[list[Any]]], cases: list[list[Any]], from_1904: bool
) -> list[Any]:
    scratch = new_engine(dates_from_1904=from_1904)
    scratch.add_sheet("cases")
    scratch.set_values_batch("cases", 1, 1, cases)
    tallest = max(
        (len(t) for t, role in zip(tables, roles, strict=True) if role == WHOLE), default=0
    )
    terms = []
    for index, (table, role) in enumerate(zip(tables, roles, strict=True)):
        if role == EACH:
            terms.append(column_letters(roles[:index].count(EACH) + 1) + "{row}")
        elif role == WHOLE:
            scratch.add_sheet(f"whole_{index}")
            scratch.set_values_batch(f"whole_{index}", 1, 1, table)
            # Whole columns arrive cut to their own last cell, and SUMIFS needs equal heights.
            area = Area.at((1, 1), tallest if "IF" in name else len(table), len(table[0]))
            terms.append(f"whole_{index}!{area}")
        else:
            terms.append("")
    column, rows = len(cases[0]) + 1, range(1, len(cases) + 1)
    formula = f"=@{name}({','.join(terms)})"
    scratch.set_formulas_batch("cases", 1, column, [[formula.format(row=row)] for row in rows])
    scratch.evaluate_all()
    return [scratch.get_value("cases", row, column) for row in rows]
