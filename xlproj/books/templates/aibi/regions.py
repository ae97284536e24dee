"""The adopted projection, summed by the planner's own regions."""

from xlproj.books.kit.pages import (
    FIRST_ROW,
    HEADER_ROW,
    Book,
    Page,
    by_area_and_year,
    by_year,
    typed,
    used,
    where,
)
from xlproj.books.templates import roll
from xlproj.books.templates.aibi import results
from xlproj.books.templates.aibi.inputs import GROUPINGS
from xlproj.language import tr
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted

MOST_REGIONS = 150
_NONE = 10**6
"""Stands for the row of a region's first area, for the areas that are in none."""
_LAST_ROW = HEADER_ROW + MOST_REGIONS


def sheet(book: Book) -> None:
    note = tr("Type each area's region in the sheet Areas. Those with none are summed last.")
    page = results.by_years(book, tr("Regions"), tr("Regions"), note, [tr("Region")])
    page.put("A3", tr("Grouping shown (blank: the first)"), "bold")
    page.put("B3:D3", "", "input", "shown_grouping")
    page.validate("B3", "=groupings")
    too_many = quoted("  " + tr("Only the first {count} are shown.", count=MOST_REGIONS))
    page.put("E3", f'=IF(COUNT(region_firsts)>{MOST_REGIONS},{too_many}," ")', "alarm left")
    page.spill(page.down("A", _LAST_ROW), "region_names")
    adopted, ids = by_area_and_year("adopted"), used("region_ids")
    sums = f"MMULT(--(regions_listed=TRANSPOSE({ids})),IF(ISNUMBER({adopted}),{adopted},0))"
    is_known = f"ISNUMBER(regions_listed)*ISNUMBER({by_year('years_wanted')})*has_results"
    page.spill(str(Area.at((FIRST_ROW, 2), MOST_REGIONS, book.max_years)), where(is_known, sums))
    results.sums_above(page, 2, "adopted")
    page.name("results_regions", str(Area(HEADER_ROW, 1, _LAST_ROW, 1 + book.max_years)))
    page.print_down_to(f"{FIRST_ROW}+COUNT(regions_listed)")


def helpers(lists: Page) -> None:
    """A region is known by the row of its first area."""
    lists.put("L1", "=IFERROR(MATCH(shown_grouping,groupings,0),1)")
    label = f"INDEX({typed('regions')},0,{GROUPINGS})"
    for number in range(GROUPINGS - 1, 0, -1):
        label = f"IF(L1={number},INDEX({typed('regions')},0,{number}),{label})"
    key, ids, row = used("region_keys"), used("region_ids"), used("area_rows")
    first = f"IFERROR(MATCH({key},{key},0),0)"
    columns = {
        "region_labels": f'REPT(IFERROR(TRIM({label}&""),""),{used("is_area")})',
        "region_keys": roll.key_of(used("region_labels")),
        "region_ids": f'{used("is_area")}*(({key}="")*{_NONE}+({key}<>"")*{first})',
    }
    for column, (name, formula) in zip("LMN", columns.items(), strict=True):
        lists.spill(lists.down(column), formula)
        lists.name(name, lists.down(column))
    is_first = f"{ids}={row}"
    lists.spill(lists.down("O"), where(is_first, row))
    lists.label(f"O{HEADER_ROW}", f'=IF(COUNTIF(region_ids,{_NONE})>0,{_NONE},"")', "")
    lists.name("region_firsts", f"O{HEADER_ROW}:O{lists.last_row}")
    numbers = f"ROW({lists.down('Q', _LAST_ROW)})-{HEADER_ROW}"
    lists.spill(lists.down("P", _LAST_ROW), f'IFERROR(SMALL(region_firsts,{numbers}),"")')
    none = quoted(tr("In no region"))
    for at in range(FIRST_ROW, _LAST_ROW + 1):
        name = f"IF(P{at}={_NONE},{none},INDEX(region_labels,P{at}))"
        lists.label(f"Q{at}", f'=IF(P{at}="","",{name})', "")
    lists.name("regions_listed", lists.down("P", _LAST_ROW))
    lists.name("region_names", lists.down("Q", _LAST_ROW))
