"""The first sheet: the status, and one area's projection as a table and a chart."""

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page, now, or_blank
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import answer, checks
from xlproj.books.templates.aibi import results
from xlproj.books.templates.aibi.inputs import COUNTS, VARIANTS
from xlproj.books.templates.aibi.methods import BY_MERIT
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, column_letters
from xlproj.xlsx.text import quoted

_WIDTHS = (16, 11, 10, 10, 12, 10, 10, 1, 19, *[9] * (COUNTS + 1))
_HEADER_ROW, _COUNTS_ROW = 6, 21
_CHART_SIZE = (600, 322)


def page(book: Book) -> Page:
    start = Page(book, tr("Start"), tr("Projection of small areas"), [(x, "text") for x in _WIDTHS])
    start.one_page("A1:P36")
    return start


def fill(start: Page, settings: Page, data: Page, remark: str) -> None:
    checks.status_line(start, "A2:P2", listed_on=settings, remark=remark)
    largest = answer.largest(now("later_count"))
    answer.picker(start, answer.where_figures_go(settings, data), otherwise=largest, column="R")
    _method(start)
    adopted, low, high, *others = _table(start)
    counts = _counts(start)
    start.put("R3", tr("80% range"))
    launch = f"IF(is_official,{answer.of_chosen('official_used')},{answer.of_chosen('later_used')})"
    start.label("R4", "=" + launch, "")
    timeline.draw(
        start,
        "I4",
        _CHART_SIZE,
        latest=("launch_year", "R4"),
        counts=counts,
        lines=[adopted, *others],
        band=(Track("R3", low.years, low.values), high),
        hidden_from="AA",
    )


def _method(start: Page) -> None:
    labels = [tr(method.label) for method in BY_MERIT]
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", labels[0], "input", "adopted_method")
    start.validate("B4", labels)
    start.put("S1", f'=IF(B4="",{quoted(labels[0])},B4)', name="method_label")
    words = "".join(f'IF(S1={quoted(tr(x.label))},"{x.word}",' for x in BY_MERIT)
    start.label("S2", f'={words}""{")" * len(BY_MERIT)}', "")
    start.name("method_key", "S2")


def _table(start: Page) -> list[Track]:
    """A row for each target year. A column that does not apply has no heading either."""
    book, top = start.book, _HEADER_ROW
    rows = range(top + 1, top + 1 + book.max_years)
    ends = _ends(start)
    columns = [
        (tr("Projection"), "", lambda n: answer.of_chosen("adopted", n)),
        (tr("Low"), "", ends[0]),
        (tr("High"), "", ends[1]),
        (tr("Without the changes"), "has_changes", lambda n: answer.of_chosen("unchanged", n)),
        *(
            (tr(label), f"has_{key}", lambda n, key=key: answer.of_chosen(f"{key}_projection", n))
            for key, label in VARIANTS.items()
        ),
    ]
    start.put(f"A{top - 1}", "=shown_area", "section")
    start.put(f"C{top - 1}:D{top - 1}", tr("80% range"), "quiet small right")
    other_totals = quoted(tr("Under another total"))
    start.put(
        f"F{top - 1}:G{top - 1}",
        f'=IF(OR(has_low,has_high),{other_totals}," ")',
        "quiet small right",
    )
    start.put(f"A{top}", tr("Year"), "header left")
    start.sheet.set_row(top - 1, 32)
    for number, row in enumerate(rows, 1):
        start.label(f"A{row}", "=" + or_blank(f"INDEX(years_wanted,{number})"), "left")
    tracks = []
    for column, (label, applies, cell) in zip("BCDEFG", columns, strict=True):
        heading = f'=IF({applies},{quoted(label)}," ")' if applies else label
        start.put(f"{column}{top}", heading, "header")
        for number, row in enumerate(rows, 1):
            is_shown = f'AND(A{row}<>"",{applies})' if applies else f'A{row}<>""'
            look = "bold count" if column == "B" else "count"
            start.label(f"{column}{row}", f'=IF({is_shown},{cell(number)},"")', look)
        years, values = (f"{x}{rows[0]}:{x}{rows[-1]}" for x in ("A", column))
        tracks.append(Track(f"{column}{top}", years, values))
    start.flag_negatives(f"B{rows[0]}:G{rows[-1]}")
    start.name("chosen_results", f"A{top}:G{rows[-1]}")
    return tracks


def _ends(start: Page) -> list:
    """For each end of the range, its formula in the n-th year."""
    if not start.book.for_calc:
        return [lambda n, back=back: answer.of_chosen("ranges", 2 * n - back) for back in (1, 0)]
    # Calc works out only what is in view, and one area's row takes far less than the whole table.
    ends = []
    for column, side in zip("UV", ("low", "high"), strict=True):
        row = f"TRANSPOSE(INDEX({results.margins(side)},chosen_row,0))"
        start.spill(
            str(Area.at((1, ord(column) - 64), start.book.max_years)),
            f'IF(COUNT(adopted)>0,IFERROR({row},""),"")',
        )
        ends.append(lambda n, column=column: f'IFERROR(B{_HEADER_ROW + n}*{column}{n},"")')
    start.hide("U:V")
    return ends


def _counts(start: Page) -> list[Track]:
    """Under the chart: the counts that there are, and then the official estimate."""
    top, places = _COUNTS_ROW, range(1, COUNTS + 2)
    start.put(f"I{top}", tr("Year"), "header left")
    start.put(f"I{top + 1}", tr("Counts"))
    start.put(f"I{top + 2}", tr("Counts, as used"))
    start.put(f"I{top + 3}", f'=IF(is_official,{quoted(tr("Official estimate"))}," ")')
    for place in places:
        column = column_letters(9 + place)
        year, is_official = f"{column}{top}", f"AND(is_official,{place}=COUNT(all_years)+1)"
        formula = f'=IF({is_official},official_year,IFERROR(SMALL(all_years,{place}),""))'
        start.label(year, formula, "header")
        for row, table in enumerate((now("counts"), "all_counts"), top + 1):
            cell = f"INDEX({table},chosen_row,MATCH({year},all_years,0))"
            start.label(f"{column}{row}", f'=IFERROR(IF(N({cell})>0,{cell},""),"")', "count")
        official = answer.of_chosen("official_used")
        start.label(f"{column}{top + 3}", f'=IF({is_official},{official},"")', "count")
    years, used, official = (f"J{row}:P{row}" for row in (top, top + 2, top + 3))
    reason = f"INDEX({now('change_reasons')},MATCH(chosen_row,gap_row,0))"
    more = 'IF(COUNTIF(gap_row,chosen_row)>1," (+"&(COUNTIF(gap_row,chosen_row)-1)&")","")'
    text = f'=IFERROR({quoted(tr("Changed by the planner") + ": ")}&{reason}&{more}," ")'
    start.put(f"I{top + 4}:P{top + 4}", text, "quiet")
    return [Track(f"I{top + 2}", years, used), Track(f"I{top + 3}", years, official)]
