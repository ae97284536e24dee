"""The planner's changes: the table to type them in, and the gaps that they come to."""

from xlproj.books.kit.pages import (
    FIRST_ROW,
    HEADER_ROW,
    Book,
    Page,
    by_area_and_year,
    by_year,
    now,
    used,
)
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import areas, checks, roll
from xlproj.books.templates.checks import Check
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, column_letters, quoted_sheet
from xlproj.xlsx.text import quoted

MOST_CHANGES = 30
_LAST_ROW = HEADER_ROW + MOST_CHANGES
INPUTS = ("areas", "from", "years", "add", "set", "outside", "reasons")
_STEPS = (
    *INPUTS[:-1],
    *("key", "short", "found", "fault", "row", "is_set", "is_outside", "end"),
    *("set_before", "start", "span", "added", "needed", "size"),
)
"""The hidden columns, a row for each change. They are 0 for one that is blank or has a fault."""
_PINNED = "1E-9"
"""A gap of nobody where a figure is set, so that the area does not give way to other changes."""


def table(book: Book) -> None:
    columns = [(30, "typed"), (10, "typed"), (10, "typed"), *[(13, "typed count")] * 2]
    columns += [(11, "typed centre"), (62, "typed indented")]
    page = Page(book, tr("Changes"), tr("What the planner knows"), columns)
    page.note(
        2,
        tr(
            "A row for each change, such as a factory or a dam. Give the people to add (negative to"
            " take away), or the figure to set. The change grows in a straight line from its first"
            " year to its last, and then stays. With no first year, people are added at once, and a"
            " figure that is set grows from the start of the projection. The other areas give way"
            " in proportion, unless the people come from outside the parent."
        ),
    )
    page.put("A3:G3", '=IF(changes_status&""="OK"," ",changes_status)', "alarm middle left")
    labels = [tr("Area"), tr("From"), tr("By the year"), tr("People added"), tr("Figure set")]
    page.table_header(labels)
    page.put(f"F{HEADER_ROW}", tr("From outside"), "header centre")
    page.put(f"G{HEADER_ROW}", tr("Reason"), "header left indented")
    for name, column in zip(INPUTS, "ABCDEFG", strict=True):
        page.entries(f"change_{name}", page.down(column, _LAST_ROW), [], numbers=False)
    page.suggest(page.down("A", _LAST_ROW), "=area_labels")
    page.validate(page.down("F", _LAST_ROW), [tr("yes"), tr("no")])
    page.one_page(f"A1:G{_LAST_ROW}")
    column = f"{quoted_sheet(page.sheet.name)}!$A:$A"
    book.define("changes_below", f"INDEX({column},{_LAST_ROW + 1}):INDEX({column},1000)")
    page.name("changes_header", f"A{HEADER_ROW}")


