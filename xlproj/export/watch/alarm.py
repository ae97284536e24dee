"""Showing a watch's counters: in the status, on the first screen, and over the stale results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import count

from xlproj.export.watch.counters import Counters
from xlproj.hosts.headless.references import Range
from xlproj.xlsx import first_screen
from xlproj.xlsx.addresses import Area, Place, Position, cell_name
from xlproj.xlsx.frames import add_condition, conditions_over, editing_top
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.names import define_name, defined_names, listed_sheets
from xlproj.xlsx.package import Element, Package
from xlproj.xlsx.reading import stored_text
from xlproj.xlsx.text import quoted, unescape
from xlproj.xlsx.writing import put_cells


@dataclass
class Alarm:
    """What a workbook shows once it is out of date, and where.

    ``any_change`` is the counter of every change. ``passes`` are texts that say all is well.
    """

    counters: Counters
    any_change: int
    message: str
    passes: Sequence[str] = ()
    keeps_warnings: bool = False
    """Whether a status goes on to say what its own checks, which still run, have found."""
    verdicts: dict[Place, int] = field(default_factory=dict)
    """The cells, such as the status, that show the message once their counter moves."""
    marks: Mapping[tuple[str, int], list[Area]] = field(default_factory=dict)
    """By sheet and counter, the results that turn red."""
    sheets: set[str] = field(default_factory=set)
    """Those that show the message on their first screen, as the first sheet always does."""
    read: set[Range] = field(default_factory=set)
    """The message is put in none of these, since formulas read them."""


def install(alarm: Alarm, package: Package, looks: Looks) -> None:
    """Write the alarm into a package, which must already have the sheet of counters."""
    workbook = package.xml(package.workbook_part)
    names = _name_counters(alarm, workbook)
    package.set_xml(package.workbook_part, workbook)
    visible = [x for x in listed_sheets(package) if not x.is_hidden]
    for sheet in visible:
        verdicts = {at: x for (name, at), x in alarm.verdicts.items() if name == sheet.name}
        if not (verdicts or sheet is visible[0] or sheet.name in alarm.sheets):
            continue
        last_row = max([first_screen.ROWS, *(row for row, _ in verdicts)])
        with editing_top(package, sheet.part, last_row) as root:
            for (name, counter), areas in alarm.marks.items():
                if name == sheet.name:
                    add_condition(root, areas, f"{names[counter]}>0", looks.stale)
            for at, counter in verdicts.items():
                _overrule(alarm, package, root, at, names[counter])
                add_condition(root, [Area.at(at)], f"{names[counter]}>0", looks.alert)
            is_told = any(
                counter == alarm.any_change and row <= first_screen.ROWS
                for (row, _), counter in verdicts.items()
            )
            is_spare = partial(_is_unread, [x.area for x in alarm.read if x.sheet == sheet.name])
            free = None if is_told else first_screen.free_cell(package, sheet.part, root, is_spare)
            if free:
                line = f'IF({names[alarm.any_change]}>0,{quoted(alarm.message)},"")'
                put_cells(root, {free: ("", line, None)})[free].set("s", str(looks["alarm"]))


def _name_counters(alarm: Alarm, workbook: Element) -> dict[int, str]:
    """Define a name for each counter used, as a conditional format needs one for another sheet."""
    used = {alarm.any_change, *alarm.verdicts.values(), *(counter for _, counter in alarm.marks)}
    taken = defined_names(workbook)
    free = (name for n in count(1) if (name := f"xlproj_changes_{n}") not in taken)
    names = dict(zip(sorted(used), free, strict=False))
    for counter, name in names.items():
        define_name(workbook, name, alarm.counters.address(counter), hidden="1")
    return names


def _overrule(alarm: Alarm, package: Package, root: Element, at: Position, changes: str) -> None:
    """Make a cell show the alarm's message, without its own colours, once something changes."""
    cell = root.find(f"{{*}}sheetData/{{*}}row/{{*}}c[@r='{cell_name(at)}']")
    if cell is None:
        return
    text, formula = stored_text(package, cell), cell.find("{*}f")
    before = quoted(text) if formula is None else unescape(formula.text or "")
    after = quoted(alarm.message)
    if alarm.keeps_warnings and formula is not None:
        warnings = before
        for words in alarm.passes:
            warnings = f'SUBSTITUTE({warnings},{quoted(words)},"")'
        after += f'&IFERROR(" "&{warnings},"")'
    array = Area.at(at) if formula is not None and formula.get("t") == "array" else None
    put_cells(root, {at: (text, f"IF({changes}>0,{after},{before})", array)})
    for condition in conditions_over(root, Area.at(at)):
        condition.text = f"AND({changes}=0,{condition.text})"


def _is_unread(read: Sequence[Area], at: Position) -> bool:
    return not any(map(Area.at(at).overlaps, read))
