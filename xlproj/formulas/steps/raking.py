"""The calculation sheets of raking. As in the method, a cycle changes only two sets of factors."""

import numpy as np

from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.language import tr
from xlproj.methods import raking

SOURCE = "Rocha & Fígoli (2012)"
_FEWEST_CYCLES, _MOST_CYCLES, _MARGIN = 50, 400, 3


@calculation_sheet(SOURCE)
def ipf_rake(
    s: Sheet,
    seed: Quantity,
    row_totals: Quantity,
    col_totals: Quantity,
    tolerance: Quantity | None,
    keep: str | None,
) -> Quantity:
    rows = s.people(tr("Sum of the row totals"), f"SUM({row_totals:area})")
    columns = s.people(tr("Sum of the column totals"), f"SUM({col_totals:column})")
    if not keep:
        agree = f"ABS({rows}-{columns})<={tolerance or f'{rows}*5E-10'}"
        s.require(agree, tr("The row totals and the column totals have different sums."))
    if keep == "columns":
        row_totals = s.people(tr("Scaled row total"), f"{row_totals}*{columns}/{rows}")
    else:
        col_totals = s.people(tr("Scaled column total"), f"{col_totals}*{rows}/{columns}")
    return raked(s, seed, row_totals, col_totals)


@calculation_sheet(SOURCE)
def ipf_step(
    s: Sheet, seed: Quantity, row_totals: Quantity, col_totals: Quantity, steps: int
) -> Quantity:
    if not steps:
        return seed
    by_row, before, by_column = _factors(s, seed, row_totals, col_totals, (steps + 1) // 2)
    last = before if steps % 2 else by_column
    return s.people(tr("Fitted"), f"{seed}*{by_row:last}*{last:last}")


def raked(s: Sheet, seed: Quantity, rows: Quantity, columns: Quantity) -> Quantity:
    by_row, _, by_column = _factors(s, seed, rows, columns, _cycles(s))
    table = s.people(tr("Fitted"), f"{seed}*{by_row:last}*{by_column:last}")
    gaps = [
        s.step(tr("Relative gap"), f"IF({total}=0,0,ABS(SUM({table:{along}})/{total}-1))", "tiny")
        for total, along in ((rows, "column"), (columns, "area"))
    ]
    largest = s.step(tr("Largest relative gap"), f"MAX({gaps[0]:all},{gaps[1]:all})", "tiny")
    converged = s.step(tr("Has it converged?"), f"{largest}<=1E-9", "year")
    s.require(
        f"{converged}",
        tr("Raking has not converged in this sheet's {count} cycles.", count=s.sizes[Dim.STEP]),
    )
    return table


def _factors(
    s: Sheet, seed: Quantity, rows: Quantity, columns: Quantity, cycles: int
) -> tuple[Quantity, Quantity, Quantity]:
    s.sizes[Dim.STEP] = cycles
    before = s.carried(tr("Column factor, before the cycle"), Dim.STEP, "1", like=columns)
    by_row = s.step(
        tr("Row factor"), f"IF({rows}=0,0,{rows}/SUMPRODUCT({seed:column},{before:column}))"
    )
    by_column = s.step(
        tr("Column factor"), f"IF({columns}=0,0,{columns}/SUMPRODUCT({seed:area},{by_row:area}))"
    )
    before.following = f"{by_column}"
    return by_row, before, by_column


def _cycles(s: Sheet) -> int:
    """How many cycles the sheet gets: several times what it needs now, for other figures' sake."""
    if s.expected is None:
        return _FEWEST_CYCLES
    fitted = np.array([[x for x in row if x != ""] for row in s.expected if {*row} != {""}])
    start = s.numbers("seed" if "seed" in s.given else "base")
    outcome = raking.rake(start, fitted.sum(axis=1), fitted.sum(axis=0), log=True)
    return int(np.clip(_MARGIN * len(outcome.gaps) // 2, _FEWEST_CYCLES, _MOST_CYCLES))
