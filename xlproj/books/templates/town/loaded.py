"""The counts that were loaded from the downloads, and what has changed since.

``templates.memory`` does this for tables of areas, through the add-in. A town's few counts are
compared by plain formulas, so that a colleague with no add-in is told too.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from xlproj.books.kit.pages import Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.checks import OK, Check
from xlproj.books.templates.town.workings import Workings, at
from xlproj.language import tr

_PRIME = 8999
"""Keeps the code to four digits."""
_OTHERS = ("town", "official_people", "official_year")


def entries(counts: Sequence[tuple[int, float]], filled: Mapping[str, Any]) -> dict[str, Any]:
    """``filled`` has the template's other entries."""
    found = {"loaded_years": [year for year, _ in counts], "loaded_counts": [x for _, x in counts]}
    return found | {f"loaded_{name}": filled[name] for name in _OTHERS if name in filled}


def watch(work: Workings, sources: Page, size: int, *, has_estimate: bool = False) -> None:
    """A code that depends on the figures accepts changes, so a later one is noticed again."""
    sources.setting(3, tr("Accept changes"), "accepted", None)
    work.room("loaded_years", 1, size)
    work.room("loaded_counts", 1, size)
    places = range(1, size + 1)
    now = "SUMIF(town_years,N({}),town_counts)"
    lost = (f"{now.format(at('loaded_years', n))}<>N({at('loaded_counts', n)})" for n in places)
    work.row("changed_counts", (f"IF({x},1,0)" for x in lost))
    is_new = "AND(ISNUMBER({0}),COUNTIF(loaded_years,N({0}))=0)"
    work.row("added_counts", (f"IF({is_new.format(at('town_years', n))},1,0)" for n in places))
    for name in _OTHERS[: None if has_estimate else 1]:
        work.room(f"loaded_{name}")
    every = "SUMPRODUCT(town_years,town_counts)+LEN(town)"
    every += "+N(official_people)+7*N(official_year)" * has_estimate
    work.cell("acceptance_code", f"1000+MOD(INT({every}),{_PRIME})")
    place = "MATCH(1,changed_counts,0)"
    changed = sentence(
        tr("The count of {year} was loaded as {people}, and has since been changed or removed."),
        year=at("loaded_years", place),
        people=number(at("loaded_counts", place)),
    )
    added = sentence(
        tr("The count of {year} is not one of those loaded."),
        year=f"INT({at('town_years', 'MATCH(1,added_counts,0)')})",
    )
    advice = sentence(
        " " + tr("If you mean it, type {code} beside Accept changes, on the sheet Sources."),
        code="acceptance_code",
    )
    # "Patos" and "Município de Patos" are still "Patos (PB)".
    name = 'LEFT(loaded_town,FIND(" (",loaded_town&" (")-1)'
    is_renamed = f'AND(loaded_town<>"",ISERROR(FIND(LOWER({name}),LOWER(town))))'
    renamed = tr("The counts are those loaded for {town}: another name brings no other figures.")
    troubles = {
        "SUM(changed_counts)>0": changed,
        "SUM(added_counts)>0": added,
        is_renamed: sentence(renamed, town="loaded_town"),
    }
    if has_estimate:
        differs = (f"N({x})<>N(loaded_{x})" for x in _OTHERS[1:])
        troubles[f"AND(ISNUMBER(loaded_official_year),OR({','.join(differs)}))"] = sentence(
            tr("The official estimate was loaded as {people} in {year}, and has since changed."),
            people=number("loaded_official_people"),
            year="loaded_official_year",
        )
    is_settled = 'OR(COUNT(loaded_years)=0,accepted&""=acceptance_code&"")'
    said = ((test, f"{text}&{advice}") for test, text in troubles.items())
    work.first_trouble("changes_since_loading", [(is_settled, OK), *said])


def check() -> Check:
    return Check(tr("Data"), "review_status", "changes_since_loading")
