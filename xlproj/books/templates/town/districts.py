"""The town's population, shared out among its districts or localities.

Each share keeps a fading part of its trend, as in BLEND_PROJECT with two censuses. It is in plain
formulas, so that districts can be added to a copy with no add-in.
"""

from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town import count_checks, yearly
from xlproj.books.templates.town.counts import MILESTONES, PLAN_YEARS
from xlproj.books.templates.town.workings import Trouble, Workings, at, texts_in
from xlproj.language import tr
from xlproj.methods import blend
from xlproj.xlsx.addresses import Area, column_letters
from xlproj.xlsx.text import quoted

MOST_DISTRICTS = 30
_HEADER = 7
_FIRST, _LAST = _HEADER + 1, _HEADER + MOST_DISTRICTS
_PLACES = range(1, MOST_DISTRICTS + 1)
_TYPED = ("typed_districts", "typed_earlier", "typed_later")
_MILESTONES_FROM, _YEARS_FROM = 6, 8 + MILESTONES
_SLACK = 0.005
"""How far the districts' sum may be from the town's count: IBGE revises a census by about this."""


def page(book: Book) -> Page:
    inputs, names = [(24, "text"), (11, "count"), (11, "count")], [(2, "text"), (24, "text")]
    columns = [
        *inputs,
        *names,
        *[(10, "count")] * MILESTONES,
        *names,
        *[(10, "count")] * PLAN_YEARS,
    ]
    return Page(book, tr("Districts"), tr("Districts or localities (optional)"), columns)


def write(districts: Page, work: Workings) -> None:
    """Defines ``district_doubt``."""
    _inputs(districts)
    work.typed_table("table_of_districts", _TYPED, MOST_DISTRICTS)
    work.first_trouble("district_fault", _faults())
    work.cell("has_districts", 'AND(district_fault="OK",is_ready,SUM(typed_later)>0)')
    _shares(work)
    work.first_trouble("district_doubt", _doubts(work))
    _results(districts)
    districts.one_page(f"A1:{column_letters(_MILESTONES_FROM + MILESTONES - 1)}{_LAST + 1}")


def _inputs(districts: Page) -> None:
    districts.put("A2", "=" + yearly.subtitle(), "section")
    districts.note(
        4,
        tr(
            "Type every district, or add a row for the rest of the town. With an earlier count,"
            " each keeps a fading part of its share's trend; without one, it keeps its share. They"
            " sum to the town in each year. Every year is further to the right."
        ),
        f"A:{column_letters(_MILESTONES_FROM + MILESTONES - 1)}",
    )
    districts.header(f"A{_HEADER - 1}", ["", tr("Earlier count"), tr("Later count")])
    districts.put(f"A{_HEADER}", tr("District, and year of the counts"), "bold small")
    districts.put(f"B{_HEADER}", 2010, "input bold", "district_earlier_year")
    districts.put(f"C{_HEADER}", 2022, "input bold", "district_later_year")
    names = "district_names", "district_earlier", "district_later"
    for name, column in zip(names, "ABC", strict=True):
        districts.name(name, cells := f"{column}{_FIRST}:{column}{_LAST}")
        districts.style(cells, "input" if column == "A" else "input count")
    districts.validate(f"B{_HEADER}:C{_LAST}")
    districts.name("table_of_districts", f"A{_HEADER}:C{_LAST + 1}")
    districts.put(f"A{_LAST + 1}", tr("Total"), "bold")
    for column, name in zip("BC", _TYPED[1:], strict=True):
        districts.label(
            f"{column}{_LAST + 1}", f'=IF(COUNT({name})=0,"",SUM({name}))', "bold count"
        )


def _faults() -> list[Trouble]:
    years = "district_earlier_year,district_later_year"
    named = 'SUMPRODUCT(((typed_districts<>"")+(typed_earlier<>""))*(typed_later=""))'
    spare = "COUNTA(INDEX(table_of_districts,ROWS(table_of_districts)-1,0))"
    texts = {
        f"{texts_in('typed_earlier')}+{texts_in('typed_later')}>0": tr(
            "Some numbers are stored as text, or hold an error. Type them again."
        ),
        f"AND(ROWS(table_of_districts)>{MOST_DISTRICTS + 2},OR({spare}>0,"
        "COUNT(district_later)>COUNT(typed_later)))": tr(
            "Only the first {count} rows of counts are read. Move the others up.",
            count=MOST_DISTRICTS,
        ),
        "MIN(typed_earlier,typed_later)<0": tr("A count or a year is negative."),
        f"{named}>0": tr("A district has no later count."),
        "AND(COUNT(typed_later)>0,OR(N(district_later_year)<1000,N(district_later_year)>last_year,"
        f"AND(COUNT(typed_earlier)>0,OR(COUNT({years})<2,MIN({years})<1000,"
        "district_earlier_year>=district_later_year))))": tr(
            "Type the year above each column of counts, the earlier first."
        ),
    }
    return [(condition, quoted(text)) for condition, text in texts.items()]


