"""A table of areas whose counts run from left to right, each under its typed year."""

from collections.abc import Sequence

from xlproj.books.kit.pages import now, typed
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import roll
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def negatives(inputs: Sequence[str]) -> dict[str, str]:
    """For ``checks.first_of``."""
    troubles: dict[str, str] = {}
    for name in inputs:
        text = tr("{area}: a figure is negative.")
        troubles |= roll.any_area(f"{typed(name)}<0", text, only_if=f"MIN({typed(name)})<0")
    return troubles


def of_years(counts: str, width: int) -> dict[str, str]:
    """Likewise. ``all_years`` must have the year of each column of ``counts`` that is in use."""
    numbers = range(1, width + 1)
    has_counts = "+".join(f"(COUNT(INDEX({now(counts)},0,{n}))>0)" for n in numbers)
    falls = "+".join(
        f"ISNUMBER(INDEX(all_years,{n}))"
        f"*(N(INDEX(all_years,{n}))<=MAX(INDEX(all_years,1):INDEX(all_years,{n - 1})))"
        for n in numbers[1:]
    )
    texts = {
        f"COUNT({now('earlier_count')})*COUNT({now('later_count')})=0": tr(
            "In the sheet Areas, put the two latest counts under Earlier and Later."
        ),
        f"{has_counts}>COUNT(all_years)": tr(
            "In the sheet Areas, type the year above each column of counts."
        ),
        f"{falls}>0": tr(
            "In the sheet Areas, the years of the counts must rise from left to right."
        ),
        "AND(is_official,N(official_year)<=later_year)": tr(
            "In the sheet Areas, type above the official estimate a year after the last count."
        ),
    }
    return {test: quoted(text) for test, text in texts.items()}


def copied(counts: str, width: int) -> dict[str, str]:
    """Likewise, for a column that was pasted under two years."""
    text = tr("The counts of {earlier} and {later} are the same. Was one column pasted twice?")
    troubles = {}
    for n in range(1, width):
        left, right = (f"INDEX({typed(counts)},0,{at})" for at in (n, n + 1))
        same = f"SUM(IF({left}={right},0,1))=0"
        earlier, later = (f"INDEX(all_years,{at})" for at in (n, n + 1))
        test = f"IF(AND(COUNT({left})>1,SUM({left})=SUM({right})),{same},FALSE)"
        troubles[test] = sentence(text, earlier=earlier, later=later)
    return troubles
