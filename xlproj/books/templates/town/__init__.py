"""One town's population study, for a sanitation plan, on a made-up town."""

from xlproj.books.kit import printing, timeline
from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page, or_blank
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import areas, checks, sources
from xlproj.books.templates.checks import Check
from xlproj.functions.curves import CURVES, curve_name
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_COUNTS, _LONGEST_HORIZON, _CHART_YEARS = 12, 50, 25
_FIRST_COUNT, _LAST_COUNT = 11, 10 + _COUNTS
_COMPARISON = 26
_YEARS = f"A{FIRST_ROW}:A{FIRST_ROW + _LONGEST_HORIZON}"
_TOWN = "town_counts,town_years"
_SPLIT = "split_counts,split_years,plan_years,TRANSPOSE(plan_population)"
_MADE_UP = (
    (1970, 14_820, 5_930, 8_890),
    (1980, 18_460, 9_780, 8_680),
    (1991, 23_150, 15_280, 7_870),
    (2000, 26_940, 20_210, 6_730),
    (2010, 30_270, 24_820, 5_450),
    (2022, 32_610, 28_040, 4_570),
)


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    widths = (30, 9, 13, 10, 10, 10, 10, 62)
    study = Page(book, tr("Study"), tr("Population study"), [(x, "text") for x in widths])
    plan = _year_by_year(book)
    sources.sheet(book)
    work = Page(book, tr("Workings"), tr("Workings"), [(14, "text")])
    printing.keep_out_of_sight(work.sheet)
    _inputs(study)
    _counts_in_order(work)
    _choices(work)
    checks.run(work, _checks())
    _answer(study, plan)
    _comparison(study, work)
    _chart(study)
    study.one_page(f"A1:H{_COMPARISON + len(CURVES) + 2}")
    return book.to_bytes()


def _curve(years: str) -> str:
    return f"GROWTH_CURVE({_TOWN},{years},curve_key,{or_blank('adopted')})"


def _inputs(study: Page) -> None:
    study.put("A4", tr("Town"))
    study.put("B4:D4", tr("A made-up town"), "input", "town")
    study.setting(5, tr("First year of the plan"), "first_year", 2027)
    study.setting(6, tr("Horizon, in years"), "horizon", 20)
    study.put("A7", tr("Curve to adopt"))
    study.put("B7:D7", tr(CURVES["damped"].label), "input", "curve")
    study.validate("B7", [tr(curve.label) for curve in CURVES.values()])
    study.put("A8", tr("Saturation or rate (optional)"))
    study.put("B8", None, "input right", "adopted")
    study.put("C9:D9", tr("Optional"), "quiet small centre")
    study.header("A10", [tr("Year of the count"), tr("Total"), tr("Urban"), tr("Rural")])
    for name, column, values in zip(
        ("years", "counts", "urban_counts", "rural_counts"),
        "ABCD",
        zip(*_MADE_UP, strict=True),
        strict=True,
    ):
        padded = [*values, *[None] * (_COUNTS - len(values))]
        study.column(f"{column}{_FIRST_COUNT}", padded, "input" if column == "A" else "input count")
        study.name(name, f"{column}{_FIRST_COUNT}:{column}{_LAST_COUNT}")
    study.name("typed_counts", f"A{_FIRST_COUNT}:D{_LAST_COUNT}")
    study.validate(f"A{_FIRST_COUNT}:D{_LAST_COUNT}")
    study.put("A23:D24", areas.how_to_calculate(study.book), "note small", "how_to_calculate")
    study.sheet.set_row(23, 24)


