"""The template ``town``, filled in from the downloads."""

from xlproj.books.filling import Entries
from xlproj.books.templates.town import downloaded
from xlproj.projection.plan import Projection

TAKES = ("totals", "official")
SETTINGS: dict[str, object] = {}


def entries(projection: Projection, by_age: object = None) -> Entries:
    town = downloaded.picked(projection)
    counts = downloaded.censuses(projection, town)
    first, *_, last = projection.targets[0], *projection.targets
    return {
        "town": downloaded.title(town),
        "first_year": first,
        "horizon": last - first,
        "typed_counts": [*counts.items()],
    }