def _shares(work: Workings) -> None:
    """Running sums are rounded, so that the districts sum to the town in whole people."""
    from xlproj.formulas.steps.blend import faded, tempered

    has_both = "ISNUMBER(typed_earlier)*ISNUMBER(typed_later)*(typed_earlier>0)*(typed_later>0)"
    work.array("has_two_counts", has_both, 1, MOST_DISTRICTS)
    growth = "SUMIF(has_two_counts,1,typed_later)/SUMIF(has_two_counts,1,typed_earlier)"
    work.cell("districts_growth", f"IFERROR({growth},1)")
    change = "LN(typed_later/typed_earlier/districts_growth)"
    rate = tempered(f"{change}/(district_later_year-district_earlier_year)")
    trends = f"IF(has_two_counts*has_districts,{blend.PERSISTENCE}*{rate},0)"
    work.array("district_trends", trends, 1, MOST_DISTRICTS)
    ahead = "planned_years-district_later_year"
    years = f"IF({ahead}>0,{faded(ahead)},{ahead})"
    work.array(
        "fading_years", f"IF(ISNUMBER(planned_years)*has_districts,{years},0)", 1, PLAN_YEARS
    )
    sums = work.room("district_sums", 1 + MOST_DISTRICTS, PLAN_YEARS)
    rows = [sums._replace(top=row, bottom=row) for row in range(sums.top, sums.bottom + 1)]
    work.page.row(str(Area.at(sums[:2])), [0] * PLAN_YEARS)
    for n in _PLACES:
        size = f"N({at('typed_later', n)})*EXP({at('district_trends', n)}*fading_years)"
        work.page.spill(str(rows[n]), f"{rows[n - 1]}+{size}")
    work.page.name("sums_before", str(sums._replace(bottom=sums.bottom - 1)))
    work.page.name("sums_after", str(sums._replace(top=sums.top + 1)))
    scale = f"TRANSPOSE(plan_population)/{rows[-1]}"
    is_known = "ISNUMBER(planned_people)*has_districts"
    work.array("district_scale", f'IF({is_known},{scale},"")', 1, PLAN_YEARS)


def _doubts(work: Workings) -> list[Trouble]:
    def misses_the_town(counts: str, year: str) -> Trouble:
        town = f"SUMIF(town_years,{year},town_counts)"
        text = tr(
            "They sum to {sum} in {year}, and the town has {town}. Is one missing, or mistyped?"
        )
        return (
            f"AND(SUM({counts})>0,{town}>0,ABS(SUM({counts})-{town})>{_SLACK}*{town})",
            sentence(text, sum=number(f"SUM({counts})"), year=year, town=number(town)),
        )

    def is_doubtful(n: int) -> str:
        name = at("typed_districts", n)
        digit = count_checks.off_by_a_digit(at("typed_earlier", n), at("typed_later", n))
        twice = f'IF({name}="",FALSE,SUMPRODUCT(--(typed_districts={name}))>1)'
        return f"IF({twice},1,IF({at('has_two_counts', n)}=1,IF({digit},2,0),0))"

    def naming(flag: int, text: str) -> Trouble:
        name = at("typed_districts", f"MATCH({flag},doubtful_districts,0)")
        return f"COUNTIF(doubtful_districts,{flag})>0", sentence(text, name=name)

    work.row("doubtful_districts", map(is_doubtful, _PLACES))
    far = tr("They sum to {sum}, far from the town's last count. Is one missing, or mistyped?")
    return [
        ("NOT(has_districts)", "district_fault"),
        naming(1, tr("{name} is there twice.")),
        misses_the_town("typed_later", "district_later_year"),
        misses_the_town("typed_earlier", "district_earlier_year"),
        (
            f"ABS(LN(SUM(typed_later)/last_count))>{_SLACK}+{2 * blend.ORDINARY_RATE}"
            "*ABS(district_later_year-last_count_year)",
            sentence(far, sum=number("SUM(typed_later)")),
        ),
        naming(2, tr("One count of {name} is many times the other. Is a digit mistyped?")),
    ]


def _results(districts: Page) -> None:
    def block(left: int, width: int, top: int = _FIRST, height: int = MOST_DISTRICTS) -> str:
        return str(Area.at((top, left), height, width))

    for left, width, years in (
        (_MILESTONES_FROM, MILESTONES, "milestones"),
        (_YEARS_FROM, PLAN_YEARS, "planned_years"),
    ):
        districts.put(block(left - 1, 1, _HEADER, 1), tr("District"), "header left")
        districts.style(block(left, width, _HEADER, 1), "header")
        districts.spill(block(left, width, _HEADER, 1), f'IF({years}="","",{years})', "header")
        districts.spill(block(left - 1, 1), "TRANSPOSE(typed_districts)")
        districts.put(block(left - 1, 1, _LAST + 1, 1), tr("Total"), "bold")
        for column in range(left, left + width):
            cells = block(column, 1)
            total = f'=IF(COUNT({cells})=0,"",SUM({cells}))'
            districts.label(block(column, 1, _LAST + 1, 1), total, "bold count")
    people = "ROUND(sums_after*district_scale,0)-ROUND(sums_before*district_scale,0)"
    is_known = "ISNUMBER(TRANSPOSE(typed_later))*ISNUMBER(district_scale)"
    every = block(_YEARS_FROM, PLAN_YEARS)
    districts.spill(every, f'IF({is_known},{people},"")', "count")
    districts.name("district_people", every)
    districts.name(
        "results_districts", block(_YEARS_FROM - 1, 1 + PLAN_YEARS, _HEADER, 1 + MOST_DISTRICTS)
    )
    for column in range(_MILESTONES_FROM, _MILESTONES_FROM + MILESTONES):
        year = block(column, 1, _HEADER, 1)
        for n, row in enumerate(range(_FIRST, _LAST + 1), 1):
            value = f'=IF({year}="","",INDEX(district_people,{n},{year}-first_year+1))'
            districts.label(block(column, 1, row, 1), value, "count")