def _counts_in_order(work: Page) -> None:
    """Rows 2 to 6 follow the typed rows; rows 8 to 12 have those with counts, by year."""
    for n in range(1, _COUNTS + 1):
        c = column_letters(n)
        year, total, urban, rural = (f"INDEX(typed_counts,{n},{part})" for part in range(1, 5))
        parts = f"COUNT({urban},{rural})"
        cells = {
            2: f'IF(ISNUMBER({total}),{total},IF({parts}=2,{urban}+{rural},""))',
            3: f'IF(AND(ISNUMBER({year}),N({c}2)>0),{year},"")',
            4: f'IF(AND({c}3<>"",{parts}>0),{year},"")',
            5: f'IF({c}4="","",IF(ISNUMBER({urban}),{urban},{c}2-{rural}))',
            6: f'IF({c}4="",0,IF(OR({c}5<0,{c}5>{c}2),1,'
            f"IF({parts}=2,IF(ABS({urban}+{rural}-{c}2)>1,1,0),0)))",
            8: f'IFERROR(SMALL($A3:$L3,{n}),"")',
            9: f'IF({c}8="","",INDEX($A2:$L2,MATCH({c}8,$A3:$L3,0)))',
            10: f'IFERROR(SMALL($A4:$L4,{n}),"")',
            11: f'IF({c}10="","",INDEX($A5:$L5,MATCH({c}10,$A4:$L4,0)))',
            12: f'IF({c}10="","",INDEX($A2:$L2,MATCH({c}10,$A4:$L4,0))-{c}11)',
        }
        for row, formula in cells.items():
            work.label(f"{c}{row}", "=" + formula, "")
    names = {
        "typed_totals": "A2:L2",
        "typed_years": "A3:L3",
        "bad_parts": "A6:L6",
        "town_years": "A8:L8",
        "town_counts": "A9:L9",
        "split_years": "A10:L10",
        "split_counts": "A11:L12",
    }
    for name, address in names.items():
        work.name(name, address)


def _choices(work: Page) -> None:
    work.row("A14", list(CURVES))
    work.row("A15", [tr(curve.label) for curve in CURVES.values()])
    work.put("A16", '=IFERROR(INDEX(A14:L14,MATCH(curve,A15:L15,0)),curve&"")', name="curve_key")
    last = "IF(N(horizon)>1000,horizon,N(first_year)+N(horizon))"  # a year will do too
    work.put("A17", "=" + last, name="last_year")
    work.row("A18", ["=N(first_year)", "=ROUND((A18+C18)/2,0)", "=last_year"])
    work.name("three_years", "A18:C18")
    fits = f"N(first_year)>1000,last_year>=first_year,last_year-first_year<={_LONGEST_HORIZON}"
    work.put("A19", f"=IFERROR(AND(ISNUMBER(horizon),{fits}),FALSE)", name="has_years")
    whole = "COUNT(typed_totals)-COUNTIF(typed_totals,0)=COUNT(typed_years)"
    work.put("A20", '=SUMPRODUCT(ISTEXT(typed_counts)*(typed_counts<>""))', name="text_cells")
    work.put("A21", f"={whole}", name="all_dated")
    ready = 'has_years,text_cells=0,all_dated,COUNT(town_years)>=IF(adopted="",2,1)'
    work.put("A22", f"=IFERROR(AND({ready}),FALSE)", name="is_ready")
    work.put("A23", "=AND(is_ready,COUNT(split_years)>0,SUM(bad_parts)=0)", name="has_split")


def _checks() -> list[Check]:
    troubles = {
        "text_cells>0": tr("Some numbers are stored as text. Convert them, to see every result."),
        "NOT(all_dated)": tr("A count has no year."),
        "NOT(has_years)": tr(
            "Type the first year, and a horizon of up to {count} years.", count=_LONGEST_HORIZON
        ),
        "NOT(is_ready)": tr("Type at least two counts, with their years."),
        "SUM(bad_parts)>0": tr("Urban and rural do not sum to the total, so they are left out."),
        "COUNT(years)>COUNT(typed_years)": tr("A year has no count, so it is left out."),
    }
    curve = _curve("plan_years").replace("GROWTH_CURVE(", 'XLPROJ_CHECK("GROWTH_CURVE",')
    return [
        Check(tr("Data"), "data_status", checks.first_trouble(troubles)),
        Check(tr("Curve"), "curve_status", f'IF(is_ready,{curve},"OK")'),
    ]


