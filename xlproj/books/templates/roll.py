"""The list of areas as formulas need it, on a hidden sheet: labels, a search, and its faults."""

from collections.abc import Mapping, Sequence

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, typed, used
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import areas, checks
from xlproj.books.templates.checks import Check
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters, quoted_sheet
from xlproj.xlsx.text import quoted

NOT_FOUND, SEVERAL = 0, -1
"""What a search gives in place of a row."""
WAS_LOADED = "COUNTA(loaded)>0"
"""Excuses fractions where the template was filled in, and remembers every figure anyway."""
_ROWS_WATCHED = 20_000
"""Below the table, for areas that it has no room for."""
_TESTS_IN_A_CELL = 6
"""A copy spells out each name, and Excel takes no formula of over 8,192 characters."""
_PLAIN_LETTERS = dict(zip("áàâãéêíóôõúç\u2019", "aaaaeeiooouc'", strict=True))


def sheet(book: Book, counts: Sequence[str], *, has_codes: bool = False) -> Page:
    """``rows_used`` reaches the last row with a name or one of ``counts``. J to T are free."""
    page = areas.hidden_page(book, tr("Lists"))
    filled = "+".join(f'IFERROR({now(name)}<>"",1)' for name in ("area_names", *counts))
    page.spill("U1", f"MAX(2,(({filled})>0)*(ROW({now('area_names')})-{HEADER_ROW}))")
    page.name("rows_used", "U1")

    name, row = f'IFERROR({typed("area_names")}&"","")', used("area_rows")
    code, key = used("code_keys"), used("name_keys")
    number = f'IF({code}="",{quoted(tr("row") + " ")}&({row}+{HEADER_ROW}),{code})'
    told_apart = f'IF({used("namesakes")}>1,{name}&" ("&{number}&")",{name})'
    first, codes = used("first_namesakes"), f'IFERROR({typed("area_codes")},"")'
    # No search stands under an IF, where Calc would repeat it for every cell.
    first_named, first_coded = (f"IFERROR(MATCH({x},{x},0),{row})" for x in (key, code))
    columns = {
        "area_rows": f"ROW({typed('area_names')})-{HEADER_ROW}",
        "code_keys": key_of(codes) if has_codes else f'IF({row}>0,"")',
        "name_keys": key_of(name),
        "first_namesakes": f'({key}="")*{row}+({key}<>"")*{first_named}',
        "namesakes": f"COUNTIF({first},{first})",
        # Spare rows have one too, so that a changed count leaves the labels alone.
        "row_labels": f'IF({key}="",{number},{told_apart})',
        "label_keys": key_of(used("row_labels")),
        "short_keys": _short(key),
        "repeats": f'1*(({code}="")*{first}+({code}<>"")*{first_coded}<{row})',
    }
    for column, (defined, formula) in enumerate(columns.items(), 1):
        page.spill(cells := page.down(column_letters(column)), formula)
        page.name(defined, cells)
    page.spill(page.down("Z"), f'IF({row}>rows_used,"",{used("row_labels")})')
    page.name("area_labels", page.down("Z"))
    return page


def key_of(text: str) -> str:
    """For matching: in lower case, with no spare spaces and no sign that is a wildcard."""
    key = f'LOWER(TRIM({text}&""))'
    for sign in "*?~":
        key = f'SUBSTITUTE({key},"{sign}","_")'
    return key


def _short(key: str) -> str:
    """Without accents or what follows in brackets: "belem" for "belém (pb)"."""
    short = f'LEFT({key},FIND(" (",{key}&" (")-1)'
    for accented, plain in _PLAIN_LETTERS.items():
        short = f'SUBSTITUTE({short},"{accented}","{plain}")'
    return short


def search(page: Page, cells: Sequence[str], text: str) -> None:
    """The last of three ``cells`` gets the row of the area with that label, code or name."""
    key, short, found = cells
    page.label(key, f'=IFERROR({key_of(text)},"")', "")
    page.put(short, "=" + _short(key))
    # "Patos (PB)" is "Patos", but is not "Patos (MG)".
    either_is_bare = f'(ISERROR(FIND(" (",{key}))+ISERROR(FIND(" (",{used("name_keys")}))>0)'
    alike = f"(({used('short_keys')}={short})*{either_is_bare}+({used('name_keys')}={key})>0)"
    count, row = f"SUMPRODUCT(--{alike})", f"SUMPRODUCT({alike}*{used('area_rows')})"
    loosely = f"IF({count}>1,{SEVERAL},{row})"
    exactly = f"IFERROR(MATCH({key},label_keys,0),IFERROR(MATCH({key},code_keys,0),{loosely}))"
    page.spill(found, f'IF({key}="",{NOT_FOUND},{exactly})')


