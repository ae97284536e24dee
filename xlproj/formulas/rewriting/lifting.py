"""Reading a stored formula as a ``Block``, with names replaced by addresses."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlproj.cells.grid import CELL_ERRORS
from xlproj.formulas.notation.quantities import Unsuitable
from xlproj.formulas.rewriting.blocks import Block, joined, of_literal, of_range, single
from xlproj.functions import FUNCTIONS
from xlproj.hosts.headless import Recalculation, builtins
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.hosts.headless.syntax import (
    Call,
    Expression,
    Literal,
    Operand,
    Operator,
    Reference,
    Span,
    parse,
)
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Sheet
from xlproj.xlsx.text import quoted

_MARKED_AS_NEW = re.compile(r'"[^"]*"|_xlfn\.(?:_xlws\.)?(?!ANCHORARRAY)([\w.]+)', re.IGNORECASE)
_NEW = builtins.SPILLING - {"ANCHORARRAY"} | {"LAMBDA", "LET", "SINGLE", "XLOOKUP", "XMATCH"}
_OF_THEIR_PLACE = {"INDIRECT", "CELL"}
_SWITCHES = {"has_low", "has_high"}
"""Names in our templates. What one turns on would double a copy, so it is left out while off."""
_ON_TABLES = {
    "ISNUMBER": 'IFERROR(({0})<"",FALSE)',
    "ISTEXT": 'IFERROR(({0})>"",FALSE)',
    "ISERROR": "IFERROR(LEN({0})<0,TRUE)",
    "ROUND": "(SIGN({0})*INT(ABS({0})*10^{1}+0.5)/10^{1})",
    "MOD": "(({0})-({1})*INT(({0})/({1})))",
}
"""The same, for our templates' purposes, in terms that IronCalc too applies to each cell."""


def newer_function(formula: str, functions: set[str]) -> str | None:
    """A function in the formula that not every spreadsheet program has, if there is one."""
    marked = (match[1].upper() for match in _MARKED_AS_NEW.finditer(formula) if match[1])
    return next(marked, min(functions & _NEW, default=None))


