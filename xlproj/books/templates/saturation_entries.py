"""The template ``saturation``, filled in from the downloads."""

from xlproj.books.filling import Entries
from xlproj.books.templates.town import downloaded
from xlproj.projection.plan import Projection

TAKES = ()
SETTINGS: dict[str, object] = {}


def entries(projection: Projection, by_age: object = None) -> Entries:
    town = downloaded.picked(projection)
    years, counts = zip(*[*downloaded.censuses(projection, town).items()][-3:], strict=True)
    return {"town": downloaded.title(town), "years": years, "counts": counts}
