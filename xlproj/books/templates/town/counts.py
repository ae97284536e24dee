"""The typed counts and the years of the plan: put in order, and checked."""

from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town import count_checks
from xlproj.books.templates.town.workings import Trouble, Workings, at, texts_in
from xlproj.cells.years import LAST_YEAR
from xlproj.language import tr
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted

MOST_COUNTS, LONGEST_HORIZON, MILESTONES = 12, 50, 8
PLAN_YEARS = LONGEST_HORIZON + 1
_PLACES = range(1, MOST_COUNTS + 1)
_TYPED = ("given_years", "given_totals", "given_urban", "given_rural")
_EARLIEST_YEAR = 1500
"""A smaller number is a year cut short."""
_LEAST_URBAN = 0.01
"""Of a town's people. Brazil's most rural municipality had 4% in 2010."""
_OLDEST_BASE = 25
"""Years from the last count to the plan, by which time there have been two more censuses."""


def prepare(work: Workings) -> None:
    """Defines ``data_fault``, which stops the study, and ``data_doubt``, which does not."""
    work.typed_table("table_of_counts", _TYPED, MOST_COUNTS)
    _in_order(work)
    _urban_and_rural(work)
    _years_of_the_plan(work)
    work.first_trouble("data_fault", _faults())
    work.cell("is_ready", 'data_fault="OK"')
    work.cell("has_split", "AND(is_ready,COUNT(split_years)>0,SUM(bad_parts)=0)")
    slips = count_checks.doubts(work, "town_years", "town_counts", MOST_COUNTS)
    work.first_trouble("data_doubt", [*slips, *_doubts()])


def _in_order(work: Workings) -> None:
    def total(n: int) -> str:
        _, given, urban, rural = (at(name, n) for name in _TYPED)
        return f'IF(ISNUMBER({given}),{given},IF(COUNT({urban},{rural})=2,{urban}+{rural},""))'

    def year(n: int) -> str:
        """A date becomes a decimal year, as it does in the functions."""
        x = at("given_years", n)
        start, end = f"DATE(YEAR({x}),1,1)", f"DATE(YEAR({x})+1,1,1)"
        dated = f"IF({x}>{LAST_YEAR},IFERROR(YEAR({x})+(INT({x})-{start})/({end}-{start}),0),{x})"
        return f'IF(AND(ISNUMBER({x}),N({at("typed_totals", n)})>0),{dated},"")'

    work.row("typed_totals", map(total, _PLACES))
    work.row("typed_years", map(year, _PLACES))
    work.row("town_years", (f'IFERROR(SMALL(typed_years,{n}),"")' for n in _PLACES))
    work.row("town_counts", (_of_year("town_years", n, "typed_totals") for n in _PLACES))
    work.cell("first_count_year", "MIN(town_years)")
    work.cell("last_count_year", "MAX(town_years)")
    work.cell("last_count", f"N({at('town_counts', 'MAX(1,COUNT(town_years))')})")


def _of_year(years: str, n: int, values: str) -> str:
    year = at(years, n)
    return f'IF({year}="","",{at(values, f"MATCH({year},typed_years,0)")})'


def _urban_and_rural(work: Workings) -> None:
    def urban(n: int) -> str:
        given, rural, total = (at(x, n) for x in ("given_urban", "given_rural", "typed_totals"))
        part = f'IF(ISNUMBER({given}),{given},IF(ISNUMBER({rural}),{total}-{rural},""))'
        return f'IF({at("typed_years", n)}="","",{part})'

    def is_bad(n: int) -> str:
        part, rural, total = (at(x, n) for x in ("typed_urban", "given_rural", "typed_totals"))
        misses = f"IF(ISNUMBER({rural}),ABS({part}+{rural}-{total})>1,FALSE)"
        return f'IF({part}="",0,IF(OR({part}<0,{part}>{total},{misses}),1,0))'

    work.row("typed_urban", map(urban, _PLACES))
    work.row("bad_parts", map(is_bad, _PLACES))
    work.row(
        "urban_years", (f'IF({at("typed_urban", n)}="","",{at("typed_years", n)})' for n in _PLACES)
    )
    work.row("split_years", (f'IFERROR(SMALL(urban_years,{n}),"")' for n in _PLACES))
    first = work.row("split_urban", (_of_year("split_years", n, "typed_urban") for n in _PLACES))
    totals = {n: _of_year("split_years", n, "typed_totals") for n in _PLACES}
    rest = (f'IFERROR({totals[n]}-{at("split_urban", n)},"")' for n in _PLACES)
    work.page.name("split_counts", str(Area.union(first, work.row("split_rural", rest))))
    work.row("town_urban", (_of_year("town_years", n, "typed_urban") for n in _PLACES))


