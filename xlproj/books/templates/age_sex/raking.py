"""The paper's raking, step by step."""

from xlproj.books.kit.pages import Book, Page, now, or_blank, where
from xlproj.books.templates import areas
from xlproj.books.templates.age_sex import totals
from xlproj.books.templates.age_sex.inputs import AGE_HEADERS, AGE_STYLE, MOST_GROUPS, SEXES
from xlproj.language import N_, tr
from xlproj.methods.raking import MAX_CYCLES
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_STEPS = {
    1: N_("rows adjusted"),
    2: N_("columns adjusted"),
    3: N_("rows adjusted"),
    5: N_("rows adjusted"),
}
_RAKING = "traced_seed,traced_area_totals,traced_age_totals"


def sheets(book: Book) -> None:
    for part in ("seed", "area_totals", "age_totals"):
        either = (now(f"{sex}_seed") if part == "seed" else f"{sex}_{part}" for sex in SEXES)
        book.define(f"traced_{part}", f"IF(traced_sex={quoted(tr('Men'))},{','.join(either)})")
    for step in _STEPS:
        _step(book, step)
    _convergence(book)


def _step(book: Book, step: int) -> None:
    """As Tables 4 to 7 of the paper: the table, and how far each of its sums is from its total."""
    label = tr("Step {number}", number=step)
    page = Page(
        book,
        label,
        f"{label}: {tr(_STEPS[step])}",
        [areas.NAMES, *[(13, "count")] * 3, *AGE_STYLE],
    )
    page.put("E1", "=traced_sex", "title")
    page.table_header([tr("Area"), tr("Total"), tr("Target"), tr("Difference"), *AGE_HEADERS])
    areas.names_column(page)
    table = f"step_{step}"
    areas.figures(page, page.down("E:W"), f"IPF_STEP({_RAKING},{step})", table)
    sums = totals.row_sums(table)
    for column, values in zip(
        "BCD", (sums, "traced_area_totals", f"{sums}-traced_area_totals"), strict=True
    ):
        page.spill(page.down(column), where("ISNUMBER(traced_area_totals)", values))
    columns = [column_letters(n) for n in range(5, 5 + MOST_GROUPS)]
    areas.sums_above(page, ["B", "C", *columns])
    page.put("G1", f'=IF(COUNT({table})=0,{quoted(tr("See the checks."))}," ")', "alarm")
    page.column("A2", [tr("Difference"), tr("Target")])
    for n, column in enumerate(columns, 1):
        page.label(f"{column}3", "=" + or_blank(f"INDEX(traced_age_totals,{n})"), "count")
        page.put(f"{column}2", f'=IF(COUNT({column}3:{column}4)=2,{column}4-{column}3,"")')
    for gaps in (f"E2:{columns[-1]}2", page.down("D")):
        page.highlight(gaps, "IF(ISNUMBER({}),ABS({})>=0.5,FALSE)", "doubtful")


def _convergence(book: Book) -> None:
    columns = [(8, "count"), (8, "count"), (14, "centre"), (28, "decimal"), (28, "decimal")]
    page = Page(book, tr("Convergence"), tr("Convergence"), columns)
    page.put("D1", "=traced_sex", "title")
    page.note(2, tr("As in the paper, this log stops when no total is off by more than 0.05."))
    page.style("B4:E4", "header")
    page.style("C4", "header centre")
    page.spill(f"A4:E{4 + 2 * MAX_CYCLES}", areas.report(f"IPF_REPORT({_RAKING},0.05)"), "header")
    page.sheet.freeze_panes(4, 0)
    page.print_down_to("6+COUNT(A:A)")
    page.sheet.set_portrait()
