"""The first sheet: the status, and one area's projection as a table and a chart."""

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page, now
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import answer, checks
from xlproj.books.templates.aibi import results
from xlproj.books.templates.aibi.inputs import variants_of
from xlproj.books.templates.aibi.methods import ADOPTABLE
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_COUNTS_SHOWN = 4
_WIDTHS = (16, 11, 10, 10, 11, 11, 11, 1, 17, *[10] * (_COUNTS_SHOWN + 1))
_HEADER_ROW, _COUNTS_ROW = 6, 21
_ON_ONE_PAGE = 36
_CHART_SIZE = (500, 322)


def page(book: Book) -> Page:
    start = Page(book, tr("Start"), tr("Projection of small areas"), [(x, "text") for x in _WIDTHS])
    start.one_page(f"A1:N{_ON_ONE_PAGE}")
    start.print_down_to(f"MAX({_ON_ONE_PAGE},{_HEADER_ROW}+years_used)", "T1")
    start.sheet.fit_to_pages(1, 0 if book.for_calc else 1)
    return start


def fill(start: Page, settings: Page, data: Page, remark: str) -> None:
    checks.status_line(start, "A2:N2", listed_on=settings, remark=remark)
    changed = "IF(INDEX(gap_row,1)>0,INDEX(gap_row,1),MAX(gap_row))"
    usual = f"IF(has_changes,{changed},{answer.largest(now('later_count'))})"
    answer.picker(start, answer.where_figures_go(settings, data), otherwise=usual, column="R")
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
    labels = [*map(tr, ADOPTABLE.values())]
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", labels[0], "input", "adopted_method")
    start.validate("B4", labels)
    start.put("S1", f'=IF(B4="",{quoted(labels[0])},B4)', name="method_label")
    words = "".join(f'IF(S1={quoted(tr(x))},"{word}",' for word, x in ADOPTABLE.items())
    start.label("S2", f'={words}""{")" * len(labels)}', "")
    start.name("method_key", "S2")


def _table(start: Page) -> list[Track]:
    """A row for each target year. A column that does not apply has no heading either."""
    book, top = start.book, _HEADER_ROW
    last, variants = top + book.max_years, variants_of(book)
    columns = [
        (tr("Projection"), "", _figure("adopted")),
        *zip((tr("Low"), tr("High")), ("", ""), _ends(start), strict=True),
        (tr("Without the changes"), "has_changes", _figure("unchanged")),
        *((tr(x), f"has_{key}", _figure(f"{key}_projection")) for key, x in variants.items()),
    ]
    start.put(f"A{top - 1}:B{top - 1}", "=shown_area", "section")
    start.put(f"C{top - 1}:D{top - 1}", tr("80% range"), "quiet small right")
    if variants:
        caption = f'=IF(OR(has_low,has_high),{quoted(tr("Under another total"))}," ")'
        start.put(f"F{top - 1}:G{top - 1}", caption, "quiet small right")
    start.put(f"A{top}", tr("Year"), "header left bottom")
    start.sheet.set_row(top - 1, 32)
    start.style(years := f"A{top + 1}:A{last}", "left")
    start.spill(years, "TRANSPOSE(years_wanted)", "left")
    tracks = []
    for column, (label, applies, figure) in zip("BCDEFG", columns, strict=False):
        start.put(f"{column}{top}", label, "header bottom" + (" unseen" if applies else ""))
        if applies:
            start.highlight(f"{column}{top}", applies, "banner")
        for number in range(1, book.max_years + 1):
            value = figure.format(n=number)
            formula = f'=IF({applies or "has_results"},IF(ISNUMBER({value}),{value},""),"")'
            start.label(
                f"{column}{top + number}", formula, "bold count" if column == "B" else "count"
            )
        tracks.append(Track(f"{column}{top}", years, f"{column}{top + 1}:{column}{last}"))
    start.name("chosen_low", tracks[1].values)
    start.name("chosen_high", tracks[2].values)
    start.flag_negatives(f"B{top + 1}:G{last}")
    start.name("chosen_results", f"A{top}:G{last}")
    return tracks


def _figure(table: str, column: str = "{n}") -> str:
    """Of the chosen area, in the target year number ``{n}``."""
    return f"INDEX({table},chosen_row,{column})"


def _ends(start: Page) -> list[str]:
    """Likewise, its low and its high figure."""
    if not start.book.for_calc:
        return [_figure("ranges", "2*{n}-1"), _figure("ranges", "2*{n}")]
    # Calc works out only what is in view, and the sheet Intervals would take long.
    start.spill(f"U1:V{start.book.max_years}", f"BLEND_MARGIN_AREA({results.BLEND},chosen_row)")
    start.hide("U:V")
    return [f"{_figure('adopted')}*{column}{{n}}" for column in "UV"]


def _counts(start: Page) -> list[Track]:
    """Under the chart: the latest counts, and then the official estimate."""
    top, places = _COUNTS_ROW, range(1, _COUNTS_SHOWN + 2)
    start.put(f"I{top}", tr("Year"), "header left")
    start.put(f"I{top + 1}", tr("Counts"))
    start.put(f"I{top + 2}", tr("Counts, as used"))
    start.put(f"I{top + 3}", tr("Official estimate"))
    for place in places:
        column = column_letters(9 + place)
        year, is_official = (
            f"{column}{top}",
            f"AND(is_official,{place}=MIN({_COUNTS_SHOWN},COUNT(all_years))+1)",
        )
        counted = f"SMALL(all_years,{place}+MAX(0,COUNT(all_years)-{_COUNTS_SHOWN}))"
        formula = f'=IF({is_official},official_year,IFERROR({counted},""))'
        start.label(year, formula, "header")
        for row, table in enumerate((now("counts"), "all_counts"), top + 1):
            cell = f"INDEX({table},chosen_row,MATCH({year},all_years,0))"
            start.label(f"{column}{row}", f'=IFERROR(IF(N({cell})>0,{cell},""),"")', "count")
        official = answer.of_chosen("official_used")
        start.label(f"{column}{top + 3}", f'=IF({is_official},{official},"")', "count")
    years, used, official = (f"J{row}:N{row}" for row in (top, top + 2, top + 3))
    reason = f"INDEX({now('change_reasons')},MATCH(chosen_row,gap_row,0))"
    more = 'IF(COUNTIF(gap_row,chosen_row)>1," (+"&(COUNTIF(gap_row,chosen_row)-1)&")","")'
    text = f'=IFERROR({quoted(tr("Changed by the planner") + ": ")}&{reason}&{more}," ")'
    start.put(f"I{top + 4}:N{top + 4}", text, "quiet")
    return [Track(f"I{top + 2}", years, used), Track(f"I{top + 3}", years, official)]
