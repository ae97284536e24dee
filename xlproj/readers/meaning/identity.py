"""Which area a row is about, and whether it is an area at all."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlproj.readers import ibge, words
from xlproj.readers.meaning.counts import Structure
from xlproj.readers.sheets import Cell
from xlproj.readers.words import as_text, plain

_LABELS = ("code", "name", "state", "state code", "parent")
_MOST_LEVELS = 12
_BRAZILIAN = re.compile(r"\b(ibge\w*|cod|codigo|mun\w*cod|cd mun\w*|municipios?|uf|populacao)\b")
_CODE_THEN_NAME = re.compile(r"(\d{6,15}|\d\d)(?:\s*-\s*|\s+)(\D.*)")
_NAME_THEN_STATE = re.compile(r"(.+?)\s*(?:\(([A-Z]{2})\)|[-/\N{EN DASH}\N{EM DASH}] ?([A-Z]{2}))")
_SPELT_CODE = re.compile(r"'?(\d[\d., -]*?)(?:[.,]0{1,2})?")
_CODE_WITH_EXPONENT = re.compile(r"(\d)[.,](\d+)[Ee]\+?(\d{1,2})")


@dataclass(slots=True)
class Identity:
    code: str
    name: str
    state: str
    parent: str
    code_was_in_name: bool = False
    depth: int = 0
    levels: tuple[Cell, ...] = ()
    """Its cells in the columns that might give a row's level."""
    is_ibge: bool = False
    is_larger: bool = False
    """Whether more than its name says that it is no area. "Total" is no name."""

    @property
    def key(self) -> tuple[str, ...]:
        if self.code:
            return (self.code,)
        return plain(self.name) or self.name, self.state, plain(self.parent)


def identify(rows: Sequence[Sequence[Cell]], structure: Structure) -> list[Identity]:
    """Rows with the same labels share one."""
    roles = structure.roles
    places = [roles[role].index if role in roles else None for role in _LABELS]
    levels = [column.index for column in structure.others if 1 < column.distinct <= _MOST_LEVELS]
    cells = [[row[at] for row in rows] if at is not None else [""] * len(rows) for at in places]
    depths = [
        max(getattr(code, "depth", 0), getattr(name, "depth", 0))
        for code, name in zip(*cells[:2], strict=True)
    ]
    labels: list[tuple[Any, ...]] = list(
        zip(*(map(as_text, x) for x in cells), depths, strict=True)
    )
    first = dict(zip(reversed(labels), reversed(rows), strict=True))
    states = {state or code for _, _, state, code, *_ in first} - {""}
    short = {text: ibge.state_named(text) for text in states}
    is_uf = "state" in roles or ("state code" in roles and "state" not in roles["state code"].own)
    if not (is_uf and all(short.values())):
        short = {}  # not Brazil, where AL is not Alagoas
    found = {}
    for label, row in first.items():
        code, name, state, state_code, parent, depth = label
        state = short.get(state or state_code) or state or state_code
        found[label] = one = _identity(code, name or structure.only_area, state, parent)
        one.depth, one.levels = depth, tuple(row[at] for at in levels)
    every = list(found.values())
    if max(len(one.code) for one in every) <= 5 and states:
        _complete_codes(every)
    if _are_ibge(every, structure):
        for one in (one for one in every if ibge.is_below_state(one.code)):
            one.code, one.is_ibge = ibge.with_check_digit(one.code), True
            one.state = ibge.STATE_OF_CODE[one.code[:2]]
    elif len({(one.code, one.state) for one in every if one.code}) > len(
        {one.code for one in every if one.code}
    ):
        for label, one in found.items():  # codes that count within each state
            one.code = one.code and f"{label[3] or one.state + '-'}{one.code}"
    _mark_larger_units(every)
    return [found[label] for label in labels]


