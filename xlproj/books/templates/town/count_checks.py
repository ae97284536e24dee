"""Slips in one town's counts, noticed by plain formulas so that a copy with no add-in has them too.

The thresholds were set on Brazil's municipalities, from 1980 to 2022: see docs/town.md.
"""

from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town.workings import Trouble, Workings, at
from xlproj.checks.one_town import BREAK, BRISK
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_LOST_DIGIT, _EXTRA_DIGIT = 3, 5
"""A count this many times smaller, or larger, than the one before. Towns do boom."""
_FAST = 0.05
"""A yearly rate that few towns keep up."""
_SELDOM_EQUAL = 10_000
"""In a smaller town, two censuses may count the same by chance."""
_CLOSE_YEARS, _FAR_YEARS = 3, 60
_FEWEST_PEOPLE = 300
"""Brazil's smallest municipality has over 700, and 98 in 100 have under this many thousands."""
_BETWEEN_CENSUSES = (1996, 2007)
"""IBGE's population counts."""


def doubts(work: Workings, years: str, counts: str, size: int) -> list[Trouble]:
    """``years`` and ``counts`` name rows of ``size`` cells, in order of time, blank at the end."""
    place = f"MATCH(1,{counts}_leaps,0)"
    leap = sentence(
        tr(
            "The count goes from {before} in {year0} to {after} in {year1}. Is a digit or a year"
            " mistyped? If the boundaries changed, leave out the counts from before that."
        ),
        before=number(at(counts, place)),
        after=number(at(counts, f"{place}+1")),
        year0=f"INT({at(years, place)})",
        year1=f"INT({at(years, f'{place}+1')})",
    )
    _leaps(work, years, counts, size)
    fractions = "+".join(f"MOD(N({at(counts, n)}),1)" for n in range(1, size + 1))
    in_thousands = tr("The counts seem to be in thousands. Type them as whole people.")
    odd_year = sentence(
        tr("{year} is not the year of a census, and a census near it is missing. Is it mistyped?"),
        year=_odd_year(work, years, size),
    )
    pasted_twice = tr("Two counts in a row are the same. Was one pasted twice?")
    repeats = ",".join(
        f"AND(N({at(counts, n)})>{_SELDOM_EQUAL},{at(counts, n)}={at(counts, n + 1)})"
        for n in range(1, size)
    )
    return [
        (f"AND(COUNT({counts})>0,MAX({counts})<{_FEWEST_PEOPLE})", quoted(in_thousands)),
        (
            f"{fractions}>0",
            quoted(tr("A count has a fraction of a person. Is it in thousands, or mistyped?")),
        ),
        ("SUM(odd_years)>0", odd_year),
        (f"SUM({counts}_leaps)>0", leap),
        # Counts that are all the same are meant so: an exercise for a steady population.
        (f"AND(OR({repeats}),MIN({counts})<MAX({counts}))", quoted(pasted_twice)),
    ]


def off_by_a_digit(before: str, after: str) -> str:
    return f"OR({after}*{_LOST_DIGIT}<{before},{after}>{_EXTRA_DIGIT}*{before})"


def _leaps(work: Workings, years: str, counts: str, size: int) -> None:
    """A flag for each interval whose growth a wrong figure would explain better than history."""
    intervals, rates = range(1, size), f"{counts}_rates"
    spans = {n: f"({at(years, n + 1)}-{at(years, n)})" for n in intervals}
    work.row(
        rates,
        (f'IFERROR(LN({at(counts, n + 1)}/{at(counts, n)})/{spans[n]},"")' for n in intervals),
    )

    def flag(n: int) -> str:
        rate, earlier = at(rates, n), at(rates, n - 1)
        digit = off_by_a_digit(at(counts, n), at(counts, n + 1))
        tests = [
            f"{spans[n]}>{_FAR_YEARS}",
            f"AND(ABS({rate})>{_FAST},OR({digit},{spans[n]}<={_CLOSE_YEARS}))",
        ]
        if n > 1:
            is_spike = f"{earlier}*SIGN({rate})<-{BRISK}"
            breaks_at_the_end = f"AND(COUNT({rates})={n},({rate}-{earlier})*SIGN({rate})>{BREAK})"
            tests.append(f"AND(ABS({rate})>{BRISK},OR({is_spike},{breaks_at_the_end}))")
        return f"IF(ISNUMBER({rate}),IF(OR({','.join(tests)}),1,0),0)"

    work.row(f"{counts}_leaps", map(flag, intervals))


def _odd_year(work: Workings, years: str, size: int) -> str:
    """The one year that is not a Brazilian census's, if one is missing between its neighbours.

    Round years pass, as other countries and textbooks use them, but not beside Brazil's 1991.
    """
    from xlproj.readers.ibge import CENSUSES

    work.constants("census_years", sorted(CENSUSES))
    work.constants("counted_years", sorted({*CENSUSES, *_BETWEEN_CENSUSES}))
    places = range(1, size + 1)
    work.row(
        "known_years",
        (f"COUNTIF(counted_years,INT(N({at(years, n)})))" for n in places),
    )
    is_alone = f"SUM(known_years)>1,SUM(known_years)=COUNT({years})-1"

    def flag(n: int) -> str:
        year = f"N({at(years, n)})"
        before, following = at(years, max(n - 1, 1)), at(years, min(n + 1, size))
        after = f"IF({n}<COUNT({years}),{following},MAX({year},census_years)+1)"
        missing = f"SUMPRODUCT((census_years>{before})*(census_years<INT({after})))>0"
        is_odd = f"AND({is_alone},{at('known_years', n)}=0,MOD({year},5)+COUNTIF({years},1991)>0)"
        return f"IF({is_odd},IF({missing},INT({year}),0),0)"

    work.row("odd_years", map(flag, places))
    return "SUM(odd_years)"
