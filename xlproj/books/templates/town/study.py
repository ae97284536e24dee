"""The first sheet: the counts and choices, the answer and its chart, and the curves compared."""

from typing import Any

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import areas
from xlproj.books.templates.town import curves
from xlproj.books.templates.town.counts import MOST_COUNTS
from xlproj.books.templates.town.curves import CHART_YEARS, NEVER, NUMBER, in_year
from xlproj.books.templates.town.workings import Workings, at
from xlproj.functions.curves import CURVES, curve_name
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_WIDTHS = (32, 11, 11, 11, 11, 11, 1, 67)
_HEADER = 11
_LAST_COUNT = _HEADER + MOST_COUNTS
_COMPARISON = _LAST_COUNT + 4
_MADE_UP = (
    (1970, 14_820, 5_930, 8_890),
    (1980, 18_460, 9_780, 8_680),
    (1991, 23_150, 15_280, 7_870),
    (2000, 26_940, 20_210, 6_730),
    (2010, 30_270, 24_820, 5_450),
    (2022, 32_610, 28_040, 4_570),
)


def page(book: Book) -> Page:
    return Page(book, tr("Study"), tr("Population study"), [(x, "text") for x in _WIDTHS])


def write(study: Page, work: Workings) -> list[dict[str, Any]]:
    """Returns the series of the first chart."""
    _choices(study)
    _counts(study)
    _answer(study)
    last_row = _comparison(study, work)
    study.sheet.print_area(f"A1:H{last_row}")
    study.sheet.set_h_pagebreaks([_COMPARISON - 2])
    return _charts(study, work)


def _choices(study: Page) -> None:
    study.put("A4", tr("Town"))
    study.put("B4:D4", tr("A made-up town"), "input", "town")
    study.setting(5, tr("First year of the plan"), "first_year", 2027)
    study.setting(6, tr("Horizon, in years"), "horizon", 20)
    study.put("A7", tr("Curve to adopt"))
    study.put("B7:D7", curves.labels()[0], "input", "curve")
    study.validate("B7", curves.labels())
    study.put("A8", tr("Saturation or rate (optional)"))
    study.put("B8", None, "input right", "adopted")
    study.put("A9", tr("Official estimate (optional)"))
    study.put("B9", None, "input count", "official_people")
    study.put("C9", tr("in the year"), "right")
    study.put("D9", None, "input", "official_year")
    study.validate("B9:D9")
    choices = [tr("Yes"), tr("No")]
    study.setting(10, tr("Carry the curve through it"), "through_official", choices[0], choices)


def _counts(study: Page) -> None:
    first = _HEADER + 1
    parts = tr("Urban (optional)"), tr("Rural (optional)")
    study.header(f"A{_HEADER}", [tr("Year of the count"), tr("Total"), *parts])
    names = "years", "counts", "urban_counts", "rural_counts"
    for name, column, values in zip(names, "ABCD", zip(*_MADE_UP, strict=True), strict=True):
        padded = [*values, *[None] * (MOST_COUNTS - len(values))]
        study.column(f"{column}{first}", padded, "input" if column == "A" else "input count")
        study.name(name, f"{column}{first}:{column}{_LAST_COUNT}")
    study.name("typed_counts", typed := f"A{first}:D{_LAST_COUNT}")
    study.validate(typed)
    below = _LAST_COUNT + 1
    study.name("table_of_counts", f"A{_HEADER}:D{below}")
    advice = areas.how_to_calculate(study.book)
    study.put(f"A{below}:D{below}", advice, "note small", "how_to_calculate")
    study.sheet.set_row(below - 1, 38)


def _answer(study: Page) -> None:
    people, low, high = (
        in_year(f"all_{name}", "last_year") for name in ("people", "lows", "highs")
    )
    parts = {"town": "town", "year": "last_year", "people": number(people)}
    alone = sentence(tr("{town}: {people} people in {year}."), **parts)
    with_range = sentence(
        tr("{town}: {people} people in {year}, and likely between {low} and {high}."),
        low=number(low),
        high=number(high),
        **parts,
    )
    nothing = quoted(tr("No result: see the line below."))
    words = f"IF(has_result,IF(ISNUMBER({low}),{with_range},{alone}),{nothing})"
    study.put("A2:H2", f"=IFERROR({words},{nothing})", "answer", "answer")
    study.sheet.set_row(1, 21)


