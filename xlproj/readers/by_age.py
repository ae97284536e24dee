"""A table's counts by age and sex, as arrays, in groups that hold each age once."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlproj.cells.ages import group_of
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.readers import sums
from xlproj.readers.tidy import Area, Heading, Say, Tidy
from xlproj.readers.words import plain

SEXES = ("M", "F")
_MONTHS = re.compile(r"\bmes(es)?\b|\bmonths?\b")


@dataclass(frozen=True)
class Ages:
    """Of one year. ``counts`` is areas x sexes x groups; with one sex, that is both together."""

    groups: Floats
    counts: Floats
    shortfall: Floats
    """How many of each area's people have no age."""
    by_months: bool = False


def split(table: Tidy, place: str, say: Say) -> tuple[Tidy, dict[int, Ages]]:
    """Each area's total by year, and the ages of those years that have them."""
    columns = np.array([_in_order(area.counts, table.headings) for area in table.areas], float)
    column_of = dict(zip(table.headings, columns.T, strict=True))
    labels: dict[int, dict[str, None]] = defaultdict(dict)
    for heading in table.headings:
        labels[heading.year][heading.age] = None
    totals, ages = {}, {}
    for year, own in labels.items():
        if not year:
            raise InputError(tr("{place}: the ages have no year. Give --year.", place=place))
        total = _either(column_of, year, "").sum(axis=1)
        if named := [label for label in own if label]:
            found, used = _ages(column_of, year, named, place)
            blanks = np.stack([np.isnan(_either(column_of, year, x)) for x in used], axis=2)
            _question_blanks(blanks, np.isnan(total), table.areas, used, f"{place}, {year}", say)
            counted = np.where(found.counts.any(axis=(1, 2)), found.counts.sum(axis=(1, 2)), np.nan)
            total = np.where(np.isnan(total), counted + found.shortfall, total)
            ages[year] = _with_totals(found, total, named)
        totals[Heading(year)] = total
    rows = np.transpose(list(totals.values())).tolist()
    areas = [
        Area(
            area.code,
            area.name,
            area.parent,
            {h: x for h, x in zip(totals, row, strict=True) if x == x},
        )
        for area, row in zip(table.areas, rows, strict=True)
    ]
    return Tidy(areas, list(totals), table.account), ages


def _in_order(counts: Mapping[Heading, float], headings: list[Heading]) -> list[float | None]:
    return list(counts.values() if list(counts) == headings else map(counts.get, headings))


def _either(column_of: dict[Heading, Floats], year: int, age: str) -> Floats:
    """Areas x sexes if both are there, else areas x 1; of NaN if there is nothing."""
    sexes = [column_of.get(Heading(year, age, sex)) for sex in SEXES]
    both = column_of.get(Heading(year, age))
    if sexes[0] is not None and sexes[1] is not None and (age or both is None):
        return np.column_stack([sexes[0], sexes[1]])
    return (np.full(len(next(iter(column_of.values()))), np.nan) if both is None else both)[:, None]


def _question_blanks(
    blanks: Mask, has_no_total: Mask, areas: list[Area], labels: list[str], place: str, say: Say
) -> None:
    """With no total to show them up, they would shrink the area. Tables do omit rows of zero."""
    rows = np.flatnonzero(has_no_total & blanks.any(axis=(1, 2)) & ~blanks.all(axis=(1, 2)))
    if not len(rows):
        return
    if one_sex := [str(areas[row]) for row in rows.tolist() if blanks[row].all(axis=1).any()]:
        cause = tr("one sex has no counts in {areas}. Fill them in.", areas=listed(one_sex))
        raise InputError(f"{place}: {cause}")
    if len(empty := np.flatnonzero(blanks.all(axis=(0, 1)))):
        cause = tr("the ages {group} are blank. Fill them in.", group=labels[empty[0]])
        raise InputError(f"{place}: {cause}")
    where = [f"{areas[row]} ({labels[blanks[row].any(axis=0).argmax()]})" for row in rows.tolist()]
    say(f"{place}: " + tr("took blank ages as zero in {areas}.", areas=listed(where)))


def _ages(
    column_of: dict[Heading, Floats], year: int, labels: list[str], place: str
) -> tuple[Ages, list[str]]:
    """Also the labels that it took."""

    def counts(label: str) -> Floats:
        return np.asarray(np.nan_to_num(_either(column_of, year, label)))

    months = [label for label in labels if _MONTHS.search(plain(label))]
    of_years = frozenset(labels).difference(months) | ({"0"} if months else set())
    chosen, gap = sums.cover(of_years, of_years)
    if gap is not None:
        text = tr(
            "{place}: in {year}, no group starts at age {age}. Add that group.",
            place=place,
            year=year,
            age=gap,
        )
        raise InputError(text)
    known = [label for label in chosen if group_of(label)]
    parts = [
        counts(x) if x in labels else sum(map(counts, months), np.zeros((1, 1))) for x in known
    ]
    if len({part.shape for part in parts}) > 1 or not any(part.any() for part in parts):
        raise InputError(
            tr("{place}: in {year}, the ages are not there for both sexes.", place=place, year=year)
        )
    groups = np.array([group_of(label) for label in known], float)
    groups[-1, 1] = np.inf  # IBGE writes the open group of single ages as a bare number
    unknown = sum(
        (counts(x).sum(axis=1) for x in chosen if x not in known), np.zeros(len(parts[0]))
    )
    used = [x for x in known if x in labels] or months
    return Ages(groups, np.stack(parts, axis=2), unknown), used


def _with_totals(ages: Ages, total: Floats, labels: list[str]) -> Ages:
    shortfall = np.nan_to_num(total) - ages.counts.sum(axis=(1, 2))
    if by_months := bool("0" not in labels and ages.groups[0, 1] == 1):
        # SIDRA's first month is easily left out of the months, and then is all that is missing.
        infants = ages.counts[:, :, 0]
        missing = np.clip(shortfall, 0, infants.sum(axis=1) + 10)
        infants += missing[:, None] / infants.shape[1]
    return Ages(ages.groups, ages.counts, shortfall, by_months)
