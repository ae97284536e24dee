"""The chief warnings about the figures themselves, as ``checks/`` gives them, in plain formulas."""

from collections.abc import Mapping
from typing import Any

from xlproj.calling.declaration import Function
from xlproj.calling.roles import Role
from xlproj.checks import fit, sizes
from xlproj.formulas.notation.censuses import Censuses
from xlproj.formulas.notation.quantities import Dim, Quantity, literal
from xlproj.formulas.notation.sheet import Sheet
from xlproj.language import tr

_ROUNDED = 1e-3
"""How far a total that was published rounded may be from the sum of its parts."""


def warn_of_slips(s: Sheet, function: Function, inputs: Mapping[str, Any]) -> None:
    """Add the warnings about the data, ahead of the method's. Call it after the method's steps."""

    def having(role: Role) -> list[Quantity]:
        given = (inputs[name] for name, own in function.roles.items() if own is role)
        return [x for x in given if isinstance(x, Quantity)]

    history: Censuses | None = next(iter(s.histories.values()), None)
    counts, of_method, s.warnings = having(Role.COUNTS), s.warnings, []
    with s.part(tr("Check")):
        if history and s.sizes[Dim.INTERVAL]:
            jumps = _jumps(s, f"{history.pops:from}", f"{history.pops:to}")
            _warn_of_jumps(s, f"SUM({jumps:interval})")
            last_two = (f"MAX(1,{history.before_last(back)})" for back in (1, 0))
            counts = [s.people(tr("Count"), history.pop(number)) for number in last_two]
        elif len(counts) == 2:
            _warn_of_jumps(s, _jumps(s, *counts))
        if len(counts) == 2 and not (s.is_one_town or function.result.rows_are_separate):
            sums = _warn_of_a_total_row(s, *counts)
            if history and (totals := having(Role.TOTALS)) and (targets := having(Role.TARGETS)):
                _warn_of_far_totals(s, history, sums, targets[0], totals[0])
    s.warnings += of_method


def _jumps(s: Sheet, earlier: object, later: object) -> Quantity:
    digit, usual, boom = map(_number, (sizes.DIGIT, sizes.USUAL_CHANGE, sizes.BEYOND_ANY_BOOM))
    step = f"LN({later}/{earlier})"
    jumped = f"OR(ABS({step}-{digit})<{usual},{step}>{boom},{step}<{usual}-{digit})"
    return s.flag(tr("1 if a digit seems wrong"), f"IF(MIN({earlier},{later})>0,{jumped},FALSE)")


def _warn_of_jumps(s: Sheet, jumps: object) -> None:
    text = tr(
        "A figure is many times the one beside it. Is it mistyped, in thousands, in the wrong"
        " row, or on other boundaries?"
    )
    s.warn_unless(f"{jumps}=0", text)


def _warn_of_a_total_row(s: Sheet, earlier: Quantity, later: Quantity) -> list[Quantity]:
    """Warn of a lone area, or of one that sums the others. Returns the sum of each count."""
    sums = [s.people(tr("Sum of the counts"), f"SUM({x:areas})") for x in (earlier, later)]
    areas = s.whole(tr("Areas"), f"COUNT({later:areas})")
    s.warn_unless(f"{areas}>1", tr("There is only one area. Add a row for the rest of the parent."))
    pairs = zip((earlier, later), sums, strict=True)
    is_half = ",".join(f"ABS(2*{x}-{whole})<={_ROUNDED}*{x}" for x, whole in pairs)
    text = tr("It may be a total, not an area: it equals the sum of the others. If so, delete it.")
    s.warn_unless(f"NOT(AND({areas}>2,{is_half}))", text)
    return sums


def _warn_of_far_totals(
    s: Sheet, history: Censuses, sums: list[Quantity], targets: Quantity, totals: Quantity
) -> None:
    """Warn of a total, after the last count, that no usual growth would reach."""
    year0, year1 = (history.year(f"MAX(1,{history.before_last(back)})") for back in (1, 0))
    rate = s.step(tr("Parent's yearly growth"), f"LN({sums[1]}/{sums[0]})/({year1}-{year0})")
    change, span = f"LN({totals}/{sums[1]})", f"({targets}-{year1})"
    beyond = f"MAX({change}-{span}*MAX({rate},{fit.USUAL_RATE}),{span}*MIN({rate},0)-{change})"
    text = tr(
        "A total is too far from the last count. Is it mistyped? Are all the areas listed, in the"
        " same unit? For those left out, add one row for all the rest."
    )
    s.warn_unless(f"OR({span}<0,{beyond}<={fit.COVERAGE_ERROR}+{fit.YEARLY_SURPRISE}*{span})", text)


def _number(value: float) -> str:
    return literal(round(float(value), 9))
