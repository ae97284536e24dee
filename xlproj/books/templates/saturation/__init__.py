"""The calculation sheet of Dias de Moraes (1957), in plain formulas, on the example of Limeira."""

from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates import printed, sources
from xlproj.books.templates.checks import Check
from xlproj.books.templates.saturation import curve, iteration
from xlproj.books.templates.town import count_checks, loaded, status
from xlproj.books.templates.town.workings import Trouble, Workings
from xlproj.functions.saturation import ILL_DETERMINED, NUDGE, UNSTEADY
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_BANDS_ROW = 16
_WIDTHS = (10, 11, 11, 13, 13, 13, 13, 13, 11, 11)
"""As narrow as the figures allow, so that a portrait page prints them at over 8 points."""


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    title = tr("General solution of the logistic equation")
    page = Page(book, tr("Calculation sheet"), title, [(x, "text") for x in _WIDTHS])
    read_from = sources.sheet(book)
    work = Workings(book)
    _inputs(page)
    _constants(page, work)
    loaded.watch(work, read_from, 3)
    iteration.choose_start(work)
    first_page = iteration.bands(page, work, _BANDS_ROW)
    points, row = curve.quadro(page, work, first_page + 2)
    last_row = curve.parameters(page, row + 2, points)
    _answer(page)
    curve.chart(page, work, "G4", (355, 315))
    work.first_trouble("data_doubt", count_checks.doubts(work, "town_years", "town_counts", 3))
    work.first_trouble("curve_doubt", _troubles())
    data = Check(tr("Data"), "data_status", 'IF(is_complete,data_doubt,"OK")')
    status.write(
        work,
        [data, Check(tr("Sheet"), "sheet_status", "curve_doubt"), loaded.check()],
        {page: "A3:J3"},
        small=False,
    )
    page.sheet.print_area(f"A1:J{last_row}")
    page.sheet.set_portrait()
    page.sheet.set_h_pagebreaks([first_page + 1])
    return book.to_bytes()


def _inputs(page: Page) -> None:
    page.put("A4", tr("Town"), "bold")
    page.put("B4:C4", "Limeira", "input", "town")
    page.header("A5", ["", tr("Year"), tr("Count")])
    for n, (year, count) in enumerate(zip(printed.LIMEIRA_YEARS, printed.LIMEIRA, strict=True)):
        page.put(f"A{6 + n}", f"P{n}")
        page.put(f"B{6 + n}", year, "input", f"year_{n}")
        page.put(f"C{6 + n}", count, "input count", f"count_{n}")
    page.name("years", "B6:B8")
    page.name("counts", "C6:C8")
    page.validate("B6:C8")
    page.put("A10", tr("First guess (optional)"))
    page.put("C10", None, "input count", "guess")
    page.validate("C10")
    page.column("D4", [tr("Calculated by"), tr("Date")], "right")
    page.put("E4:F4", "", "input", "calculated_by")
    page.put("E5:F5", "", "input", "calculated_on")
    note = tr(
        "Type the town's three counts and their years in the shaded cells. The sheet is that"
        " of Dias de Moraes (1957), in plain formulas that need no add-in; only the cells"
        " marked xlproj use it. Each row corrects the saturation S by h, until h vanishes."
        " Logarithms are to base 10, and ln 10 is 2.3026."
    )
    page.note(13, note, "A:F")


def _constants(page: Page, work: Workings) -> None:
    page.column("D6", ["k", "1 + k", "k10"], "right")
    logs = "LOG10(count_2)-(1+k_ratio)*LOG10(count_1)+k_ratio*LOG10(count_0)"
    formulas = "(year_2-year_1)/(year_1-year_0)", "1+k_ratio", logs
    for row, formula in enumerate(formulas, 6):
        page.label(f"E{row}", f'=IF(is_complete,{formula},"")', "six")
    page.name("k_ratio", "E6")
    page.name("k_10", "E8")
    rising = "MIN(counts)>0,year_1>year_0,year_2>year_1,year_2<=3000"
    work.cell("is_complete", f"IFERROR(IF(COUNT(years,counts)=6,AND({rising}),FALSE),FALSE)")
    slowed = "LN(count_1/count_0)/(year_1-year_0)-LN(count_2/count_1)/(year_2-year_1)>10^-12"
    work.cell("has_curve", f"IF(is_complete,AND(count_1>count_0,count_2>count_1,{slowed}),FALSE)")
    example = [
        f"count_{n}={count},year_{n}={year}"
        for n, (count, year) in enumerate(zip(printed.LIMEIRA, printed.LIMEIRA_YEARS, strict=True))
    ]
    work.cell("is_limeira", f"IF(is_complete,AND({','.join(example)}),FALSE)")
    for name in ("year", "count"):
        work.row(f"town_{name}s", (f'IF(is_complete,{name}_{n},"")' for n in range(3)))


def _answer(page: Page) -> None:
    words = sentence(
        tr("{town}: saturation at {people} people, with its inflection in {year}."),
        town="town",
        people=number("saturation"),
        year="ROUND(inflection,0)",
    )
    nothing = quoted(tr("No result: see the line below."))
    page.put("A2:J2", f'=IF(saturation="",{nothing},{words})', "answer", "answer")
    page.sheet.set_row(1, 21)
    page.put("A11:F11", "=" + iteration.about_the_start(), "note", "about_the_start")
    page.sheet.set_row(10, 32)
    equation = sentence(
        "P = {level} / (1 + exp({a} - {b} (t - {origin})))",
        level=number("saturation"),
        a=number("a_value", 6),
        b=number("b_value", 6),
        origin="year_0",
    )
    page.put("A12:F12", f'=IF(saturation=""," ",{equation})', "section left", "equation")


def _troubles() -> list[Trouble]:
    other_curves = " " + tr(
        'Use the template "{name}", which has other curves: New from template, or xlproj new town.',
        name=tr("A town's population study"),
    )
    # The equation is negative below its root, so this asks whether the nudged root is higher still.
    level = f"{UNSTEADY}*saturation"
    logs = [f"LN({level}/{count}-1)" for count in ("count_0", "count_1", f"({NUDGE}*count_2)")]
    texts = {
        "NOT(is_complete)": tr("Type three counts above zero and three rising years, as numbers."),
        "OR(count_1<=count_0,count_2<=count_1)": (
            tr("No curve exists: the counts do not rise.") + other_curves
        ),
        "NOT(has_curve)": (
            tr("No curve exists: the yearly rate of growth did not slow down.") + other_curves
        ),
        'saturation=""': tr("Its arithmetic is too coarse for these counts.") + other_curves,
        f"{logs[2]}-(1+k_ratio)*{logs[1]}+k_ratio*{logs[0]}<0": tr(ILL_DETERMINED),
    }
    return [(condition, quoted(text)) for condition, text in texts.items()]
