"""What the status reports: faults in the data first, and only then the adopted method's remarks."""

from collections.abc import Mapping

from xlproj.books.kit.pages import Page, now, typed, used
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import areas, checks, roll
from xlproj.books.templates.aibi import basis, changes, inputs
from xlproj.books.templates.checks import Check
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def of(lists: Page, settings: Page, data: Page) -> list[Check]:
    variants = inputs.variants_of(lists.book)
    fatal = roll.unreadable([data], ["counts", "official", "observed", "factors"], "B")
    for name in ("counts", "official", "factors"):
        negative = tr("{area}: a figure is negative.")
        fatal |= roll.any_area(f"{typed(name)}<0", negative, only_if=f"MIN({typed(name)})<0")
    fatal |= _quoted(_of_years() | _of_totals(variants)) | _of_official()
    # Counts that were moved onto today's boundaries have fractions, and a note that says so.
    doubts = roll.doubtful(["later_count", "counts"], excused=f'{typed("area_notes")}<>""')
    return [
        roll.data_checks(lists, fatal, doubts),
        inputs.MEMORY.check(settings, inputs.ACCEPT_ROW),
        areas.own_figures_check("earlier_sum", "later_sum"),
        _of_adopted("data").after("data_status"),
        changes.check(),
        Check(tr("Settings"), "variants_status", checks.first_of(_of_variants(variants))),
        checks.of_sources(),
    ]


def remark(lists: Page) -> str:
    """The name of a cell with what to add to a green status."""
    checks.place(lists, "S1", _of_adopted("method").after("data_status"))
    last_known = "MAX(totals_years_known)"
    beyond = sentence(tr("The totals after {year} are extrapolated."), year=last_known)
    is_beyond = f"AND(COUNT(totals_years_known)>0,MAX(years_wanted)>{last_known})"
    own = f'IF(S1&""={checks.OK},"",method_label&": "&S1)'
    text = f'TRIM(IF({is_beyond},{beyond},"")&" "&{own})'
    lists.put("S2", f'=IF({text}="",{checks.OK},{text})', name="remark")
    return "remark"


def _of_adopted(about: str) -> Check:
    arguments = basis.projected("method_key")
    return checks.of_call(
        tr("Data"), f"adopted_{about}_status", "AREA_PROJECT", arguments, about=about
    )


def _quoted(troubles: dict[str, str]) -> dict[str, str]:
    return {test: quoted(text) for test, text in troubles.items()}


def _of_years() -> dict[str, str]:
    numbers = range(1, inputs.COUNTS + 1)
    has_counts = "+".join(f"(COUNT(INDEX({now('counts')},0,{n}))>0)" for n in numbers)
    falls = "+".join(
        f"ISNUMBER(INDEX(all_years,{n}))"
        f"*(N(INDEX(all_years,{n}))<=MAX(INDEX(all_years,1):INDEX(all_years,{n - 1})))"
        for n in numbers[1:]
    )
    return {
        f"COUNT({now('earlier_count')})*COUNT({now('later_count')})=0": tr(
            "In the sheet Areas, put the two latest counts under Earlier and Later."
        ),
        f"{has_counts}>COUNT(all_years)": tr(
            "In the sheet Areas, type the year above each column of counts."
        ),
        f"{falls}>0": tr(
            "In the sheet Areas, the years of the counts must rise from left to right."
        ),
    }


def _of_totals(variants: Mapping[str, str]) -> dict[str, str]:
    rows = ["target_years", "given_totals", *(f"{key}_totals" for key in variants)]
    texts = "+".join(f'SUM(ISTEXT({x})*({x}<>""))' for x in (*rows, "parent_counts"))
    same_years = "ISNUMBER(years_wanted)*(years_wanted=TRANSPOSE(years_wanted))"
    yearless = "+".join(f"ISNUMBER({name})" for name in rows[1:])
    return {
        f"{texts}>0": tr("In the sheet Settings, a year or a total is stored as text."),
        "COUNT(target_years)=0": tr("In the sheet Settings, type at least one target year."),
        f'SUM(({yearless})*(target_years=""))>0': tr(
            "In the sheet Settings, a total has no year above it."
        ),
        f"SUM({same_years})>COUNT(years_wanted)": tr(
            "In the sheet Settings, a target year is repeated."
        ),
        'method_key=""': tr("On the first sheet, choose the method from the list."),
    }


def _of_official() -> dict[str, str]:
    year = tr("In the sheet Areas, type above the official estimate a year after the last count.")
    official, later = used("official_used"), used("later_used")
    return {
        "AND(is_official,N(official_year)<=later_year)": quoted(year),
        **roll.any_area(
            f"is_official*({official}=0)*ISNUMBER({later})*({later}<>0)",
            tr("{area} has no official estimate. Give one for every area, or for none."),
        ),
    }


def _of_variants(variants: Mapping[str, str]) -> dict[str, str]:
    wrong_side = {
        "low": (">", tr("The low total of {year} is above the central one.")),
        "high": ("<", tr("The high total of {year} is below the central one.")),
    }
    troubles = {}
    for key, label in variants.items():
        sign, text = wrong_side[key]
        wrong = f"ISNUMBER({key}_totals)*({key}_totals{sign}central_totals)"
        troubles[f"SUM({wrong})>0"] = sentence(text, year=f"INDEX(years_wanted,MATCH(1,{wrong},0))")
        failed = f"IF(AND(has_{key},has_changes,can_change),COUNT({key}_projection)=0,FALSE)"
        text = tr("The changes cannot be made under this total: {total}.", total=tr(label))
        troubles[failed] = quoted(text)
    return troubles
