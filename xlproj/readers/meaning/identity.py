"""Which area a row is about, and whether its labels say that it is no area."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.methods.arrays import Indices
from xlproj.readers import ibge, words
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import numbered
from xlproj.readers.words import as_text, plain

_LABELS = ("code", "name", "state", "state code", "parent")
_BRAZILIAN = re.compile(r"\b(ibge\w*|cod|codigo|mun\w*cod|cd mun\w*|municipios?|uf|populacao)\b")
_CODE_THEN_NAME = re.compile(r"(\d{6,15}|\d\d)(?:\s*-\s*|\s+)(\D.*)")
_NAME_THEN_STATE = re.compile(r"(.+?)\s*(?:\(([A-Z]{2})\)|[-/\N{EN DASH}\N{EM DASH}] ?([A-Z]{2}))")
_SPELT_CODE = re.compile(r"'?(\d[\d., -]*?)(?:[.,]0{1,2})?")
_CODE_WITH_EXPONENT = re.compile(r"(\d)[.,](\d+)[Ee]\+?(\d{1,2})")
_ENOUGH_CODES = 20
"""With fewer, made-up or mistyped check digits prove nothing."""


@dataclass(slots=True)
class Identity:
    code: str
    name: str
    state: str
    parent: str
    code_was_in_name: bool = False
    depth: int = 0
    is_ibge: bool = False
    is_larger: bool = False
    """Whether it is a total, or a state or a region among towns."""

    @property
    def key(self) -> tuple[str, ...]:
        if self.code:
            return (self.code,)
        return plain(self.name) or self.name, self.state, plain(self.parent)

    @property
    def may_be_area(self) -> bool:
        return bool(self.code or self.name) and not self.is_larger

    @property
    def is_unknown(self) -> bool:
        """Whether it holds those whose town is not known, as DATASUS's 110000 does."""
        is_blank_code = self.is_ibge and self.code[2:6] == "0000" and not self.is_larger
        return is_blank_code or bool(words.UNKNOWN_AREA.fullmatch(self.name))

    def __str__(self) -> str:
        return self.name or self.code or "-"


def identify(table: Selection, only_area: str) -> tuple[list[Identity], Indices]:
    """Those with different labels, and which each row has."""
    roles, rows = table.roles, table.rows
    cells = [roles[role].at(rows) if role in roles else [""] * len(rows) for role in _LABELS]
    depths = [[getattr(cell, "depth", 0) for cell in column] for column in cells[:2]]
    distinct, of_row = numbered(list(zip(*cells, map(max, *depths), strict=True)))
    labels = [[*map(as_text, label[:-1])] for label in distinct]
    short = {
        x: ibge.state_named(x) for x in {state or code for _, _, state, code, _ in labels} - {""}
    }
    has_states = bool(short)
    is_uf = "state" in roles or ("state code" in roles and "state" not in roles["state code"].own)
    if not (is_uf and all(short.values())):
        short = {}  # not Brazil, where AL is not Alagoas
    found = []
    for (code, name, state, state_code, parent), (*_, depth) in zip(labels, distinct, strict=True):
        state = short.get(state or state_code) or state or state_code
        found.append(one := identity_of(code, name or only_area, state, parent))
        one.depth = depth
    if has_states and max(len(one.code) for one in found) <= 5:
        _complete_codes(found)
    if _are_ibge(found, table):
        for one in (one for one in found if ibge.is_below_state(one.code)):
            one.code, one.is_ibge = ibge.with_check_digit(one.code), True
            one.state = ibge.STATE_OF_CODE[one.code[:2]]
    elif has_states:
        _prefix_codes(found, [state_code for _, _, _, state_code, _ in labels])
    _mark_larger_units(found)
    return found, of_row


def identity_of(code: str, name: str, state: str = "", parent: str = "") -> Identity:
    code = spelt_code(code)
    if not name and not code.isdigit() and words.is_total(code):
        code, name = "", code
    if name.startswith(("'=", "'+", "'-", "'@")):
        name = name[1:]  # the apostrophe that keeps it text in our own CSV
    name, in_name = " ".join(words.without_footnote(name).split()), False
    name = name.rstrip(". ") if name.endswith("...") else name  # dots that lead to the figures
    if (
        not code
        and (match := _CODE_THEN_NAME.fullmatch(name))
        and match[1][:2] in ibge.STATE_OF_CODE
    ):
        code, name, in_name = match[1], match[2], True
    match = _NAME_THEN_STATE.fullmatch(name) if name[-3:].isupper() else None
    if match and (match[2] or match[3]) in ibge.CODE_OF_STATE:
        name, state = match[1], match[2] or match[3]
    return Identity(code, name, state, parent, in_name)


