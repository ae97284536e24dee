"""Telling from its content what a file is for, and whether it is one of IBGE's, whole."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from enum import StrEnum
from pathlib import Path

from xlproj.cells.text import fold, listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import Area, Choices, Heading, Tidy, ibge, read_files
from xlproj.readers.changes import changes_in
from xlproj.readers.records import read_records
from xlproj.readers.sheets import read_sheets

# Brazil's resident population, as IBGE published it for each census.
_BRAZIL = {
    1970: 93_134_846,
    1980: 119_011_052,
    1991: 146_825_475,
    2000: 169_799_170,
    2010: 190_755_799,
    2022: 203_080_756,
}
# Earlier tables come from samples, and may lack municipalities that no longer exist.
_EXACT_FROM, _EARLIER_GAP = 1991, 0.01
# No estimate has been this far from the census nearest to it.
_ESTIMATE_GAP = 0.15
# IBGE's shortest projection of the states, that of 2013, spans 30 years.
_SHORTEST_PROJECTION = 30
_FIGURE = re.compile(r"[\d., ]+($|[(*])")
_MOST_ROWS_OF_STATES = 100  # with the regions and the footnotes
_TITLE_ROWS = 6
_SAYS_ESTIMATE = re.compile(r"estimativas? d[ae] popula|populacao (residente )?estimada")


class Role(StrEnum):
    """What a file is to a projection. Each value is the field of the request that takes it."""

    COUNTS = "files"
    TOTALS = "totals"
    OFFICIAL = "official"


def years_of(table: Tidy) -> list[int]:
    return sorted({heading.year for heading in table.headings} - {0})


def role_of(path: Path, table: Tidy) -> Role:
    """The states' projection, the official estimates of municipalities, or else counts."""
    years = years_of(table)
    if not years:
        return Role.COUNTS
    if all(map(_state, table.areas)) and years[-1] > date.today().year:
        return Role.TOTALS
    if of_municipalities(table) and not ibge.CENSUSES.intersection(years) and _is_estimate(path):
        return Role.OFFICIAL
    return Role.COUNTS


def planners_field(path: Path) -> str | None:
    """The field of the request for a table of changes, or of regions. Neither holds counts."""
    try:
        records = read_records(path, lambda _: None)
    except InputError:
        return None
    with suppress(InputError):
        changes_in(replace(records, rows=[]))  # its headers alone
        return "changes"
    cells = [cell for row in records.rows for cell in row.cells.values() if cell != ""]
    has_figures = any(not isinstance(x, str) or _FIGURE.match(x) for x in cells)
    return "regions" if cells and not has_figures else None


def verified(path: Path) -> tuple[Role, list[int]]:
    """The role and the years of one of IBGE's national files. Any other is refused."""
    table = read_files([path], Choices(by_situation=True), lambda _: None, all_ages=True)
    role = role_of(path, table)
    faults = {
        Role.COUNTS: _census_faults,
        Role.TOTALS: _projection_faults,
        Role.OFFICIAL: _estimate_faults,
    }
    if fault := next(faults[role](path, table), None):
        raise InputError(f"{path}: {fault}")
    return role, years_of(table)


def _census_faults(path: Path, table: Tidy) -> Iterator[str]:
    years = years_of(table)
    if not (years and set(years) <= set(_BRAZIL) and of_municipalities(table)):
        yield tr(
            "this is neither a census by municipality, with IBGE's codes and no other years, nor"
            " the states' projection, nor the official estimates."
        )
    yield from _missing_states(table)
    for year in years:
        people, published = _by_state(table, year).total(), _BRAZIL[year]
        allowed = 0 if year >= _EXACT_FROM else _EARLIER_GAP * published
        parts = [_by_state(table, year, situation).total() for situation in ("urban", "rural")]
        if all(parts) and abs(sum(parts) - people) > allowed:
            yield tr("urban and rural do not sum to its total in {year}.", year=year)
        if abs(people - published) > allowed:
            yield tr(
                "its municipalities sum to {people} in {year}, and the census counted {published}.",
                people=people,
                year=year,
                published=published,
            )


def _projection_faults(path: Path, table: Tidy) -> Iterator[str]:
    """The reader warns if the states miss the file's rows for Brazil and its regions."""
    yield from (x.reason for account in table.account for x in account.entries if x.doubtful)
    years = years_of(table)
    if years[-1] - years[0] < _SHORTEST_PROJECTION:
        yield tr("it has the states up to {year} only, so it is no projection.", year=years[-1])
    yield from _missing_states(table)
    for year in set(years) & set(_BRAZIL):
        yield from _far_from_census(table, year)


def _estimate_faults(path: Path, table: Tidy) -> Iterator[str]:
    yield from _missing_states(table)
    year = years_of(table)[-1]
    yield from _far_from_census(table, year)
    sums = _by_state(table, year)
    for state, total in _own_state_totals(path, year).items():
        if sums[state] != total:
            yield tr(
                "the municipalities of {state} sum to {people}, and its sheet of states gives"
                " {total}.",
                state=state,
                people=sums[state],
                total=total,
            )


def _missing_states(table: Tidy) -> Iterator[str]:
    for year in years_of(table):
        sums = _by_state(table, year)
        missing = [state for state in ibge.CODE_OF_STATE if not sums[state]]
        if missing and year >= _EXACT_FROM:  # some states are younger than the first censuses
            yield tr(
                "it lacks {states} in {year}. Only files of the whole country are kept.",
                states=listed(missing),
                year=year,
            )


def _far_from_census(table: Tidy, year: int) -> Iterator[str]:
    nearest = min(_BRAZIL, key=lambda census: abs(census - year))
    people = _by_state(table, year).total()
    if abs(people / _BRAZIL[nearest] - 1) > _ESTIMATE_GAP:
        yield tr(
            "it sums to {people} in {year}, which is not Brazil's population.",
            people=people,
            year=year,
        )


def _own_state_totals(path: Path, year: int) -> Counter[str]:
    """From the sheet of states that IBGE's workbooks have beside the municipalities."""
    for sheet in read_sheets(path, Choices(), lambda _: None):
        if len(sheet.rows) <= _MOST_ROWS_OF_STATES:
            with suppress(InputError):  # a sheet of notes
                table = read_files([path], Choices(sheet=sheet.name, year=year), lambda _: None)
                if all(map(_state, table.areas)):
                    return _by_state(table, year)
    return Counter()


def _is_estimate(path: Path) -> bool:
    """By its title, since figures alone do not tell an estimate from a count between censuses."""
    sheets = read_sheets(path, Choices(), lambda _: None)
    tops = (row for sheet in sheets for row in sheet.rows[:_TITLE_ROWS] if sheet.name != "Notas")
    return any(_SAYS_ESTIMATE.search(fold(str(cell))) for row in tops for cell in row)


def of_municipalities(table: Tidy) -> bool:
    """Most have IBGE's codes: a few that no longer exist may have other ones."""
    coded = sum(len(area.code) == 7 and ibge.is_below_state(area.code) for area in table.areas)
    return 2 * coded > len(table.areas)


def _state(area: Area) -> str | None:
    """Its abbreviation, if the area is a state."""
    return ibge.state_named(area.code or area.name)


def _by_state(table: Tidy, year: int, situation: str = "") -> Counter[str]:
    sums, heading = Counter[str](), Heading(year, situation=situation)
    for area in table.areas:
        sums[_state(area) or area.parent] += round(area.counts.get(heading, 0))
    return sums
