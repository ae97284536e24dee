"""Seeded tables with small counts, zeros, ties and rounded figures."""

from itertools import product

import numpy as np
import pytest

from tests.reading.reading import advised, read, warned
from xlproj.methods.subtotals import PROOF, find_totals
from xlproj.readers import Heading
from xlproj.readers.doubts import Doubt

YEARS = [2000, 2010, 2022]


def population(random, fewest=3):
    """Areas x years."""
    areas, years = random.choice([fewest, 6, 12, 30, 80]), random.integers(1, 4)
    sizes = random.lognormal(
        np.log(random.choice([4, 40, 400, 9000])), random.uniform(0.3, 1.4), (areas, 1)
    )
    sizes = -np.sort(-sizes, axis=0) if random.random() < 0.3 else sizes
    counts = (
        sizes * random.normal(1, random.choice([0.003, 0.05, 0.2]), (areas, years)).clip(0)
    ).round()
    counts[1:][random.random(areas - 1) < 0.05] = 0
    if random.random() < 0.5:
        tie = random.integers(areas - 1)
        counts[tie + 1] = counts[tie]
    return counts * random.choice([1, 1, 10, 100])


def names(random, count):
    style = random.choice(["Town {}", "Vila {}x", "AREA {}", "Bairro {}"])
    return [style.format(n + 1) for n in range(count)]


def plain_table(random):
    counts = population(random)
    columns = {"name": names(random, len(counts))}
    if random.random() < 0.5:
        columns = {"code": list(range(1, len(counts) + 1)), **columns}
    if random.random() < 0.3:
        columns["kind"] = random.choice(["coast", "hill", "plain"], len(counts)).tolist()
    style = random.choice(["{}", "pop_{}"])
    columns |= {
        style.format(year): own for year, own in zip(YEARS, counts.T.tolist(), strict=False)
    }
    return [list(columns), *map(list, zip(*columns.values(), strict=True))], counts


def figures(table):
    return [[area.counts[Heading(year)] for year in table.years] for area in table.areas]


def test_a_table_with_no_totals_never_loses_a_row():
    doubts, trials = 0, 500
    for seed in range(trials):
        rows, counts = plain_table(np.random.default_rng(seed))
        try:
            table = read(rows)
        except Doubt:
            doubts += 1
            continue
        assert figures(table) == counts.tolist(), seed
        doubts += bool(warned(table))
    assert doubts < trials / 100


def shapes(areas, years, men, women):
    """The same people in each layout. ``men`` and ``women`` are areas x years."""
    sexes = {"Total": men + women, "Homens": men, "Mulheres": women}
    of = {sex: dict(zip(areas, own.tolist(), strict=True)) for sex, own in sexes.items()}
    two, header, whole = ["Homens", "Mulheres"], ["Município", *years], of["Total"]
    dated = list(enumerate(years))
    return {
        "wide": [header, *([x, *whole[x]] for x in areas)],
        "long": [
            ["nome", "ano", "pop"],
            *([x, y, whole[x][at]] for (at, y), x in product(dated, areas)),
        ],
        "years down": [
            ["Ano", *(f"{x} (PB)" for x in areas)],
            *([y, *(whole[x][at] for x in areas)] for at, y in dated),
        ],
        "a column of sexes": [
            ["nome", "sexo", *years],
            *([x, sex, *of[sex][x]] for x, sex in product(areas, two)),
        ],
        "sexes across": [
            ["nome", *(f"{y} {sex}" for sex, y in product(two, years))],
            *([x, *of[two[0]][x], *of[two[1]][x]] for x in areas),
        ],
        "sexes as rows": [
            header,
            *([x if sex == "Total" else sex, *of[sex][x]] for x, sex in product(areas, sexes)),
        ],
        "sexes under captions": [
            header,
            *(row for x in areas for row in ([x], *([sex, *of[sex][x]] for sex in two))),
        ],
        "sexes as blocks": [
            row for sex in two for row in ([sex], header, *([x, *of[sex][x]] for x in areas))
        ],
        "with a total": [
            header,
            *([x, *whole[x]] for x in areas),
            ["Total", *(men + women).sum(axis=0).tolist()],
        ],
    }


@pytest.mark.parametrize("seed", range(30))
def test_any_shape_reads_back_the_same(seed):
    random = np.random.default_rng(seed)
    counts = population(random)
    men = (counts * random.uniform(0.4, 0.6, counts.shape)).round()
    areas, years = names(random, len(counts)), YEARS[: counts.shape[1]]
    for shape, rows in shapes(areas, years, men, counts - men).items():
        remedies, tables = advised(rows)
        table = tables[[x.option for x in remedies].index("keep")] if remedies else tables[0]
        assert ([x.name for x in table.areas], table.years) == (areas, years), shape
        assert figures(table) == counts.tolist(), shape


@pytest.mark.parametrize("seed", range(30))
def test_no_remedy_but_a_skip_gives_a_wrong_table(seed):
    """Rounds hold the same people, and zones hold parts of them."""
    random = np.random.default_rng(seed)
    counts = population(random, fewest=5) + 9
    zones, rounds = random.integers(1, 4, len(counts)), random.integers(1, 3)
    zones[0], rows = 2, []
    for (area, own), turn in product(enumerate(counts), range(rounds)):
        for year, people in zip(YEARS, own, strict=False):
            parts = random.multinomial(people, np.full(zones[area], 1 / zones[area]))
            rows += [[year, turn + 1, 700 + area, zone + 1, int(x)] for zone, x in enumerate(parts)]
    remedies, tables = advised([["ano", "turno", "cod", "zona", "aptos"], *rows])
    taken = [x for remedy, x in zip(remedies, tables, strict=True) if "--skip" not in str(remedy)]
    assert taken
    assert [figures(table) for table in taken] == [counts.tolist()] * len(taken)


def test_the_detector_gives_its_evidence():
    towns = np.array([[48445, 44327], [25772, 27665], [57750, 53588], [12328, 11542.0]])
    [total], _ = find_totals(np.vstack([towns[:3], towns[:3].sum(axis=0), towns[3]]))
    assert (total.row, sorted(total.parts), total.chance < PROOF) == (3, [0, 1, 2], True)
    proven, weak = find_totals(np.vstack([towns, towns[3]]))
    assert (proven, {total.chance for total in weak}) == ([], {1})


def test_twins_under_a_total_are_both_areas():
    counts = [1203, 817, 411, 659, 2503, 1511, 937, 722, 298, 305, 305]
    for order in (counts, counts[::-1]):
        rows = [[n, f"Vila {n}", x] for n, x in enumerate(order, 1)]
        table = read([["code", "name", 2010], *rows, ["", "Total", sum(counts)]])
        assert figures(table) == [[x] for x in order]


def test_a_total_may_end_the_parts_of_a_larger_one():
    """A region of one town and one county, whose districts follow."""
    counts = {"Region": 131_967, "Town": 48_445, "County": 83_522, "Ash": 25_772, "Elm": 57_750}
    table = read([["name", 2010, 2022], *([x, n, 2 * n] for x, n in counts.items())])
    assert [area.name for area in table.areas] == ["Town", "Ash", "Elm"]