def spelt_code(text: str) -> str:
    """A code that a spreadsheet formatted as a number, if none of its digits was lost."""
    if not text or (text.isascii() and text.isdigit()):
        return text
    spelt = unicodedata.normalize("NFKC", words.without_footnote(text))
    if (match := _CODE_WITH_EXPONENT.fullmatch(spelt)) and len(match[2]) == int(match[3]):
        return match[1] + match[2]
    if match := _SPELT_CODE.fullmatch(spelt):
        digits = re.sub(r"\D", "", match[1])
        return digits if ibge.is_below_state(digits) else match[1]
    return text


def _are_ibge(found: Sequence[Identity], table: Selection) -> bool:
    """Other countries have codes of six and seven digits too."""
    coded = [one for one in found if len(one.code) > 5 and one.code.isdigit()]
    likely = [one for one in coded if ibge.is_below_state(one.code)]
    if not likely or 2 * len(likely) < sum(len(one.code) > 2 for one in found):
        return False
    states = [(one.code[:2], one.state) for one in likely if one.state]
    agreed = {x for x in set(states) if ibge.STATE_OF_CODE[x[0]] == ibge.state_named(x[1])}
    if states:
        return 2 * sum(pair in agreed for pair in states) >= len(states)
    captions = [*table.titles, *(column.text for column in table.columns)]
    if any(_BRAZILIAN.search(plain(text)) for text in captions):
        return True
    if any(x.code[2:] == "0000" and x.name and not _may_head_state(x.name) for x in likely):
        return False
    checked = [ibge.has_check_digit(one.code) for one in likely if len(one.code) > 6]
    is_latin = 2 * sum(bool(plain(one.name)) or not one.name for one in likely) > len(likely)
    are_right = len(checked) < _ENOUGH_CODES or 2 * sum(checked) > len(checked)
    return len(likely) > 0.9 * len(coded) and is_latin and are_right


def _may_head_state(name: str) -> bool:
    return bool(ibge.state_named(name) or words.UNKNOWN_AREA.fullmatch(name))


def _complete_codes(found: Sequence[Identity]) -> None:
    """With their states' digits. Other bodies have short codes too, which fail the check digit."""
    short = [one for one in found if one.code.isdigit() and one.state in ibge.CODE_OF_STATE]
    codes = [ibge.CODE_OF_STATE[one.state] + one.code.zfill(5) for one in short]
    if sum(map(ibge.has_check_digit, codes)) > 0.75 * len(codes):
        for one, code in zip(short, codes, strict=True):
            one.code = code


def _prefix_codes(found: Sequence[Identity], state_codes: Sequence[str]) -> None:
    """Codes that count within each state get its code before them. 1 and 11 is not 11 and 1."""
    coded = [one for one in found if one.code]
    if len({(one.code, one.state) for one in coded}) > len({one.code for one in coded}):
        width = max(len(one.code) for one in coded)
        for one, state in zip(found, state_codes, strict=True):
            own = one.code.zfill(width) if state and one.code.isdigit() else one.code
            one.code = one.code and f"{state or one.state + '-'}{own}"


def _mark_larger_units(found: Sequence[Identity]) -> None:
    """Totals, and states and regions that lack what the areas around them have."""
    finest = max((len(one.code) for one in found if one.is_ibge), default=0)
    have_state = 2 * sum(bool(one.state) for one in found) > len(found)
    others = [one for one in found if not (one.is_ibge and one.code[2:6] != "0000")]
    states = sum(bool(ibge.state_named(one.name)) for one in others)
    regions = sum(bool(words.ABOVE_STATE.fullmatch(plain(one.name))) for one in others)
    are_states = states > 4 * (len(found) - states - regions)
    for one in found:
        if finest and one.code.isdigit():
            # A shorter code is of a larger unit, or else it is mistyped and must not be dropped.
            is_unit = len(one.code) <= 2 or one.is_ibge or (not one.state and len(one.code) <= 5)
            is_state = one.code[2:6] == "0000" and ibge.state_named(one.name) == one.state
            one.is_larger = (len(one.code) < finest and is_unit) or is_state
        elif words.is_total(one.name) or words.is_total(one.code):
            one.is_larger = True
        else:
            lacks_state = bool(finest) or (have_state and not one.state)
            is_region = bool(words.ABOVE_STATE.fullmatch(plain(one.name)))
            is_state = lacks_state and bool(ibge.state_named(one.name))
            one.is_larger = is_state or (is_region and (lacks_state or are_states))