def helpers(book: Book) -> None:
    page = areas.hidden_page(book, tr("Gaps"))
    letters = {step: column_letters(number) for number, step in enumerate(_STEPS, 1)}
    for step, column in letters.items():
        page.name(f"gap_{step}", page.down(column, _LAST_ROW))
    for number, row in enumerate(range(FIRST_ROW, _LAST_ROW + 1), 1):
        at = {step: f"{column}{row}" for step, column in letters.items()}
        for name in INPUTS[:-1]:
            cell = f"INDEX({now(f'change_{name}')},{number})"
            page.label(at[name], f'=IFERROR(IF({cell}="","",{cell}),"?")', "")
        roll.search(page, [at["key"], at["short"], at["found"]], at["areas"])
        page.spill(at["fault"], _fault(at))
        for step, formula in _gap(at).items():
            page.put(at[step], "=" + formula)
    page.put("A2", "=SUM(gap_row)>0", name="has_changes")

    first = len(_STEPS) + 2
    years = f"IF(ISNUMBER({by_year('years_wanted')}),{by_year('years_wanted')},0)"
    page.spill(
        gaps := str(Area.at((FIRST_ROW, first), MOST_CHANGES, book.max_years)),
        f"gap_size*{_weight(years)}*(1+1E-12)",  # so that a half is not rounded down by an error
    )
    page.name("gap_by_year", gaps)
    page.spill(
        pins := str(Area.at((_LAST_ROW + 2, first), MOST_CHANGES, book.max_years)),
        f"gap_is_set*(gap_end={years})*{_PINNED}",
    )
    page.name("gap_pins", pins)
    for number in range(1, book.max_years + 1):
        gap, projection = (f"INDEX({name},0,{number})" for name in ("gaps", "unchanged"))
        moved = f"SUMPRODUCT(INDEX(gap_by_year,0,{number})*(1-gap_is_outside))"
        others = f"SUMIF({gap},0,{projection})"
        crowded = f"AND(ABS({moved})>=0.5,MIN({others},{others}-{moved})<0.5)"
        is_asked = f"AND(has_changes,ISNUMBER(INDEX(years_wanted,{number})))"
        page.put(f"{column_letters(first + number - 1)}2", f"=IF({is_asked},IF({crowded},1,0),0)")
    page.name("crowded_years", str(Area.at((2, first), 1, book.max_years)))


def _fault(at: dict[str, str]) -> str:
    year, start, add, figure = (at[name] for name in ("years", "from", "add", "set"))
    is_year = "AND(ISNUMBER({0}),N({0})>=1800,N({0})<=2200)".format
    same_area = f"(gap_found={at['found']})"
    sets = f"{same_area}*ISNUMBER(gap_set)*ISNUMBER(gap_years)"
    overlaps = f'{sets}*(gap_years<={year})*(gap_years>IF({start}="",{year}-0.5,{start}))'
    is_yes = _is_yes(at["outside"])
    troubles = {
        f'{at["areas"]}=""': tr("Give the area."),
        f'NOT(AND({is_year(year)},OR({start}="",{is_year(start)})))': tr(
            "Give each year as a whole number, such as 2030."
        ),
        f"N({start})>{year}": tr("Its first year comes after its last."),
        f'OR(COUNT({add},{figure})<>1,AND({add}<>"",{figure}<>""))': tr(
            "Give either the people to add or the figure to set."
        ),
        f"NOT(OR({is_yes},{_is_one_of(at['outside'], ('', 'n', 'no', 'não', 'nao'))}))": tr(
            "Under From outside, put yes or no."
        ),
        f"SUM({same_area}*ABS({_is_yes('gap_outside')}-{is_yes}))>0": tr(
            "The changes to one area must all be from outside, or none."
        ),
        f"AND(ISNUMBER({figure}),{year}<=launch_year)": tr(
            "A figure can only be set after the year in which the projection starts."
        ),
        f"AND(ISNUMBER({figure}),COUNTIF(years_wanted,{year})=0)": tr(
            "A figure can only be set in a target year."
        ),
        f"AND(ISNUMBER({figure}),SUM({overlaps})>1)": tr(
            "Another row sets this area's figure in those years."
        ),
    }
    first, *others = ((test, quoted(text)) for test, text in troubles.items())
    is_blank = "&".join(at[name] for name in INPUTS[:-2]) + '=""'
    found = roll.search_troubles(at["found"], at["areas"])
    return checks.first_of({is_blank: checks.OK, first[0]: first[1], **found, **dict(others)})


def _is_one_of(cells: str, words: tuple[str, ...]) -> str:
    return "(" + "+".join(f'(LOWER(TRIM({cells}&""))="{word}")' for word in words) + ">0)"


def _is_yes(cells: str) -> str:
    return _is_one_of(cells, ("yes", "sim", "s", "x"))


