"""What the status reports: faults in the data first, and only then the adopted method's remarks."""

from collections.abc import Mapping

from xlproj.books.kit.pages import Book, Page, by_year, now, typed, used
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import areas, censuses, checks, roll
from xlproj.books.templates.aibi import basis, changes, inputs
from xlproj.books.templates.checks import Check
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted

_FURTHEST_VARIANT = 2


def of(lists: Page, settings: Page, data: Page) -> list[Check]:
    variants = inputs.variants_of(lists.book)
    fatal = _of_layout(lists.book)
    fatal |= roll.unreadable([data], ["counts", "official", "observed", "factors"], "B")
    fatal |= censuses.negatives(["counts", "official", "factors"])
    fatal |= censuses.of_years("counts", inputs.COUNTS)
    fatal |= _quoted(_of_totals(variants)) | _of_official()
    # Counts that were moved onto today's boundaries have fractions, and a note that says so.
    doubts = roll.doubtful(["later_count", "counts", "official"], f'{typed("area_notes")}<>""')
    doubts |= censuses.copied("counts", inputs.COUNTS)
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
    # The parent's own figures come with its totals, so these were likely forgotten.
    lacks = "AND(COUNT(totals_years_known)=0,COUNT(parent_counts,parent_official)>0)"
    none = quoted(tr("No totals are given, so they are extrapolated."))
    text = f'TRIM(IF({is_beyond},{beyond},IF({lacks},{none},""))&" "&{own})'
    lists.put("S2", f'=IF({text}="",{checks.OK},{text})', name="remark")
    return "remark"


def _of_adopted(about: str) -> Check:
    arguments = basis.projected("method_key")
    return checks.of_call(
        tr("Data"), f"adopted_{about}_status", "AREA_PROJECT", arguments, about=about
    )


def _quoted(troubles: dict[str, str]) -> dict[str, str]:
    return {test: quoted(text) for test, text in troubles.items()}


def _of_layout(book: Book) -> dict[str, str]:
    """Names follow cells that are cut and pasted, and stretch over a column that is inserted."""
    text = N_(
        "In the sheet {sheet}, cells were cut or deleted, or a column was inserted. Undo that. To"
        " move figures, copy them and then clear the old cells."
    )
    # Undoing a cut, Calc 7.4 puts a name back, but not the formulas that use it.
    more = (
        " " + tr("If this message stays, save the file and open it again.") if book.for_calc else ""
    )
    first, widths = "MIN(COLUMN({}))".format, {"groupings": inputs.GROUPINGS}
    widths |= dict.fromkeys(("count_years", now("counts"), now("factors")), inputs.COUNTS)
    places = {"earlier_year": inputs.COUNTS - 2, "later_year": inputs.COUNTS - 1}
    in_areas = [f"COLUMNS({name})={width}" for name, width in widths.items()]
    in_areas += [f"{first(name)}={first(now('counts'))}+{n}" for name, n in places.items()]
    in_areas += [f"ISREF({name})" for name in ("official_year", *map(now, inputs.COLUMNS))]
    rows = _rows_of_totals(inputs.variants_of(book))
    own = ("target_years", *rows, "parent_earlier", "parent_later", "parent_official", "accepted")
    in_settings = [f"{first(name)}={first('target_years')}" for name in rows]
    in_settings += [f"ISREF({name})" for name in own]
    return {
        f"NOT(IFERROR(AND({','.join(tests)}),FALSE))": quoted(tr(text, sheet=sheet) + more)
        for sheet, tests in ((tr("Areas"), in_areas), (tr("Settings"), in_settings))
    }


def _rows_of_totals(variants: Mapping[str, str]) -> list[str]:
    return ["given_totals", *(f"{key}_totals" for key in variants)]


def _of_totals(variants: Mapping[str, str]) -> dict[str, str]:
    rows, own = _rows_of_totals(variants), ("parent_counts", "parent_official")
    texts = "+".join(f'SUM(ISTEXT({x})*({x}<>""))' for x in ("target_years", *rows, *own))
    yearless = "+".join(f"ISNUMBER({name})" for name in rows)
    return {
        f"{texts}>0": tr("In the sheet Settings, a year or a total is stored as text."),
        "COUNT(target_years)=0": tr("In the sheet Settings, type at least one target year."),
        f'SUM(({yearless})*(target_years=""))>0': tr(
            "In the sheet Settings, a total has no year above it."
        ),
        "repeated_years>0": tr("In the sheet Settings, a target year is repeated."),
        'method_key=""': tr("On the first sheet, choose the method from the list."),
    }


def _of_official() -> dict[str, str]:
    official, later = used("official_used"), used("later_used")
    lacks = tr("{area} has no official estimate. Give one for every area, or for none.")
    only = tr("{area} has an official estimate, and needs the last count too.")
    return {
        **roll.any_area(f"({official}=0)*ISNUMBER({later})*({later}<>0)", lacks, "is_official"),
        **roll.any_area(f"({later}=0)*({official}<>0)", only, "is_official"),
    }


def _of_variants(variants: Mapping[str, str]) -> dict[str, str]:
    wrong_side = {
        "low": (">", tr("The low total of {year} is above the central one.")),
        "high": ("<", tr("The high total of {year} is below the central one.")),
    }
    too_far = {
        "low": tr("The low total of {year} is under half the central one. Is it mistyped?"),
        "high": tr("The high total of {year} is over twice the central one. Is it mistyped?"),
    }
    troubles = {}
    for key, label in variants.items():
        sign, text = wrong_side[key]
        own, central = by_year(f"{key}_totals"), by_year("central_totals")
        far = f"IFERROR(ABS(LN({own}/{central}))>LN({_FURTHEST_VARIANT}),1)"
        for test, cause in ((own + sign + central, text), (far, too_far[key])):
            wrong = f"ISNUMBER({own})*({test})"
            year = f"INDEX(years_wanted,MATCH(1,{wrong},0))"
            troubles[f"SUM({wrong})>0"] = sentence(cause, year=year)
        failed = f"IF(AND(has_{key},has_changes,can_change),COUNT({key}_projection)=0,FALSE)"
        text = tr("The changes cannot be made under this total: {total}.", total=tr(label))
        troubles[failed] = quoted(text)
    return troubles