def _years_of_the_plan(work: Workings) -> None:
    # The last year will do for a horizon.
    work.cell("last_year", "IFERROR(IF(N(horizon)>1000,horizon,N(first_year)+N(horizon)),0)")
    fits = (
        f"COUNT(first_year,horizon)=2,first_year>{_EARLIEST_YEAR},last_year<{LAST_YEAR},"
        f"last_year>=first_year,last_year-first_year<={LONGEST_HORIZON},"
        "first_year=INT(first_year),last_year=INT(last_year)"
    )
    work.cell("has_years", f"IFERROR(AND({fits}),FALSE)")
    span = "(last_year-first_year)"
    step = f"IF({span}<{MILESTONES},1,IF({span}<={5 * (MILESTONES - 1)},5,10))"
    work.cell("milestone_step", f"IF(has_years,{step},0)")

    def milestone(n: int) -> str:
        year = f"MIN(last_year,first_year+{n}*milestone_step)"
        return f'IF(has_years,IF({n - 1}*milestone_step<{span},{year},""),"")'

    work.row("milestones", map(milestone, range(MILESTONES)))


def _faults() -> list[Trouble]:
    repeated = ",".join(f"COUNTIF(typed_years,N({at('town_years', n)}))" for n in _PLACES)
    texts = {
        f"{'+'.join(map(texts_in, _TYPED))}>0": tr(
            "Some numbers are stored as text, or hold an error. Type them again."
        ),
        f"COUNT(table_of_counts)>COUNT({','.join(_TYPED)})": tr(
            "Only the first {count} rows of counts are read. Move the others up.", count=MOST_COUNTS
        ),
        f"MIN({','.join(_TYPED)})<0": tr("A count or a year is negative."),
        'COUNTIF(typed_totals,">0")>COUNT(typed_years)': tr("A count has no year."),
        f"AND(COUNT(town_years)>0,first_count_year<{_EARLIEST_YEAR})": tr(
            "Type the year of each count in full, such as 2010."
        ),
        f"MAX({repeated})>1": tr("Two counts have the same year. Their years must differ."),
        "NOT(has_years)": tr(
            "Type the first year, and a horizon of up to {count} years.", count=LONGEST_HORIZON
        ),
        "COUNT(town_years)<least_counts": tr("Type at least two counts, with their years."),
    }
    return [(condition, quoted(text)) for condition, text in texts.items()]


def _doubts() -> list[Trouble]:
    before, after = (at("split_urban", f"COUNT(split_years){back}") for back in ("-1", ""))
    digit = count_checks.off_by_a_digit(before, after)
    urban = tr("The urban count goes from {before} to {after}. Is a digit mistyped?")
    is_few = f"OR(MAX(split_urban)<=100,MAX(split_urban)<{_LEAST_URBAN}*last_count)"
    few = tr("The urban counts seem to be shares, or in thousands. Type them as whole people.")
    # Where all three are typed, their sum has vouched for them.
    unvouched = "COUNT(given_totals,given_urban,given_rural)<COUNT(town_years)+2*COUNT(split_years)"
    apart = tr(
        "The last count is of {year}, and the plan runs from {first} to {last}. Is that right?"
    )
    return [
        (
            "SUM(bad_parts)>0",
            quoted(tr("Urban and rural do not sum to the total, so they are left out.")),
        ),
        (f"AND({unvouched},MAX(split_urban)>0,{is_few})", quoted(few)),
        (
            f"IF(AND(COUNT(split_years)>1,{unvouched}),AND({before}>0,{digit}),FALSE)",
            sentence(urban, before=number(before), after=number(after)),
        ),
        (
            "COUNT(given_years)>COUNT(typed_years)",
            quoted(tr("A year has no count, so it is left out.")),
        ),
        (
            f"OR(last_count_year>last_year+1,first_year-last_count_year>{_OLDEST_BASE})",
            sentence(apart, year="INT(last_count_year)", first="first_year", last="last_year"),
        ),
    ]