def _answer(study: Page, plan: Page) -> None:
    def at_horizon(column: str) -> str:
        cells = plan.reference(_YEARS.replace("A", column))
        return f"FIXED(INDEX({cells},last_year-first_year+1),0)"

    words = tr("{town}: {people} people in {year}, and likely between {low} and {high}.")
    parts = {"town": "town", "year": "last_year"}
    parts |= dict(zip(("people", "low", "high"), map(at_horizon, "BCD"), strict=True))
    sentence = quoted(words).format(**{key: f'"&{x}&"' for key, x in parts.items()})
    nothing = quoted(tr("No result: see the line below."))
    study.put("A2:H2", f"=IFERROR(IF(is_ready,{sentence},{nothing}),{nothing})", "answer", "answer")
    study.sheet.set_row(1, 21)
    checks.status_line(study, "A3:H3")


def _comparison(study: Page, work: Page) -> None:
    compare = f'IF(AND(is_ready,COUNT(town_years)>1),GROWTH_COMPARE({_TOWN},{{}}),"")'
    work.spill(f"A25:H{25 + len(CURVES)}", compare.format("three_years"))
    years = [f"=INDEX(three_years,{n})" for n in (1, 2, 3)]
    labels = [tr("Curve"), "R²", tr("Miss on the last count"), *years, "", ""]
    study.header(f"A{_COMPARISON}", labels, text_columns=1)
    # In the template's language, which may not be that of the add-in.
    study.column(f"A{_COMPARISON + 1}", [curve_name(key) for key in CURVES])
    looks = ("precise", "signed", "count", "count", "count", "quiet small indented")
    for number in range(1, len(CURVES) + 1):
        for column, source, words in zip("BCDEFG", "CDEFGH", looks, strict=True):
            cell = work.reference(f"{source}{25 + number}")
            formula = f'=IF(ISNUMBER({cell}),{cell},IFERROR({cell}&"",""))'
            study.label(f"{column}{_COMPARISON + number}", formula, words)
        study.put(f"K{_COMPARISON + number}", f"=curve_key={quoted(list(CURVES)[number - 1])}")
    last = _COMPARISON + len(CURVES)
    study.highlight(f"A{_COMPARISON + 1}:F{last}", f"$K{_COMPARISON + 1}", "good")
    study.flag_negatives(f"D{_COMPARISON + 1}:F{last}")
    study.name("results_comparison", f"A{_COMPARISON}:G{last}")
    study.note(
        last + 1,
        tr(
            "The miss is each curve's error on the last count, when drawn from the earlier ones. A"
            " high R² is no sign of a good forecast: on Brazil's censuses, the damped trend missed"
            " least. Here the curves come from the counts alone, with no adopted saturation or"
            " rate."
        ),
    )

    first, step = "MIN(town_years,first_year)", "(MAX(town_years,last_year)-A37)"
    work.put("A37", f"=IF(is_ready,{first},0)")
    work.row("B37", [f"=A37+IF(is_ready,{step},0)*{n}/{_CHART_YEARS - 1}" for n in range(1, 25)])
    work.name("chart_years", f"A37:{column_letters(_CHART_YEARS)}37")
    end = column_letters(5 + _CHART_YEARS)
    work.spill(f"A39:{end}{39 + len(CURVES)}", compare.format("chart_years"))
    work.name("chart_curves", f"E40:{column_letters(4 + _CHART_YEARS)}{39 + len(CURVES)}")
    work.spill(f"A51:{column_letters(_CHART_YEARS)}51", f'IF(is_ready,{_curve("chart_years")},"")')
    work.name("chart_adopted", f"A51:{column_letters(_CHART_YEARS)}51")


