"""A template's checks: hidden cells that say OK or what is wrong, and the lines that show them."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.books.kit.pages import HEADER_ROW, Page, used
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_ROW
from xlproj.xlsx.text import quoted


@dataclass(frozen=True)
class Check:
    """``name`` is defined as the cell of ``formula``."""

    label: str
    name: str
    formula: str


def of_call(label: str, name: str, function: str, arguments: str) -> Check:
    return Check(label, name, f'XLPROJ_CHECK_AREAS(area_names,"{function}",{arguments})')


def first_trouble(troubles: dict[str, str]) -> str:
    """``troubles`` has the text for each condition."""
    tests = "".join(f"IF({test},{quoted(text)}," for test, text in troubles.items())
    return f'IFERROR({tests}"OK"{")" * len(troubles)},{quoted(tr("A cell holds an error."))})'


def of_data(settings: Page, sheets: Sequence[Page], numbers: Sequence[str]) -> Check:
    """What no function is shown. ``numbers`` are named ranges, and every area needs the first."""
    filled = "+".join(f'IFERROR({name}<>"",1)' for name in ("area_names", numbers[0]))
    settings.spill("U1", f"MAX(1,(({filled})>0)*(ROW(area_names)-{HEADER_ROW}))")
    settings.name("rows_used", "U1")
    texts = "+".join(f'SUMPRODUCT(ISTEXT({used(n)})*({used(n)}<>""))' for n in numbers)
    settings.put("U2", "=" + texts, name="text_cells")
    below = ",".join(sheet.reference(f"A{sheet.last_row + 1}:E{MAX_ROW}") for sheet in sheets)
    nameless = f'SUMPRODUCT(({used("area_names")}<>"")*({used(numbers[0])}=""))'
    troubles = {
        f"COUNTA({below})>0": tr(
            "Only the first {count} areas are used.", count=settings.book.max_areas
        ),
        "text_cells>0": tr("Some numbers are stored as text. Convert them, to see every result."),
        f"{nameless}>0": tr("An area has a name and no count, so it is left out."),
    }
    return Check(tr("Data"), "data_status", first_trouble(troubles))


def run(page: Page, checks: Sequence[Check]) -> None:
    """In hidden columns. ``troubles`` then names the texts of those that fail, at the top."""
    count = len(checks)
    for row, check in enumerate(checks, 1):
        page.put(f"V{row}", "=" + check.formula, name=check.name)
        failed = quoted(tr("it could not be calculated. Is xlproj installed?"))
        page.put(f"W{row}", f"={quoted(check.label + ': ')}&IFERROR(V{row},{failed})")
        # One slip often fails several methods in the same words.
        is_new = "".join(f',V{row}&""<>IFERROR(V{n}&"","")' for n in range(1, row))
        before = f"X{row - 1}+" if row > 1 else ""
        page.put(f"X{row}", f'={before}IF(IFERROR(AND(V{row}&""<>"OK"{is_new}),TRUE),1,0)')
        page.label(f"Y{row}", f'=IFERROR(INDEX(W1:W{count},MATCH({row},X1:X{count},0)),"")', "")
    page.name("trouble_count", f"X{count}")
    page.name("troubles", f"Y1:Y{count}")
    page.hide("U:Y")


def status_line(page: Page, address: str, *, listed_on: Page | None = None) -> None:
    first = "INDEX(troubles,1)"
    if listed_on:
        more = tr("{sheet} lists them all.", sheet=listed_on.sheet.name)
        count = f"trouble_count&{quoted(' ' + tr('checks need a look.') + ' ' + more + ' ')}"
        first = f'IF(trouble_count>1,{count},"")&{first}'
    passes = quoted(tr("All checks pass."))
    _line(page, address, f"IF(trouble_count=0,{passes},{first})", 26)
    page.name("status", cell := address.partition(":")[0])
    page.highlight(cell, "trouble_count=0", "good middle")
    page.highlight(cell, "trouble_count>0", "doubtful middle")


def list_all(page: Page, row: int, last_column: str, checks: Sequence[Check]) -> None:
    """Those that pass take one line between them."""
    run(page, checks)
    page.put(f"A{row}", tr("Checks"), "section")
    page.put(f"B{row}", tr("An error counts the first area as row 1."), "quiet")
    for number in range(1, len(checks) + 1):
        text = f"INDEX(troubles,{number})"
        if number == 1:
            text = f"IF(trouble_count=0,{quoted(tr('All checks pass.'))},{text})"
        _line(page, f"A{row + number}:{last_column}{row + number}", text, 37)
        page.highlight(f"A{row + number}", f"trouble_count>={number}", "doubtful middle")
    page.highlight(f"A{row + 1}", "trouble_count=0", "good middle")


def _line(page: Page, address: str, formula: str, height: int) -> None:
    page.put(address, "=" + formula, "middle left small")
    page.sheet.set_row(int(address.partition(":")[0][1:]) - 1, height)
