"""The template ``saturation``, filled in from the downloads."""

from xlproj.books.filling import Entries
from xlproj.books.templates.town import loaded
from xlproj.books.templates.town.downloaded import Town
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection import picking
from xlproj.projection.plan import Projection

ONE_AREA = ONLY_COUNTS = True
TAKES = ("official",)
"""It gives the towns their names."""
IGNORES = ("years", "totals")
SETTINGS: dict[str, object] = {}


def entries(projection: Projection, by_age: object = None) -> Entries:
    """The town's last three censuses."""
    town = Town.picked_in(projection)
    counts, title = [*town.censuses.items()][-3:], picking.title(town.area)
    if len(counts) < 3:
        raise InputError(
            tr(
                "The sheet of 1957 needs three censuses, and the files have {count} of {town}. Add"
                " an earlier one, or use the template town.",
                count=len(counts),
                town=title,
            )
        )
    years, people = zip(*counts, strict=True)
    filled = {"town": title, "years": years, "counts": people}
    return filled | loaded.entries(counts, filled)