@dataclass(frozen=True)
class Lifter:
    """Turns the parts of the formula at ``position`` into blocks.

    ``call`` does so for a call to xlproj, and ``spill`` for an ``A1#``.
    """

    result: Recalculation
    sheet: Sheet
    position: Position
    call: Callable[["Lifter", Call], Block]
    spill: Callable[[str, Position], Block]
    shift: Position = (0, 0)
    is_pinning: bool = False

    def formula(self, text: str) -> Block:
        self._refuse(newer_function(text, set()))
        return self.lift(parse(text))

    def probe(self, expression: Expression) -> tuple[list[list[Any]], list[Range]]:
        return self.result.calculation.probe(expression, self.sheet, self.position, self.shift)

    def lift(self, expression: Expression) -> Block:
        if all(isinstance(item, Operator | Literal) for item in expression):
            text = "".join(item.text for item in expression)  # type: ignore[union-attr]
            if len(expression) < 2 or re.fullmatch(r"-[\d.E+-]+", text):
                return of_literal(text)
        parts = [
            single(x.text) if isinstance(x, Operator) else self._operand(x) for x in expression
        ]
        return parts[0] if len(parts) == 1 else joined("".join, parts)

    def _operand(self, item: Operand) -> Block:
        match item:
            case Literal():
                return of_literal(item.text)
            case Reference():
                return self._reference(item.text)
            case Span():
                ends = [replace(self, is_pinning=True)._operand(x) for x in (item.first, item.last)]
                if not (ends[0].range and ends[1].range):
                    raise Unsuitable(tr("it reads a range that can move"))
                area = ends[0].range.area.union(ends[1].range.area)
                pins = ends[0].pins + ends[1].pins
                return replace(of_range(Range(ends[0].range.sheet, area)), pins=pins)
        return self._call(item)

    def _reference(self, text: str) -> Block:
        target = resolve(text, self.result.book, self.sheet, self.position, self.shift)
        if isinstance(target, Definition):
            seen_from_a1 = self.position[0] - 1, self.position[1] - 1
            return _bracketed(replace(self, shift=seen_from_a1).formula(target.formula))
        if not isinstance(target, Range):
            return single(target.text)
        if target.sheet.casefold() not in self.result.book.sheets:
            raise Unsuitable(tr("it reads another workbook"))
        return of_range(target)

    def _call(self, call: Call) -> Block:
        name = call.name
        if name == "XLPROJ_PAD":
            table = self.lift(call.arguments[2] if call.arguments[2:] else ())
            is_failure = (table.constants or [[0]])[0][0] in CELL_ERRORS
            return single("NA()") if is_failure else replace(table, beyond='""')
        if name == "IF" and self._is_switched_off(call.arguments[0]):
            again = single(quoted(tr("This copy was made without it. Export again.")))
            parts = [self.lift(call.arguments[0]), again, self.lift(call.arguments[2])]
            return self._builtin(call, parts)
        if name in FUNCTIONS:
            return self.call(self, call)
        is_local = name in _OF_THEIR_PLACE or (name in ("ROW", "COLUMN") and not call.arguments)
        self._refuse(name if name in _NEW or is_local else None)
        parts = [self.lift(argument) for argument in call.arguments]
        match name, parts:
            case "", [inner]:
                return _bracketed(inner)
            case "ANCHORARRAY", [Block(range=Range() as anchor)]:
                return self.spill(anchor.sheet, anchor.area[:2])
            case "ROWS" | "COLUMNS", [Block(range=Range()) as table]:
                size = of_literal(str(table.height if name == "ROWS" else table.width))
                return replace(size, pins=table.pins)
            case "TRANSPOSE", [table]:
                cell = table.cell and (lambda row, column: table.at(column, row))
                turned = Block(f"TRANSPOSE({table.whole})", cell, table.width, table.height)
                return replace(turned, pins=table.pins, reads=table.reads)
            case "INDEX", [table, *indices] if part := self._indexed(table, indices, call):
                return part
        return self._builtin(call, parts)

    def _is_switched_off(self, condition: Expression) -> bool:
        match condition:
            case [Reference(name)] if name in _SWITCHES and self.result.book.is_ours:
                return self.result.values(name) == [[False]]
        return False

    def _indexed(self, table: Block, indices: Sequence[Block], call: Call) -> Block | None:
        numbers, pins = [], table.pins
        for index, expression in zip(indices, call.arguments[1:], strict=True):
            if not (index.constants or (self.is_pinning and index.cell)) or index.size > 1:
                return None
            if index.range:  # a probe takes long in a large workbook
                number = self.result.filled_cells(index.range.sheet).get(index.range.area[:2])
            else:
                [[number]] = index.constants or self.probe(expression)[0]
            if not isinstance(number, float | None):
                return None
            numbers.append(int(number or 0))
            pins += index.pins if index.constants else (f"({index.whole})={number:.15g}",)
        row, column = (0, *numbers) if len(numbers) == table.height == 1 else (*numbers, 0, 0)[:2]
        if not (0 <= row <= table.height and 0 <= column <= table.width):
            return single("#REF!")
        rows = (row - 1,) * 2 if row else (0, table.height - 1)
        columns = (column - 1,) * 2 if column else (0, table.width - 1)
        part = replace(table.part(Area(rows[0], columns[0], rows[1], columns[1])), pins=pins)
        return part if part.range else replace(part, whole=f"INDEX({table.whole},{row},{column})")

    def _builtin(self, call: Call, parts: Sequence[Block]) -> Block:
        name, places = call.name, range(len(parts))
        is_by_cell = name in builtins.SELECTORS or name in ("ROW", "COLUMN")
        each = places if is_by_cell else builtins.SINGLE_VALUES.get(name, ())
        block = joined(
            lambda texts: f"{name}({','.join(texts)})", parts, [n for n in places if n not in each]
        )
        if self.result.book.is_ours and block.size > 1 and name in _ON_TABLES:
            return replace(block, whole=_ON_TABLES[name].format(*(x.whole for x in parts)))
        picks_a_cell = name == "INDEX" and not any(x.whole in ("", "0") for x in parts)
        if name not in builtins.MAY_RETURN_TABLE or picks_a_cell:
            return block
        rows, _ = self.probe((call,))
        height, width = len(rows), len(rows[0])
        sizes = f"ROWS({block.whole})={height}", f"COLUMNS({block.whole})={width}"
        pins = block.pins + (sizes if name == "OFFSET" else ())
        return replace(block, cell=None, height=height, width=width, pins=pins)

    def _refuse(self, function: str | None) -> None:
        if function:
            raise Unsuitable(tr("it uses the function {name}", name=function))


def _bracketed(block: Block) -> Block:
    if block.range or block.constants:
        return block
    return joined(lambda texts: f"({texts[0]})", [block])
