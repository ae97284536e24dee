"""The sheet that shows the result of BACKTEST, with each method's name beside its key."""

from collections.abc import Sequence

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.language import N_, tr

_LABELS = {
    "BLEND": N_("Blend"),
    "AIBI": N_("Plain AiBi"),
    "AIBI_SPLIT": N_("Split AiBi"),
    "AIBI_SPLIT_RESIDUAL": N_("Split AiBi, residual rule"),
    "LOGISTIC": N_("Logistic"),
    "LOGISTIC_UNIT": N_("Logistic, limits 0 and 1"),
    "ARITHMETIC": N_("Arithmetic"),
    "GEOMETRIC": N_("Geometric"),
    "SATURATION": N_("Saturation curve"),
    "DECREASING": N_("Decreasing rate"),
    "CONSTANT_SHARE": N_("Constant share"),
    "CSP_VSG": N_("Mean of constant share and trend"),
}
_COLUMNS = (
    (N_("Mean absolute error"), "percent"),
    (N_("Median absolute error"), "percent"),
    (N_("Weighted by population"), "percent"),
    (N_("Mean error (bias)"), "percent"),
    (N_("Root mean square, people"), "count"),
    (N_("Areas over 10% off"), "percent"),
    (N_("Areas"), "count"),
    (N_("Negative results"), "count"),
    (N_("Areas with no solution"), "count"),
)


def page(book: Book) -> Page:
    columns = [(36, "text"), (23, "quiet"), *((15, words) for _, words in _COLUMNS)]
    return Page(book, tr("Backtest"), tr("How each method did on the last census"), columns)


def frame(sheet: Page, keys: Sequence[str]) -> str:
    """Write the headers and labels, and shade each least error. Returns the result's range."""
    last, top = HEADER_ROW + len(keys), HEADER_ROW - 1
    headings = [tr("Method"), tr("Key"), *(tr(heading) for heading, _ in _COLUMNS)]
    sheet.header(f"A{top}", headings, text_columns=2)
    sheet.style(f"C{HEADER_ROW}:K{HEADER_ROW}", "quiet small right")
    sheet.style(f"B{HEADER_ROW}", "quiet small")
    sheet.column(f"A{FIRST_ROW}", [tr(_LABELS[key]) for key in keys])
    for column in "CDEGH":
        cells = f"{column}${FIRST_ROW}:{column}${last}"
        sheet.highlight(cells.replace("$", ""), f"AND(ISNUMBER({{}}),{{}}=MIN({cells}))", "good")
    sheet.note(last + 2, tr("An area for which a method has no solution keeps its share."))
    return f"B{HEADER_ROW}:K{last}"
