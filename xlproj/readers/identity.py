"""Which area a row is about, and whether it is an area at all."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.readers import ibge, words
from xlproj.readers.sheets import Cell
from xlproj.readers.structure import Structure
from xlproj.readers.words import as_text, plain

_CODE_THEN_NAME = re.compile(r"(\d{6,15}|\d\d)(?:\s*-\s*|\s+)(\D.*)")
_NAME_THEN_STATE = re.compile(r"(.+?)\s*(?:\(([A-Z]{2})\)|[-/] ?([A-Z]{2}))")
_SPELT_CODE = re.compile(r"'?(\d[\d., -]*?)(?:[.,]0{1,2})?")
_CODE_WITH_EXPONENT = re.compile(r"(\d)[.,](\d+)[Ee]\+?(\d{1,2})")


@dataclass(slots=True)
class Identity:
    code: str
    name: str
    state: str
    parent: str
    code_was_in_name: bool = False


def identify(rows: Sequence[Sequence[Cell]], structure: Structure) -> list[Identity]:
    def texts(role: str) -> list[str]:
        column = structure.roles.get(role)
        return [as_text(row[column.index]) if column else "" for row in rows]

    states = [
        state or code for state, code in zip(texts("state"), texts("state code"), strict=True)
    ]
    short = {text: ibge.state_named(text) for text in set(states)}
    if not all(short[text] for text in short if text):
        short = {}  # not Brazil, where AL is not Alagoas
    columns = (
        texts("code"),
        texts("name"),
        [short.get(text) or text for text in states],
        texts("parent"),
    )
    found = [_identity(*cells) for cells in zip(*columns, strict=True)]

    code_column = structure.roles.get("code")
    is_split = code_column and ("mun" in code_column.own or "state code" in structure.roles)
    if is_split and max(len(one.code) for one in found) <= 5:
        _complete_codes(found)
    if 2 * sum(ibge.is_below_state(one.code) for one in found) >= sum(
        bool(one.code) for one in found
    ):
        for one in found:
            if ibge.is_below_state(one.code):
                one.code, one.state = (
                    ibge.with_check_digit(one.code),
                    ibge.STATE_OF_CODE[one.code[:2]],
                )
    return found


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


def larger_units(found: Sequence[Identity]) -> set[int]:
    """The rows that are totals, or states and regions listed among their municipalities."""
    lengths = Counter(len(one.code) for one in found if ibge.is_below_state(one.code))
    finest = max(lengths, default=0)
    names_have_state = any(one.state for one in found)

    def is_larger(one: Identity) -> bool:
        if finest and one.code.isdigit():
            # A shorter code is of a larger unit, or else it is mistyped and must not be dropped.
            return len(one.code) < finest and (
                len(one.code) <= 2
                or ibge.is_below_state(one.code)
                or (not one.state and len(one.code) <= 5)
            )
        name = plain(one.name)
        if words.TOTAL.fullmatch(name) or words.TOTAL.fullmatch(plain(one.code)):
            return True
        if words.ABOVE_STATE.fullmatch(name):
            return name.startswith("bra") or any(ibge.state_named(other.name) for other in found)
        return bool((finest or (names_have_state and not one.state)) and ibge.state_named(name))

    larger = {index for index, one in enumerate(found) if is_larger(one)}
    return set() if len(larger) == len(found) and len({x.name for x in found}) == 1 else larger
