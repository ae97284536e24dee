"""Rewriting a stored formula into one that the engine calculates as Excel would.

Names and table references become addresses, calls to xlproj go through one callback, and a range
where one value is expected is either intersected (older formulas) or gone through cell by cell.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple, cast

from xlproj.cells.grid import MAX_CELLS
from xlproj.functions import FUNCTIONS
from xlproj.hosts.headless import builtins
from xlproj.hosts.headless.elementwise import CASE_CHANGES, EACH, SKIPPED, WHOLE
from xlproj.hosts.headless.engine import engine_knows
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.hosts.headless.syntax import (
    Call,
    Expression,
    Literal,
    Operand,
    Operator,
    Reference,
    Span,
    Unsupported,
    parse,
    unreadable,
)
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_ROW, Area, Position
from xlproj.xlsx.book import Book, Sheet, Storage

CALL, FOR_EACH, ADDRESS = "XLPROJ.CALL", "XLPROJ.EACH", "XLPROJ.ADDRESS"
MATRIX_PRODUCT = "XLPROJ.MMULT"
"""The callbacks that translated formulas use."""

_LONGEST_TRANSLATION = 100_000
_FIXED_ADDRESS = re.compile(r"(?:'[^']+'|\w+)!\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?")

SpillAreas = Callable[[str, Position], Area | None]


@dataclass
class Translation:
    """``is_array`` formulas may give a table. ``spills`` are the cells that it reads as ``A1#``."""

    text: str = ""
    is_array: bool = False
    functions: set[str] = field(default_factory=set)
    ranges: list[Range] = field(default_factory=list)
    spills: set[tuple[str, Position]] = field(default_factory=set)

    @property
    def calls_xlproj(self) -> bool:
        return not self.functions.isdisjoint(FUNCTIONS)


class _Term(NamedTuple):
    text: str
    is_array: bool = False
    range: Range | None = None


class _Context(NamedTuple):
    """``single``: one value is expected here, so a range is intersected with the formula's cell."""

    single: bool
    shift: Position
    variables: Mapping[str, bool] = MappingProxyType({})
    open_names: tuple[str, ...] = ()

    def expecting(self, *, single: bool) -> "_Context":
        return self if single == self.single else _Context(single, *self[1:])


def translate(
    book: Book, sheet: Sheet, position: Position, number: int, spill_areas: SpillAreas
) -> Translation:
    """The formula at ``position``. The callbacks receive ``number``, to know their caller."""
    formula = sheet.formulas[position]
    if formula.storage is Storage.DATA_TABLE:
        raise Unsupported(tr("it is a what-if data table"))

    def attempt(*, single: bool) -> Translation:
        translator = _Translator(book, sheet, position, number, spill_areas)
        term = translator.expression(parse(formula.text), _Context(single, formula.shift))
        translator.result.text, translator.result.is_array = term.text, not single
        return translator.result

    try:
        result = attempt(single=formula.storage in (Storage.PLAIN, Storage.SHARED))
        # Programs that know nothing of spilling store these as plain formulas too.
        if not result.is_array and (result.calls_xlproj or result.functions & builtins.SPILLING):
            result = attempt(single=False)
    except RecursionError:
        raise _too_complex() from None
    if result.functions & builtins.SKIPS_HIDDEN_ROWS and _reads_hidden_rows(book, result.ranges):
        raise Unsupported(tr("it subtotals a range with hidden rows"))
    if result.is_array and any(_is_vast(read.area) for read in result.ranges):
        raise Unsupported(tr("it reads more than {limit} cells at once", limit=MAX_CELLS))
    return result


def translate_part(
    book: Book,
    sheet: Sheet,
    position: Position,
    number: int,
    spill_areas: SpillAreas,
    part: tuple[Expression, Position],
) -> Translation:
    """An expression and its shift, as if it stood in the formula at ``position``."""
    translator = _Translator(book, sheet, position, number, spill_areas)
    translator.result.text = translator.expression(part[0], _Context(False, part[1])).text
    return translator.result