def _gap(at: dict[str, str]) -> dict[str, str]:
    """A figure that is set holds whatever else is added to its area, and grows from the last."""
    row, end, is_set = at["row"], at["end"], at["is_set"]
    own_sets = f"(gap_row={row})*gap_is_set"
    usual_start = f"IF({is_set}=0,{end},IF({at['set_before']}>0,{at['set_before']},launch_year))"
    unchanged = f"N(INDEX(unchanged,{row},MATCH({end},years_wanted,0)))"
    others = f"SUMPRODUCT((gap_row={row})*gap_added*{_weight(end)})"
    needed_before = f"SUMPRODUCT({own_sets}*(gap_end={at['set_before']})*gap_needed)"
    return {
        "row": f'IF({at["fault"]}&""={checks.OK},{at["found"]},0)',
        "is_set": f"IF(AND({row}>0,ISNUMBER({at['set']})),1,0)",
        "is_outside": f"IF(AND({row}>0,{_is_yes(at['outside'])}),1,0)",
        "end": f"IF({row}>0,{at['years']},0)",
        "set_before": f"SUMPRODUCT(MAX({own_sets}*(gap_end<{end})*gap_end))",
        "start": f"IF(AND({row}>0,ISNUMBER({at['from']})),{at['from']},{usual_start})",
        "span": f"MAX(1,{end}-{at['start']})",
        "added": f"IF({row}>0,N({at['add']}),0)",
        "needed": f"IF({is_set}=1,{at['set']}-IFERROR({unchanged},0)-{others},0)",
        "size": f"IF({is_set}=1,{at['needed']}-{needed_before},{at['added']})",
    }


def _weight(year: str) -> str:
    """The part of each change that has come about by then."""
    rising = f"({year}<gap_end)*({year}>gap_start)*({year}-gap_start)/gap_span"
    return f"(({year}>=gap_end)+{rising})"


def gaps_by_area() -> str:
    """Areas x years, in whole people."""
    is_own = f"--({used('area_rows')}=TRANSPOSE(gap_row))"
    gaps, pins = (
        f"MMULT({is_own},INDEX({name},1,1):INDEX({name},{MOST_CHANGES},years_used))"
        for name in ("gap_by_year", "gap_pins")
    )
    return f"ROUND({gaps},0)+{pins}"


def check() -> Check:
    def in_row(place: str, cause: str) -> str:
        return sentence(tr("row {row}: {cause}"), row=f"({place}+{HEADER_ROW})", cause=cause)

    faulty = f'MATCH(1,--(gap_fault&""<>{checks.OK}),0)'
    gaps, unchanged = by_area_and_year("gaps"), by_area_and_year("unchanged")
    negative = f"IFERROR(({gaps}<0)*({unchanged}+{gaps}<0),0)"
    emptied = f"MATCH(MIN(IF({negative},{used('area_rows')})),gap_row,0)"
    moved = "ABS(gap_size)*(1-gap_is_outside)"
    crowding = sentence(
        tr(
            "In {year}, the other areas cannot make up for it, as nobody would be left in them. If"
            " the people come from elsewhere, put yes under From outside."
        ),
        year="INDEX(years_wanted,MATCH(1,crowded_years,0))",
    )
    troubles = {
        f"ROW(changes_header)<>{HEADER_ROW}": quoted(
            tr("A row was inserted or deleted above the table. Undo that.")
        ),
        "COUNTA(changes_below)>0": quoted(
            tr("Only the first {count} changes are used.", count=MOST_CHANGES)
        ),
        f"ISNUMBER({faulty})": in_row(faulty, f"INDEX(gap_fault,{faulty})"),
        "NOT(has_changes)": checks.OK,
        "SUM(is_area)=1": quoted(tr("With only one area, change the parent's totals instead.")),
        f"SUM({negative})>0": in_row(
            emptied, quoted(tr("It takes away more people than the area has."))
        ),
        "SUM(crowded_years)>0": in_row(f"MATCH(MAX({moved}),{moved},0)", crowding),
    }
    return Check(tr("Changes"), "changes_status", checks.first_of(troubles))
