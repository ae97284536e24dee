"""The town that a template for one town is filled in for, and its censuses."""

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection.plan import Projection
from xlproj.readers import Area, Heading, ibge


def picked(projection: Projection) -> Area:
    if len(areas := projection.areas) != 1:
        raise InputError(
            tr(
                "This template is for one town, and there are {count}. Choose one with --only.",
                count=len(areas),
            )
        )
    return areas[0]


def title(town: Area) -> str:
    name = town.name or town.code
    return f"{name} ({town.parent})" if town.parent in ibge.CODE_OF_STATE else name


def censuses(projection: Projection, town: Area) -> dict[int, float]:
    """As counted, by year: those that the projection used, and any other of Brazil's before them."""
    used = projection.years.used
    older = ibge.CENSUSES if town.parent in ibge.CODE_OF_STATE else ()
    years = sorted({*used, *(year for year in older if year < used[-1])})
    return {year: count for year in years if (count := town.counts.get(Heading(year)))}