class _Translator:
    def __init__(
        self, book: Book, sheet: Sheet, position: Position, number: int, spill_areas: SpillAreas
    ) -> None:
        self.book, self.sheet, self.position = book, sheet, position
        self.number, self.spill_areas = number, spill_areas
        self.result = Translation()

    def expression(self, items: Expression, context: _Context) -> _Term:
        if len(items) == 1 and not isinstance(items[0], Operator):
            term = self.operand(items[0], context)
        else:
            text, is_array = "", False
            for item in items:
                if isinstance(item, Operator):
                    text += item.text
                else:
                    term = self.operand(item, context)
                    text, is_array = text + term.text, is_array or term.is_array
            term = _Term(text, is_array)
        if len(term.text) > _LONGEST_TRANSLATION:
            raise _too_complex()
        return term

    def operand(self, item: Operand, context: _Context) -> _Term:
        match item:
            case Reference():
                term = self.reference(item.text, context)
            case Literal():
                term = _Term(item.text, item.is_array)
            case Call():
                cell = self.fixed_cell(item, context)
                term = self.range(cell) if cell else self.call(item, context)
            case Span():
                term = self.span(item, context.expecting(single=False))
        return _Term(f"(@({term.text}))") if context.single and term.is_array else term

    def span(self, item: Span, context: _Context) -> _Term:
        first, last = (self.fixed_cell(end, context) for end in (item.first, item.last))
        if first and last and first.sheet == last.sheet:
            return self.range(Range(first.sheet, first.area.union(last.area)))
        ends = (self.operand(end, context).text for end in (item.first, item.last))
        # The engine's operators refuse a bare span.
        return _Term(f"INDEX({':'.join(ends)},0,0)", is_array=True)

    def fixed_cell(self, item: Operand, context: _Context) -> Range | None:
        """Of INDEX(A:A,6), INDEX(A:C,6,1) or INDEX(A:A,ROW()).

        The engine would cut A:A to its cells in use.
        """
        match item:
            case Call(name="INDEX", arguments=[[Reference(text)], [Literal(row)], *first]) if (
                row.isdecimal() and [*map(list, first)] in ([], [[Literal("1")]])
            ):
                number = int(row)
            case Call(name="INDEX", arguments=[[Reference(text)], [Call("ROW", [])]]):
                number, first = self.position[0], []
            case _:
                return None
        if ":" not in text:
            return None
        column = resolve(text, self.book, self.sheet, self.position, context.shift)
        if not isinstance(column, Range) or column.area.height != MAX_ROW:
            return None
        if column.area.width > 1 and not first:
            return None
        at = number, column.area.left
        return Range(column.sheet, Area.at(at)) if 0 < number <= MAX_ROW else None

    def reference(self, text: str, context: _Context) -> _Term:
        if text.upper() in context.variables:
            return _Term(text, context.variables[text.upper()])
        if known := self.book.fixed_names.get((self.sheet.name, text)):
            self.result.ranges.append(known.range)
            return cast(_Term, known)
        target = resolve(text, self.book, self.sheet, self.position, context.shift)
        if isinstance(target, Range):
            return self.range(target)
        if isinstance(target, Definition):
            term = self.definition(target, context)
            if term.range and _FIXED_ADDRESS.fullmatch(target.formula):
                self.book.fixed_names[self.sheet.name, text] = term
            return term
        return _Term(target.text)

    def range(self, target: Range) -> _Term:
        self.result.ranges.append(target)
        return _Term(str(target), target.area.size > 1, target)

    def definition(self, target: Definition, context: _Context) -> _Term:
        if target.name in context.open_names:
            raise Unsupported(tr("a defined name in it refers to itself"))
        # A name is always an array formula, with its relative references as seen from A1.
        shift = self.position[0] - 1, self.position[1] - 1
        inner = _Context(False, shift, open_names=(*context.open_names, target.name))
        return _bracketed(self.expression(parse(target.formula), inner))

    def call(self, call: Call, context: _Context) -> _Term:
        name, arguments = call.name, call.arguments
        self.result.functions.add(name)
        if name in ("", "SINGLE", "ANCHORARRAY") and len(arguments) != 1:
            raise unreadable()
        if name in FUNCTIONS:
            # The engine would pass a skipped argument as zero.
            texts = [term.text or '""' for term in self.arguments(arguments, context)]
            return _Term(_call_text(CALL, [str(self.number), f'"{name}"', *texts]), is_array=True)
        if call.location:
            raise Unsupported(tr("it calls {name}, from another workbook or add-in", name=name))
        match name:
            case "":
                return _bracketed(self.expression(arguments[0], context))
            case "SINGLE":
                return _bracketed(self.expression(arguments[0], context.expecting(single=True)))
            case "ANCHORARRAY":
                return self.spill(self.arguments(arguments, context)[0])
            case "LET" | "LAMBDA":
                return self.binding(call, context)
            case "ROW" | "COLUMN" | "ROWS" | "COLUMNS" if len(arguments) == 1:
                return self.geometry(call, context)
            case "INDIRECT":
                return self.indirect(self.arguments(arguments, context))
            case "MMULT" if len(arguments) == 2:
                texts = [term.text for term in self.arguments(arguments, context)]
                return _Term(_call_text(MATRIX_PRODUCT, texts), is_array=True)
        if name in context.variables or not engine_knows(name):
            return self.user_function(call, context)
        return self.builtin(call, context)

    def arguments(self, arguments: Sequence[Expression], context: _Context) -> list[_Term]:
        return [self.expression(item, context.expecting(single=False)) for item in arguments]

    def builtin(self, call: Call, context: _Context) -> _Term:
        name = call.name
        selects = name in builtins.SELECTORS
        single_at = range(255) if selects else builtins.SINGLE_VALUES.get(name, ())
        terms = [
            self.expression(argument, context.expecting(single=context.single and at in single_at))
            for at, argument in enumerate(call.arguments)
        ]
        arrays = [at for at, term in enumerate(terms) if term.is_array]
        is_repeated = any(at in builtins.SELECTORS.get(name, single_at) for at in arrays)
        if is_repeated or (name in CASE_CHANGES and len(terms) == 1):
            roles = "".join(
                (EACH if at in single_at else WHOLE) if term.text else SKIPPED
                for at, term in enumerate(terms)
            )
            texts = [f'"{name}"', f'"{roles}"', *(term.text or "0" for term in terms)]
            return _Term(_call_text(FOR_EACH, texts), is_array=is_repeated)
        if name in builtins.NEEDS_A_SPREADSHEET or (
            arrays and not single_at and name not in builtins.TAKES_RANGES
        ):
            raise Unsupported(tr("the engine cannot calculate {name} here", name=name))
        is_array = bool(arrays) if selects else name in builtins.MAY_RETURN_TABLE
        if name == "INDEX" and not context.single:
            is_array = not _picks_one_cell(terms)
        return _Term(_call_text(name, [term.text for term in terms]), is_array)

    def spill(self, anchor: _Term) -> _Term:
        if anchor.range is None or anchor.is_array:
            raise unreadable()
        sheet, position = anchor.range.sheet, anchor.range.area[:2]
        self.result.spills.add((sheet, position))
        area = self.spill_areas(sheet, position)
        return self.range(Range(sheet, area)) if area else _Term("#REF!")

    def binding(self, call: Call, context: _Context) -> _Term:
        """LET(name, value, ..., result) or LAMBDA(name, ..., result)."""
        if not call.arguments:
            raise unreadable()
        texts, variables = [], dict(context.variables)
        inner = context._replace(single=False, variables=variables)
        pending = iter(call.arguments[:-1])
        for declared in pending:
            if len(declared) != 1 or not isinstance(declared[0], Reference):
                raise unreadable()
            texts.append(declared[0].text)
            is_array = True
            if call.name == "LET":
                value = self.expression(next(pending, ()), inner)
                texts.append(value.text)
                is_array = value.is_array
            variables[declared[0].text.upper()] = is_array
        result = self.expression(call.arguments[-1], inner)
        return _Term(_call_text(call.name, [*texts, result.text]), result.is_array)

    def user_function(self, call: Call, context: _Context) -> _Term:
        """A call to a LAMBDA that has a name, from LET or from the workbook."""
        texts = [term.text for term in self.arguments(call.arguments, context)]
        if call.name in context.variables:
            return _Term(_call_text(call.name, texts), is_array=True)
        scopes = (self.sheet.name.casefold(), "")
        if not any((scope, call.name.casefold()) in self.book.names for scope in scopes):
            raise Unsupported(tr("the engine does not have the function {name}", name=call.name))
        function = self.reference(call.name, context).text
        return _Term(f"LET(_xlproj_f,{function},{_call_text('_xlproj_f', texts)})", is_array=True)

    def geometry(self, call: Call, context: _Context) -> _Term:
        """ROW and its kin read no cell, though the engine counts them as doing so."""
        already_read = len(self.result.ranges)
        (term,) = self.arguments(call.arguments, context)
        if term.range:
            del self.result.ranges[already_read:]
            area = term.range.area
            facts = {
                "ROW": area.top,
                "COLUMN": area.left,
                "ROWS": area.height,
                "COLUMNS": area.width,
            }
            value, count = str(facts[call.name]), str(facts.get(call.name + "S", 1))
        else:
            value, count = f"{call.name}({term.text})", f"{call.name}S({term.text})"
        if call.name.endswith("S") or context.single or not term.is_array or count == "1":
            return _Term(value)
        shape = f"{count},1" if call.name == "ROW" else f"1,{count}"
        return _Term(f"SEQUENCE({shape},{value})", is_array=True)

    def indirect(self, terms: Sequence[_Term]) -> _Term:
        a1_style = len(terms) == 1 or (len(terms) == 2 and terms[1].text.upper() in ("TRUE", "1"))
        if not a1_style:
            raise Unsupported(tr("the engine cannot calculate {name} here", name="INDIRECT"))
        return _Term(f"INDIRECT({ADDRESS}({self.number},{terms[0].text}))", is_array=True)


def _call_text(name: str, arguments: Sequence[str]) -> str:
    return f"{name}({','.join(arguments)})"


def _bracketed(term: _Term) -> _Term:
    return term if term.range else _Term(f"({term.text})", term.is_array)


def _picks_one_cell(index_arguments: Sequence[_Term]) -> bool:
    source, *indices = index_arguments or [_Term("")]
    is_line = source.range is not None and 1 in (source.range.area.height, source.range.area.width)
    return (len(indices) > 1 or is_line) and all(term.text not in ("", "0") for term in indices)


def _reads_hidden_rows(book: Book, ranges: Sequence[Range]) -> bool:
    for read in ranges:
        sheet = book.sheets.get(read.sheet.casefold())
        hidden = sheet.hidden_rows if sheet else []
        if bisect_left(hidden, read.area.top) != bisect_left(hidden, read.area.bottom + 1):
            return True
    return False


def _is_vast(area: Area) -> bool:
    """Whole columns are cut to the cells in use, so only their number can be too great."""
    return area.width > 1000 if area.height == MAX_ROW else area.size > MAX_CELLS


def _too_complex() -> Unsupported:
    return Unsupported(tr("it is too long or too deeply nested"))
