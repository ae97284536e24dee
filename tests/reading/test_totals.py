"""Totals that nothing marks. Each table's areas are known from how it was built."""

import numpy as np
import pytest

from tests.reading.reading import advised, read
from xlproj.methods import subtotals


def table_of(counts):
    return [["name", 2010], *([f"Vila {n}x", x] for n, x in enumerate(counts))]


def people(table):
    return [x for area in table.areas for x in area.counts.values()]


@pytest.mark.parametrize("areas", [[144, 600, 216, 503, 135], [1880, 1730, 1390, 800]])
def test_the_sum_of_all_the_others_at_either_end_is_a_total(areas):
    for counts in ([sum(areas), *areas], [*areas, sum(areas)]):
        assert people(read(table_of(counts))) == areas


def test_a_grand_total_bears_out_subtotals_too_small_to_prove_themselves():
    north, south = [1600, 2300, 1100, 1300], [500, 3000, 3400, 3200, 400]
    areas = [*north, *south, 2700]
    _, tables = advised(table_of([*north, sum(north), *south, sum(south), 2700, sum(areas)]))
    assert people(tables[0]) == areas


def test_regions_in_a_block_under_their_total_are_not_taken_for_areas():
    for seed in range(20):
        areas = np.random.default_rng(seed).lognormal(5, 1, (4, 3, 4))
        levels = [areas.sum(), areas.sum(axis=(1, 2)), areas.sum(axis=2), areas]
        counts = (10 * np.concatenate([np.ravel(x) for x in levels]).round()).tolist()
        remedies, tables = advised(table_of(counts))
        assert remedies or people(tables[0]) == counts[-48:], seed


def test_one_code_that_begins_its_twins_is_an_area():
    counts = {91000: 10508, 92000: 3000, 92100: 3000, 93000: 6428, 94000: 2548}
    assert people(read([["code", 2010], *map(list, counts.items())])) == [*counts.values()]


def test_it_is_worth_a_question_where_such_twins_are_most_of_the_table():
    counts = {91000: 10508, 92000: 3000, 92100: 3000}
    remedies, _ = advised([["code", 2010], *map(list, counts.items())])
    assert [x.option for x in remedies] == ["skip", "keep"]


def test_the_screen_clears_no_table_in_which_the_search_finds_a_total(monkeypatch):
    tables = []
    for seed in range(300):
        random = np.random.default_rng(seed)
        rows, columns = random.integers(4, 60), random.integers(1, 9)
        table = random.lognormal(random.uniform(2, 9), 1, (rows, 1))
        table = table * random.uniform(0.5, 1, (rows, columns))
        first, end = sorted(random.choice(rows + 1, 2, replace=False))
        total = table[first:end].sum(axis=0)
        table = [
            table,
            np.insert(table, random.choice([first, end]), total, axis=0),
            np.insert(table, first, table.sum(axis=0), axis=0),
            np.vstack([total, table.sum(axis=0) - total, table]),
        ][seed % 4]
        unit = random.choice([1, 10])
        tables.append((table / unit).round() * unit)
    screened = [subtotals.total_rows(table).tolist() for table in tables]
    assert sum(map(subtotals._plainly_has_no_total, tables[::4])) > 25
    assert sum(map(any, screened)) > 150
    monkeypatch.setattr(subtotals, "_plainly_has_no_total", lambda table: False)
    assert screened == [subtotals.total_rows(table).tolist() for table in tables]