def search_troubles(found: str, text: str) -> dict[str, str]:
    """For ``checks.first_of``: what to say where a search for ``text`` gave no row."""
    several = tr('Several areas are called "{name}". Pick one from the list, or type its code.')
    none = tr('No area is called "{name}".')
    return {
        f"{found}={SEVERAL}": sentence(several, name=text),
        f"OR({found}={NOT_FOUND},{found}>rows_used)": sentence(none, name=text),
    }


def any_area(condition: str, text: str, only_if: str = "") -> dict[str, str]:
    """For ``checks.first_of``: ``text``, with the first area that meets ``condition`` as {area}.

    ``only_if`` is a quick test of the whole table, without which no area can meet it.
    """
    row, test = f"MIN(IF({condition},{used('area_rows')}))", f"SUM(IF({condition},1,0))>0"
    test = f"IF({only_if},{test},FALSE)" if only_if else test
    return {test: sentence(text, area=f"INDEX(row_labels,{row})")}


def unreadable(sheets: Sequence[Page], numbers: Sequence[str], name_column: str) -> dict[str, str]:
    """Faults that leave nothing to calculate. ``numbers`` are the inputs that hold figures."""
    troubles = {}
    for page in sheets:
        moved = tr(
            "A row was inserted or deleted above the areas in the sheet {sheet}. Undo that.",
            sheet=page.sheet.name,
        )
        troubles[f"ROW({page.reference(f'A{HEADER_ROW}')})<>{HEADER_ROW}"] = quoted(moved)
    column = f"{quoted_sheet(sheets[0].sheet.name)}!${name_column}:${name_column}"
    below = f"INDEX({column},{sheets[0].last_row + 1}):INDEX({column},{_ROWS_WATCHED})"
    too_many = tr("Only the first {count} areas are used.", count=sheets[0].book.max_areas)
    troubles[f"COUNTA({below})>0"] = quoted(too_many)
    text = tr("{area}: a figure is stored as text, or is not a number.")
    for cells in map(typed, numbers):
        is_text = f'IFERROR(ISTEXT({cells})*({cells}<>""),1)'
        troubles |= any_area(is_text, text, only_if=f"COUNTA({cells})>COUNT({cells})")
    return troubles


def doubtful(counts: Sequence[str], excused: str = "0") -> dict[str, str]:
    """Faults with which the results are still shown. ``counts`` are inputs that hold people.

    Every area needs the first. A row for which ``excused`` holds may have fractions.
    """
    needed, name = typed(counts[0]), used("name_keys")
    troubles = any_area(
        f'({name}<>"")*({needed}="")',
        tr("{area} has a name and no count."),
        only_if=f"COUNT({needed})<rows_used",
    )
    troubles |= any_area(f"{used('repeats')}=1", tr("{area} is listed twice."))
    nameless = f'({name}="")*({used("code_keys")}="")*({needed}<>"")'
    troubles |= any_area(
        nameless,
        tr("{area}: there are figures, but no name."),
        only_if=f"AND(MIN(LEN({name}))=0,MAX(LEN({name}))>0)",
    )
    fraction = tr("{area}: a count has a fraction of a person. Is it in thousands?")
    for cells in map(typed, counts):
        has_one = f"IFERROR(({cells}<>INT({cells}))*(1-({excused})),0)"
        whole = f"IFERROR(SUM(INT({cells})),-1)"
        troubles |= any_area(has_one, fraction, only_if=f"SUM({cells})<>{whole}")
    return troubles


def data_checks(page: Page, fatal: Mapping[str, str], others: Mapping[str, str]) -> Check:
    """Defines ``can_calculate``, which holds unless one of the ``fatal`` troubles does."""
    tests = [*fatal.items()]
    cells = ["U2", *(f"U{4 + n}" for n in range((len(tests) - 1) // _TESTS_IN_A_CELL))]
    for n, (cell, following) in enumerate(zip(cells, [*cells[1:], checks.OK], strict=True)):
        own = tests[n * _TESTS_IN_A_CELL : (n + 1) * _TESTS_IN_A_CELL]
        page.spill(cell, checks.first_of(dict(own), otherwise=following))
    page.put("U3", f'=U2&""={checks.OK}', name="can_calculate")
    return Check(tr("Data"), "data_status", f"IF(can_calculate,{checks.first_of(others)},U2)")