def _are_ibge(found: Sequence[Identity], structure: Structure) -> bool:
    """Other countries have codes of six and seven digits too."""
    coded = [one for one in found if len(one.code) > 5 and one.code.isdigit()]
    likely = [one for one in coded if ibge.is_below_state(one.code)]
    if not likely or 2 * len(likely) < sum(len(one.code) > 2 for one in found):
        return False
    with_state = [one for one in likely if one.state]
    if 2 * sum(
        ibge.STATE_OF_CODE[one.code[:2]] == ibge.state_named(one.state) for one in with_state
    ) < len(with_state):
        return False
    captions = [*structure.titles, *(column.text for column in structure.columns)]
    if with_state or any(_BRAZILIAN.search(plain(text)) for text in captions):
        return True
    checked = [x.code[:7] == ibge.with_check_digit(x.code[:6]) for x in likely if len(x.code) > 6]
    is_latin = 2 * sum(bool(plain(one.name)) or not one.name for one in likely) > len(likely)
    return (
        len(likely) > 0.9 * len(coded)
        and is_latin
        and (len(checked) < 20 or 2 * sum(checked) > len(checked))
    )


def _complete_codes(found: Sequence[Identity]) -> None:
    """With their states' digits. Other bodies have short codes too, which fail the check digit."""
    short = [one for one in found if one.code.isdigit() and one.state in ibge.CODE_OF_STATE]
    codes = [ibge.CODE_OF_STATE[one.state] + one.code.zfill(5) for one in short]
    if 2 * sum(code == ibge.with_check_digit(code[:6]) for code in codes) > len(codes):
        for one, code in zip(short, codes, strict=True):
            one.code = code


def _code(text: str) -> str:
    """A code that a spreadsheet formatted as a number, if none of its digits was lost."""
    if text.isascii() and text.isdigit():
        return text
    spelt = unicodedata.normalize("NFKC", words.without_footnote(text))
    if (match := _CODE_WITH_EXPONENT.fullmatch(spelt)) and len(match[2]) == int(match[3]):
        return match[1] + match[2]
    if match := _SPELT_CODE.fullmatch(spelt):
        digits = re.sub(r"\D", "", match[1])
        return digits if ibge.is_below_state(digits) else match[1]
    return text


def _identity(code: str, name: str, state: str, parent: str) -> Identity:
    code = _code(code)
    if not name and code and not any(map(str.isdigit, code)) and words.TOTAL.fullmatch(plain(code)):
        code, name = "", code
    if name.startswith(("'=", "'+", "'-", "'@")):
        name = name[1:]  # the apostrophe that keeps it text in our own CSV
    name, in_name = " ".join(words.without_footnote(name).split()), False
    if (
        not code
        and (match := _CODE_THEN_NAME.fullmatch(name))
        and match[1][:2] in ibge.STATE_OF_CODE
    ):
        code, name, in_name = match[1], match[2], True
    if (match := _NAME_THEN_STATE.fullmatch(name)) and (match[2] or match[3]) in ibge.CODE_OF_STATE:
        name, state = match[1], match[2] or match[3]
    return Identity(code, name, state, parent, in_name)


def _mark_larger_units(found: Sequence[Identity]) -> None:
    """Totals, and states and regions that lack what the areas around them have."""
    finest = max((len(one.code) for one in found if one.is_ibge), default=0)
    have_state = 2 * sum(bool(one.state) for one in found) > len(found)
    are_states = (
        sum(bool(ibge.state_named(one.name)) for one in found)
        > sum(
            not (ibge.state_named(one.name) or words.ABOVE_STATE.fullmatch(plain(one.name)))
            for one in found
        )
        * 4
    )
    for one in found:
        name = plain(one.name)
        if finest and one.code.isdigit():
            # A shorter code is of a larger unit, or else it is mistyped and must not be dropped.
            one.is_larger = len(one.code) < finest and (
                len(one.code) <= 2 or one.is_ibge or (not one.state and len(one.code) <= 5)
            )
        elif words.TOTAL.fullmatch(name) or words.TOTAL.fullmatch(plain(one.code)):
            one.is_larger = True
        elif words.ABOVE_STATE.fullmatch(name):
            one.is_larger = bool(finest or are_states or (have_state and not one.state))
        else:
            one.is_larger = bool(
                (finest or (have_state and not one.state)) and ibge.state_named(name)
            )