def measure(curve: int, column: int) -> str:
    """R² (column 3) or the miss on the last count (4), from GROWTH_COMPARE."""
    cell = f"INDEX(comparison,{curve + 1},{column})"
    return f'IF(ISNUMBER({cell}),{cell},"")'


def remark(key: str) -> str:
    """Why a curve has no value, or stops."""
    row = NUMBER[key]
    stops = f'IF(INDEX(zero_years,{row},1)<{NEVER},{curves.why_it_stops(row)},"")'
    why = at("why_no_curve", row)
    return f'IF(is_ready,IF({why}="",{stops},{why}),"")'


def value_in(curve: int, year: str) -> str:
    return f'IF(is_ready,INDEX(shown_curves,{curve},{year}-first_year+1),"")'


def _comparison(study: Page, work: Workings) -> int:
    """Returns its last row."""
    years = ["N(first_year)", "ROUND((N(first_year)+last_year)/2,0)", "last_year"]
    work.row("three_years", years)
    study.put(f"A{_COMPARISON - 1}", tr("The curves compared"), "section")
    labels = [tr("Curve"), "R²", tr("Miss on the last count")]
    study.header(f"A{_COMPARISON}", [*labels, *(f"={x}" for x in years), ""], text_columns=1)
    study.sheet.set_row(_COMPARISON - 1, 47)
    remarks = []
    for key in (*CURVES, "state"):
        curve = NUMBER[key]
        row = _COMPARISON + curve
        if key in CURVES:
            study.put(f"A{row}", curve_name(key), "middle")
            study.label(f"B{row}", "=" + measure(curve, 3), "precise middle")
            study.label(f"C{row}", "=" + measure(curve, 4), "signed middle")
            study.label(f"G{row}", "=" + remark(key), "")
            remarks.append(
                f'IF(G{row}="","",{quoted(tr(CURVES[key].label) + ": ")}&G{row}&CHAR(10))'
            )
        else:
            study.label(f"A{row}", "=state_label", "middle")
        for column, n in zip("DEF", (1, 2, 3), strict=True):
            value = value_in(curve, at("three_years", n))
            study.label(f"{column}{row}", "=" + value, "count middle")
        study.sheet.set_row(row - 1, 19)
        study.highlight(f"A{row}:F{row}", f"curve_number={curve}", "good middle")
    study.name("results_comparison", f"A{_COMPARISON}:G{_COMPARISON + len(CURVES)}")
    study.hide("G:G")
    study.put(f"A{row + 1}:F{row + 1}", "=" + "&".join(remarks) + '&" "', "note", "curve_remarks")
    study.sheet.set_row(row, 122)
    study.note(
        row + 2,
        tr(
            "The miss is each curve's error on the last count, when drawn from the earlier ones. A"
            " high R² is no sign of a good forecast: on Brazil's censuses, the damped trend missed"
            " least. Here the curves come from the counts alone, with no official estimate and no"
            " adopted saturation or rate."
        ),
    )
    return row + 2


def _charts(study: Page, work: Workings) -> list[dict[str, Any]]:
    work.cell("state_label", f'IF(has_state,{quoted(tr(curves.WITHIN_STATE))}," ")')
    counts = Track(quoted(tr("Counts")), "town_years", "town_counts", MOST_COUNTS)
    work.cell("drawn_official", 'IF(has_official,official_people,"")')
    estimate = sentence(tr("Official estimate of {year}"), year="official_year")
    none = quoted(tr("No official estimate"))
    official = Track(
        f"IF(has_official,{estimate},{none})",
        "official_year",
        "drawn_official",
        1,
    )
    low, high = (
        Track(quoted(tr("Likely range")), "chart_years", name, CHART_YEARS)
        for name in ("band_lows", "band_highs")
    )
    latest = "last_count_year", "last_count"
    first = timeline.series(
        work.page,
        "FA",
        latest=latest,
        counts=[counts, official],
        lines=[Track("curve_label", "chart_years", "chart_people", CHART_YEARS)],
        band=(low, high),
    )
    timeline.place(study, "E4", (635, 430), first)
    state = f"IF(has_state,state_label,{quoted(tr('Within the state: not filled in'))})"
    names = [*map(quoted, curves.labels()[:-1]), state]
    lines = [
        Track(name, "chart_years", f"INDEX(chart_curves,{n},0)", CHART_YEARS)
        for n, name in enumerate(names, 1)
    ]
    every = timeline.series(work.page, "GA", latest=latest, counts=[counts], lines=lines)
    timeline.place(study, f"H{_COMPARISON - 1}", (475, 480), every, tr("The curves compared"))
    return first
