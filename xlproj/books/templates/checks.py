"""A template's checks: hidden cells that say OK or what is wrong, and the lines that show them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from xlproj.books.kit.pages import Page, typed
from xlproj.hosts.formula_text import calls_xlproj
from xlproj.language import tr
from xlproj.xlsx.text import quoted

OK = '"OK"'
_NAME_ERROR = 5
"""What ERROR.TYPE gives for #NAME?."""


@dataclass(frozen=True)
class Check:
    """``name`` is defined as the cell of ``formula``."""

    label: str
    name: str
    formula: str

    def after(self, *others: str) -> "Check":
        """It passes until the checks so named do, as it would only repeat their fault."""
        passed = ",".join(f'{name}&""={OK}' for name in others)
        return replace(self, formula=f"IF(IFERROR(AND({passed}),FALSE),{self.formula},{OK})")


def of_call(
    label: str, name: str, function: str, arguments: str, *, about: str = "all", areas: str = ""
) -> Check:
    """``about`` is as in XLPROJ_CHECK_SHEET. ``areas`` are those of the table of areas if blank."""
    areas = areas or typed("area_names")
    return Check(label, name, f'XLPROJ_CHECK_SHEET({areas},"{about}","{function}",{arguments})')


def first_trouble(troubles: Mapping[str, str]) -> str:
    """``troubles`` has the text for each condition."""
    return first_of({test: quoted(text) for test, text in troubles.items()})


def first_of(troubles: Mapping[str, str], otherwise: str = OK) -> str:
    """Likewise, with a formula for each text."""
    tests = "".join(f"IF({test},{text}," for test, text in troubles.items())
    return (
        f"IFERROR({tests}{otherwise}{')' * len(troubles)},{quoted(tr('A cell holds an error.'))})"
    )


def of_sources() -> Check:
    doubt = tr("The reading of a file left a doubt. See the sheet Sources.")
    return Check(tr("Data"), "sources_status", first_trouble({"source_doubts>0": doubt}))


def place(page: Page, cell: str, check: Check) -> None:
    """In an array formula, Calc would call xlproj's checks once for each cell of their ranges."""
    if calls_xlproj(check.formula):
        page.put(cell, "=" + check.formula)
    else:
        page.spill(cell, check.formula)
    page.name(check.name, cell)


def run(page: Page, checks: Sequence[Check]) -> None:
    """In hidden columns. ``troubles`` then names the texts of those that fail, at the top."""
    count = len(checks)
    no_add_in = quoted(tr("it could not be calculated. Is xlproj installed?"))
    bad_cell = quoted(tr("A cell holds an error."))
    for row, check in enumerate(checks, 1):
        place(page, f"V{row}", check)
        failed = f"IF(IFERROR(ERROR.TYPE(V{row}),0)={_NAME_ERROR},{no_add_in},{bad_cell})"
        page.put(f"W{row}", f"={quoted(check.label + ': ')}&IFERROR(V{row},{failed})")
        # One slip often fails several methods in the same words.
        is_new = "".join(f',V{row}&""<>IFERROR(V{n}&"","")' for n in range(1, row))
        before = f"X{row - 1}+" if row > 1 else ""
        page.put(f"X{row}", f'={before}IF(IFERROR(AND(V{row}&""<>{OK}{is_new}),TRUE),1,0)')
        page.label(f"Y{row}", f'=IFERROR(INDEX(W1:W{count},MATCH({row},X1:X{count},0)),"")', "")
    page.name("trouble_count", f"X{count}")
    page.name("troubles", f"Y1:Y{count}")
    page.hide("U:Y")


def status_line(
    page: Page, address: str, *, listed_on: Page | None = None, remark: str = ""
) -> None:
    """``remark`` is a formula for what to add when the input is right, or for OK."""
    first = "INDEX(troubles,1)"
    if listed_on:
        more = tr("more in {sheet}", sheet=listed_on.sheet.name)
        first += f'&IF(trouble_count>1," (+"&(trouble_count-1)&{quoted(f" {more})")},"")'
    passes = quoted(tr("All checks pass."))
    if remark:
        passes += f'&IFERROR(IF({remark}&""={OK},""," "&{remark}),"")'
    _line(page, address, f"IF(trouble_count=0,{passes},{first})", 26)
    page.name("status", cell := address.partition(":")[0])
    page.highlight(cell, "trouble_count=0", "good middle")
    page.highlight(cell, "trouble_count>0", "doubtful middle")


def list_all(page: Page, row: int, last_column: str, checks: Sequence[Check], run_on: Page) -> None:
    """Those that pass take one line between them."""
    run(run_on, checks)
    page.put(f"A{row}", tr("Checks"), "section")
    for number in range(1, len(checks) + 1):
        text = f"INDEX(troubles,{number})"
        if number == 1:
            text = f"IF(trouble_count=0,{quoted(tr('All checks pass.'))},{text})"
        _line(page, f"A{row + number}:{last_column}{row + number}", text, 37)
        page.highlight(f"A{row + number}", f"trouble_count>={number}", "doubtful middle")
    page.highlight(f"A{row + 1}", "trouble_count=0", "good middle")


def own_line(page: Page, address: str, check: Check) -> None:
    """A check that the status leaves out, shown on the sheet that it concerns."""
    place(page, cell := page.spare_cell(3), check)
    _line(page, address, f'IFERROR(IF({cell}&""={OK}," ",{cell})," ")', 26)
    page.highlight(address.partition(":")[0], "LEN({})>1", "doubtful middle")


def _line(page: Page, address: str, formula: str, height: int) -> None:
    page.put(address, "=" + formula, "middle left small")
    page.sheet.set_row(int(address.partition(":")[0][1:]) - 1, height)
