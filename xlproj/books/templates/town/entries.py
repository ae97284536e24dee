"""The template ``town``, filled in from the downloads."""

from collections.abc import Iterator

import numpy as np

from xlproj.books.filling import Entries
from xlproj.books.templates.town import curves, loaded
from xlproj.books.templates.town.counts import LONGEST_HORIZON, MOST_COUNTS
from xlproj.books.templates.town.downloaded import Town
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection import picking
from xlproj.projection.plan import Projection
from xlproj.readers import Choices, Heading, ibge

ONE_AREA = True
TAKES = (
    *("official", "since"),
    # These bear only on the projection within the state.
    *("totals", "method", "origins", "factors", "adjust", "indicators", "changes"),
)
SETTINGS = {"choices": Choices(by_situation=True)}


def entries(projection: Projection, by_age: object = None) -> Entries:
    town = Town.picked_in(projection)
    first, last = projection.targets[0], projection.targets[-1]
    if first == last:  # one year is a horizon
        first = min(last, max(projection.years.used[-1], *town.estimates, 0) + 1)
    if last - first > LONGEST_HORIZON:
        raise InputError(
            tr("This template holds a plan of up to {count} years.", count=LONGEST_HORIZON)
        )
    counts = [*town.censuses.items()][-MOST_COUNTS:]
    if not counts:
        raise InputError(tr("The files have no count of {town}.", town=picking.title(town.area)))
    state = _within_its_state(town)
    from_ibge = town.is_brazilian and {*town.censuses} <= ibge.CENSUSES
    the_files = tr("the files on the sheet Sources")
    filled = {
        "town": picking.title(town.area),
        "first_year": first,
        "horizon": last - first,
        "curve": curves.labels()[-1 if state and _follows_its_state(town) else 0],
        "typed_counts": [(year, count, *_parts(town, year)) for year, count in counts],
        "counts_source": tr("IBGE, population censuses") if from_ibge else the_files,
        "state_years": [*state],
        "state_people": [*state.values()],
    }
    if estimates := town.estimates:
        year = max(estimates)
        source = tr("IBGE, population estimates") if town.is_brazilian else the_files
        filled |= {
            "official_year": year,
            "official_people": estimates[year],
            "official_source": source,
        }
    return filled | loaded.entries(counts, filled)


def notes(projection: Projection, by_age: object = None) -> Iterator[str]:
    """What became of the options that bear only on the projection within the state."""
    town, labels = Town.picked_in(projection), curves.labels()
    if _within_its_state(town):
        if not _follows_its_state(town):
            yield tr(
                'The curve adopted is "{own}". For the figures of the projection of all areas,'
                ' choose "{within}" on the first sheet.',
                own=labels[0],
                within=labels[-1],
            )
    elif projection.options.totals or _is_tailored(projection):
        yield tr(
            "The files have no other area of its parent, so the town's curves follow only its"
            " counts and its official estimate."
        )


def _follows_its_state(town: Town) -> bool:
    return len(town.censuses) < 2 or _is_tailored(town.projection)


def _is_tailored(projection: Projection) -> bool:
    """Whether the user asked for something that only the projection within the state follows."""
    options = projection.options
    return bool(projection.changes or options.indicators or options.method != "blend")


def _parts(town: Town, year: int) -> list[float | None]:
    return [town.area.counts.get(Heading(year, situation=x)) for x in ("urban", "rural")]


def _within_its_state(town: Town) -> dict[int, float]:
    """For every year: the figures of ``project``, at a steady rate of growth between its years."""
    projection = town.projection
    if sum(area.parent == town.area.parent for area in projection.areas) < 2:
        return {}
    known = {projection.years.used[-1]: projection.base.history[town.row, -1]}
    if official := projection.official:
        known |= dict(zip(official.years, official.figures[town.row], strict=True))
    known |= dict(zip(projection.targets, projection.results[town.row], strict=True))
    years = sorted(year for year, people in known.items() if people > 0)
    every = np.arange(years[0], years[-1] + 1)[-curves.MOST_STATE_YEARS :]
    people = np.exp(np.interp(every, years, np.log([known[year] for year in years])))
    return dict(zip(every.tolist(), people.round().tolist(), strict=True))
