"""The areas that the user asks to see: states, other parents, or single areas."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from xlproj.cells.text import listed, show
from xlproj.commands import hint
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Mask
from xlproj.readers import Area, ibge
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.words import plain

_NAME_THEN_PARENT = re.compile(r"(.+?)\s*(?:\((.+)\)|[-/,]\s*([A-Za-z]{2}))$")
_ALIKE = 0.8
"""The likeness of a name to one that was mistyped by a letter or two."""


def picked(areas: Sequence[Area], wanted: Sequence[str]) -> Mask:
    """Which of ``areas`` those texts name. With no text, all. Namesakes raise a ``Doubt``."""
    mask = np.full(len(areas), not wanted)
    for text in wanted:
        mask[_named(areas, text.strip())] = True
    return mask


def among(areas: Iterable[Area], chosen: Iterable[Area]) -> Mask:
    identities = set(map(id, chosen))
    return np.array([id(area) in identities for area in areas], dtype=bool)


def title(area: Area) -> str:
    """Such as "Patos (PB)"."""
    name = area.name or area.code
    return f"{name} ({area.parent})" if area.parent else name


def about(
    warnings: Iterable[XlprojWarning], areas: Sequence[Area], shown: Mask
) -> Iterator[XlprojWarning]:
    """Each warning without the areas that are not shown. Its ``rows`` are places in ``areas``."""
    for warning in warnings:
        rows = [row for row in warning.rows if shown[row]]
        if len(rows) == len(warning.rows):
            yield warning
        elif rows:
            names = [str(areas[row]) for row in rows]
            text = f"{listed(names)}: {warning.cause}"
            yield type(warning)(text, cause=warning.cause, rows=rows, areas=names)


def _named(areas: Sequence[Area], text: str) -> list[int]:
    codes = text, ibge.with_check_digit(text)
    if coded := [at for at, area in enumerate(areas) if area.code in codes and area.code]:
        return coded
    members, namesakes = _members(areas, text), _namesakes(areas, text)
    # Paraná is the state, though a town in RN has that name. São Paulo could be either.
    if members and (len(members) == 1 or not {*members} & {*namesakes}):
        return members
    if len(namesakes) == 1 and not members:
        return namesakes
    if not namesakes:
        raise _unknown(areas, text)
    remedies = [_remedy(areas[at]) for at in namesakes]
    if members:
        parent = areas[members[0]].parent
        whole = tr("all {count} areas of {parent}", count=len(members), parent=parent)
        remedies.insert(0, Remedy("only", [ibge.state_named(text) or f"({parent})"], whole))
    raise Doubt(tr("More than one place is called {name}.", name=show(text)), remedies)


def _remedy(area: Area) -> Remedy:
    return Remedy("only", [area.code or title(area)], title(area))


def _members(areas: Sequence[Area], text: str) -> list[int]:
    """Of the parent so named; or else of the state or region, whatever the areas' parents."""
    states = {ibge.state_named(text), *ibge.states_in(text)} - {None}
    parents = {area.parent for area in areas} - {""}
    own = {x for x in parents if plain(x) == plain(text) or ibge.state_named(x) in states}
    if own:
        return [at for at, area in enumerate(areas) if area.parent in own]
    return [at for at, area in enumerate(areas) if state_of(area) in states] if states else []


def _namesakes(areas: Sequence[Area], text: str) -> list[int]:
    if text.startswith("("):  # a parent, told apart from its town of the same name
        return []
    match = _NAME_THEN_PARENT.fullmatch(text)
    whole, name = plain(text), plain(match[1]) if match else None
    within = set(_members(areas, match[2] or match[3])) if match else set()
    names = (plain(area.name or area.code) for area in areas)
    return [at for at, own in enumerate(names) if own == whole or (own == name and at in within)]


def state_of(area: Area) -> str | None:
    """By its code, or else by its parent, if it is in Brazil."""
    if ibge.is_below_state(area.code):
        return ibge.STATE_OF_CODE[area.code[:2]]
    return ibge.state_named(area.parent)


def _unknown(areas: Sequence[Area], text: str) -> InputError:
    from difflib import get_close_matches

    message = tr("The counts have no area or state called {name}.", name=show(text))
    if not any(area.name for area in areas):
        advice = tr("They have no names: give a code, or add IBGE's yearly estimates.")
        return InputError(
            message + hint(tr("They have no names: give a code, or --official."), advice)
        )
    names = [plain(area.name) for area in areas]
    likely = get_close_matches(plain(_NAME_THEN_PARENT.sub(r"\1", text)), {*names}, cutoff=_ALIKE)
    if close := [title(x) for x, name in zip(areas, names, strict=True) if name in likely]:
        message += " " + tr("Did you mean {names}?", names=listed(close))
    return InputError(message)
