"""Finding room for a line of text on the part of a sheet that is seen when it opens."""

from collections.abc import Callable, Iterator

from xlproj.xlsx.addresses import MAX_COLUMN, Area, Position, parse_area
from xlproj.xlsx.package import Element, Package
from xlproj.xlsx.reading import numbered_cells, numbered_rows

ROWS = 24
"""Of a laptop's screen."""
_LATEST_START, _LENGTH = 110, 45
"""In characters: a line that starts further right, or has less room, is not noticed."""
_TITLE = 50
"""The characters that a text in column A, which may be a title, is taken to run over."""
_USUAL_WIDTH = 9.0


def free_cell(
    package: Package, part: str, root: Element, is_spare: Callable[[Position], bool]
) -> Position | None:
    """An empty cell that ``is_spare`` accepts: on the first screen if possible, else in row 1."""
    starts = _column_starts(root)
    closed = [*_drawings(package, part)]
    closed += filter(None, (parse_area(x.get("ref", "")) for x in root.iter("{*}mergeCell")))
    hidden, filled = set(), set()
    for row, element in numbered_rows(root.iterfind("{*}sheetData/{*}row")):
        if element.get("hidden") in ("1", "true"):
            hidden.add(row)
        filled |= {(row, column) for column, cell in numbered_cells(element) if len(cell)}

    def is_empty(at: Position) -> bool:
        return at not in filled and not any(map(Area.at(at).overlaps, closed))

    def fits(row: int, column: int) -> bool:
        start = starts[column]
        if start == starts[column + 1] or ((row, 1) in filled and start < _TITLE):
            return False
        under = (c for c in range(column, column + _LENGTH) if starts[c] < start + _LENGTH)
        return all(is_empty((row, c)) for c in under) and is_spare((row, column))

    columns = range(1, MAX_COLUMN - _LENGTH)
    near = [column for column in columns if starts[column] <= _LATEST_START]
    places = [(row, column) for row in range(1, ROWS + 1) if row not in hidden for column in near]
    places += [(1, column) for column in columns]
    return next((at for at in places if fits(*at)), None)


def _column_starts(root: Element) -> list[float]:
    """By column number, the characters that stand to the left of it."""
    widths = [_USUAL_WIDTH] * MAX_COLUMN
    for column in root.iterfind("{*}cols/{*}col"):
        first, last = int(column.get("min", 1)), int(column.get("max", 1))
        is_hidden = column.get("hidden") in ("1", "true")
        width = 0 if is_hidden else float(column.get("width", _USUAL_WIDTH))
        widths[first - 1 : last] = [width] * (last - first + 1)
    starts = [0.0, 0.0]
    for width in widths:
        starts.append(starts[-1] + width)
    return starts


def _drawings(package: Package, part: str) -> Iterator[Area]:
    """The cells under charts and pictures."""
    if (drawing := package.related(part, "drawing")) in package.parts:
        for anchor in package.xml(drawing).iter("{*}twoCellAnchor"):
            ends = (f"{{*}}{end}/{{*}}{axis}" for end in ("from", "to") for axis in ("row", "col"))
            yield Area(*(int(anchor.findtext(end) or 0) + 1 for end in ends))