def _chart(study: Page) -> None:
    labels = [f"={quoted(tr('Adopted') + ': ')}&curve", tr("Counts"), tr("Likely range")]
    study.column("K1", labels)
    study.column("K4", ["=MAX(town_years)", "=SUMIF(town_years,K4,town_counts)"])
    lines = [Track("K1", "chart_years", "chart_adopted", _CHART_YEARS)]
    for number, curve in enumerate(CURVES.values(), 1):
        values = f"INDEX(chart_curves,{number},0)"
        study.put(f"L{number}", tr(curve.label))
        lines.append(Track(f"L{number}", "chart_years", values, _CHART_YEARS))
    study.hide("K:L")
    low, high = (Track("K3", "plan_years", x, _LONGEST_HORIZON + 1) for x in ("lows", "highs"))
    timeline.draw(
        study,
        "E4",
        (680, 415),
        latest=("K4", "K5"),
        counts=[Track("K2", "town_years", "town_counts", _COUNTS)],
        lines=lines,
        band=(low, high),
        hidden_from="AA",
    )


def _year_by_year(book: Book) -> Page:
    def down(columns: str) -> str:
        return plan.down(columns, FIRST_ROW + _LONGEST_HORIZON)

    columns = [(9, "year left"), (14, "bold count"), *[(13, "count")] * 4, (13, "rate")]
    plan = Page(book, tr("Year by year"), tr("Adopted population, year by year"), columns)
    with_adopted = 'IF(adopted="",""," ("&adopted&")")'
    plan.put("A2", f'=town&": "&curve&{with_adopted}', "section")
    plan.note(
        3,
        tr(
            "Low and high are the range of the damped trend, widened to hold the adopted curve. It"
            " aims at 8 towns in 10. Drawn from 1991, 2000 and 2010, it held 88% of Brazil's"
            " municipalities in 2022. Urban and rural keep a fading part of their shares' trend."
        ),
    )
    labels = [tr("Population"), tr("Low"), tr("High"), tr("Urban"), tr("Rural"), tr("Growth")]
    plan.table_header([tr("Year"), *labels])
    plan.spill(down("J"), f'IF(is_ready,TRANSPOSE({_curve("plan_years")}),"")')
    interval = f"GROWTH_INTERVAL({_TOWN},plan_years)"
    plan.spill(down("K:L"), f'IF(AND(is_ready,COUNT(town_years)>1),{interval},"")')
    has_trend = "has_split,COUNT(split_years)>1,MIN(plan_population)>0"
    plan.spill(down("M:N"), f'IF(AND({has_trend}),TRANSPOSE(BLEND_PROJECT({_SPLIT})),"")')
    plan.hide("J:N")
    share = "INDEX(split_counts,1,1)/SUM(INDEX(split_counts,0,1))"
    for number, row in enumerate(range(FIRST_ROW, FIRST_ROW + _LONGEST_HORIZON + 1)):
        year = f"first_year+{number}"
        urban = f"IF(COUNT(split_years)=1,B{row}*{share},M{row})"
        cells = (
            f'IF(has_years,IF({year}>last_year,"",{year}),"")',
            f'IF(ISNUMBER(J{row}),ROUND(J{row},0),"")',
            f'IF(COUNT(J{row}:L{row})=3,ROUND(MIN(J{row},K{row}),0),"")',
            f'IF(COUNT(J{row}:L{row})=3,ROUND(MAX(J{row},L{row}),0),"")',
            f'IF(AND(has_split,MIN(plan_population)>0,B{row}<>""),ROUND({urban},0),"")',
            f'IF(E{row}="","",B{row}-E{row})',
            f'IF(AND(N(B{row})>0,N(B{row - 1})>0),J{row}/J{row - 1}-1,"")',
        )
        for column, cell, (_, words) in zip("ABCDEFG", cells, columns, strict=True):
            plan.label(f"{column}{row}", "=" + cell, words)
    for name, column in zip(
        ("plan_years", "plan_population", "lows", "highs"), "ABCD", strict=True
    ):
        plan.name(name, down(column))
    plan.flag_negatives(down("B:F"))
    plan.name("results_plan", f"A{HEADER_ROW}:G{FIRST_ROW + _LONGEST_HORIZON}")
    plan.sheet.set_portrait()
    plan.one_page(f"A1:G{FIRST_ROW + _LONGEST_HORIZON}")
    return plan
