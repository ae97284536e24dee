"""A function's messages, put in the words of someone who sees a template and not the formula."""

import re
from collections.abc import Collection, Mapping, Sequence

from xlproj.cells.text import listed
from xlproj.language import N_, current_language, tr

TARGET_YEARS = N_("Target years")
LABELS = {
    "adopted": N_("Adopted value"),
    "age_totals": N_("Parent by age"),
    "area_totals": N_("Area totals"),
    "base": N_("Later count by age"),
    "base_year": N_("Year of the later count"),
    "codes": N_("Codes"),
    "earlier": N_("Earlier count by age"),
    "earlier_year": N_("Year of the earlier count"),
    "estimates": N_("Estimates"),
    "fit": N_("Kind of fit"),
    "guess": N_("First guess"),
    "indicators": N_("Indicators"),
    "men": N_("Men"),
    "men_earlier": N_("Earlier count by age"),
    "men_totals": N_("Parent by age"),
    "method": N_("Method"),
    "neighbours": N_("Neighbours"),
    "observed": N_("Observed"),
    "official": N_("Official estimate"),
    "official_total": N_("Parent's total in the official year"),
    "official_year": N_("Year of the official estimate"),
    "pop0": N_("Earlier count"),
    "pop1": N_("Later count"),
    "pops": N_("Counts"),
    "target_year": N_("Target year"),
    "target_years": TARGET_YEARS,
    "total": N_("Parent's total"),
    "totals": N_("Parent's total"),
    "values": N_("Values"),
    "women": N_("Women"),
    "women_earlier": N_("Earlier count by age"),
    "women_totals": N_("Parent by age"),
    "x0": N_("Earlier indicators"),
    "x1": N_("Later indicators"),
    "x2": N_("Indicators in the target year"),
    "x_official": N_("Indicators in the official year"),
    "year": N_("Target year"),
    "year0": N_("Year of the earlier count"),
    "year1": N_("Year of the later count"),
    "year2": N_("Target year"),
    "years": N_("Years of the counts"),
}
"""What the templates call each argument."""

_NO_WORD = re.compile(r"pops|\w*[\d_]\w*")
_ALSO_PORTUGUESE = frozenset({"base", "total"})
_FOR_FORMULAS = re.compile(r"\b[A-Z]{3,}_[A-Z]{2,}| --[a-z]")
"""A function's name or a command's option: advice that a template's user cannot follow."""


def for_template(
    text: str, labels: Mapping[str, str], by_area: Collection[str], areas: Sequence[str]
) -> str:
    """With ``labels`` for the arguments' names, and ``areas`` for the rows of those ``by_area``."""
    first, *others = re.split(r"(?<=[.?]) ", text)
    text = " ".join([first, *(x for x in others if not _FOR_FORMULAS.search(x))])

    def reworded(match: re.Match[str]) -> str:
        name, place = match["name"], match["place"] or ""
        if not (place or _is_argument(name, text[: match.start()])):
            return match[0]
        rows = [int(row) - 1 for row in re.findall(r"\d+", place)]
        if name in by_area and rows and all(row < len(areas) and areas[row] for row in rows):
            place = ", " + listed([areas[row] for row in rows])
        return tr(labels[name]) + place

    place = r"(?P<place>, (?:rows?|linhas?) \d+(?:, \d+)*)?"
    return (
        re.sub(rf'(?<!")\b(?P<name>{"|".join(labels)})\b{place}', reworded, text)
        if labels
        else text
    )


def _is_argument(word: str, before: str) -> bool:
    """Some arguments are named by ordinary words. No sentence starts with one in lower case."""
    is_foreign = current_language() == "pt" and word not in _ALSO_PORTUGUESE
    return is_foreign or bool(_NO_WORD.fullmatch(word)) or before[-2:] in ("", ". ")
