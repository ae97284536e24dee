"""Finding the columns of cells that are one formula filled down. The format stores those once."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from xlproj.xlsx.addresses import Area, Position

_SHORTEST = 8
"""A shorter column saves next to nothing."""
_RELATIVE_ROW = re.compile(
    r""""[^"]*"|'(?:[^']|'')*'|(?<![\w.])[A-Z]{1,3}(\d+)(?![\w.(!])|(\d:\$?\d)"""
)


class Group(NamedTuple):
    number: int
    area: Area


def shared_formulas(
    formulas: Mapping[Position, str], numbers: Iterator[int]
) -> dict[Position, Group]:
    """The group of each cell that is in one. Each group takes one of ``numbers``."""
    groups: dict[Position, Group] = {}
    for at in formulas:
        top, column = at
        if at in groups or (top + _SHORTEST - 1, column) not in formulas:
            continue
        pattern, rows = _pattern(formulas[at])
        height = 1
        while pattern and formulas.get(below := (top + height, column)) == pattern.format(
            *[row + height for row in rows]
        ):
            if below in groups:
                break
            height += 1
        if height >= _SHORTEST:
            group = Group(next(numbers), Area.at(at, height))
            groups.update(dict.fromkeys(group.area.positions(), group))
    return groups


def formula_attributes(array: Area | None, group: Group | None) -> dict[str, str]:
    """Those of a formula that is written out: an array formula, the first of a group, or plain."""
    if group:
        return {"t": "shared", "ref": str(group.area), "si": str(group.number)}
    return {"t": "array", "ref": str(array)} if array else {}


def _pattern(formula: str) -> tuple[str, list[int]]:
    """The formula with a field for each row that moves when it is filled down, and those rows.

    The pattern is empty if it has a range of whole rows, which is not worth following.
    """
    rows: dict[int, int] = {}
    pieces, end = [], 0
    for match in _RELATIVE_ROW.finditer(formula):
        if match[2]:
            return "", []
        if match[1]:
            pieces += [_literal(formula[end : match.start(1)])]
            pieces += [f"{{{rows.setdefault(int(match[1]), len(rows))}}}"]
            end = match.end(1)
    return "".join(pieces) + _literal(formula[end:]), list(rows)


def _literal(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")
