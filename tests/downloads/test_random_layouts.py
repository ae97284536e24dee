"""A known table, written in a random mix of layouts, is read rightly or ends in a doubt."""

import string

import numpy as np

from xlproj.readers import Choices, read_files
from xlproj.readers.doubts import Doubt
from xlproj.readers.sheets import sheet_of

TRIALS = 400
NAMESAKES = ["Brasil", "Norte", "Sul", "Paraná"]


def tree(random, depth, years, code=""):
    """Rows of (level, code, name, counts), each total before its parts."""
    name = "".join(random.choice(list(string.ascii_lowercase), 7)).title()
    if not depth:
        return [(0, code, name, random.lognormal(8.5, 1, years).round() + 2200)]
    parts = [tree(random, depth - 1, years, f"{code}{n + 1}") for n in range(random.integers(2, 6))]
    own = (depth, code, name, sum(part[0][3] for part in parts))
    return [own, *(row for part in parts for row in part)]


def written(random):
    """The sheet's rows, and the counts of its areas."""

    def chance(p=0.5):
        return random.random() < p

    years, depth = [2000, 2010, 2022][-random.integers(1, 4) :], random.integers(1, 4)
    rows = tree(random, depth, len(years))
    areas = [row for row in rows if not row[0]]
    rows = [rows, rows[::-1], sorted(rows, key=lambda row: -row[0]), rows[1:], areas][
        random.integers(5)
    ]
    marks = random.choice(["indent", "level", "code", "total", "none" if years[1:] else "code"])
    by_sex, has_index, has_points, short = chance(0.3), chance(0.3), chance(0.3), chance(0.3)
    header = [""] * has_index + ["code"] * (marks == "code") + [random.choice(["name", "place"])]
    header += ["kind"] * (marks == "level")
    for year in years:
        header += (
            [f"{year} men", f"{year} women"]
            if by_sex
            else [f"POP_{year % 100:02}" if short else year]
        )
    lines = [["Residents"], []] * chance() + [["units", "Persons"], []] * chance(0.2) + [header]
    for number, (level, code, name, counts) in enumerate(rows):
        if not level and number < len(NAMESAKES) and chance(0.1):
            name = NAMESAKES[number]
        name = f"Total {name}" if level and marks == "total" else name
        name = "  " * (depth - level) + name if marks == "indent" else name
        figures = [x for n in counts for x in ((n // 2, n - n // 2) if by_sex else (n,))]
        line = [number] * has_index + [f"A{code:0<3}"] * (marks == "code") + [name]
        line += [f"level {level}"] * (marks == "level")
        lines.append(
            line + [f"{x:,.0f}".replace(",", ".") if has_points else float(x) for x in figures]
        )
    lines += [["Source: made up"]] * chance()
    width = max(map(len, lines))
    expected = sorted(tuple(counts) for *_, counts in areas)
    return [[*line, *[""] * width][:width] for line in lines], years, expected


def test_the_right_table_or_a_doubt():
    doubts = 0
    for seed in range(TRIALS):
        rows, years, expected = written(np.random.default_rng(seed))
        try:
            table = read_files([sheet_of("sheet", rows)], Choices(), lambda _: None)
        except Doubt:
            doubts += 1
            continue
        found = sorted(tuple(area.counts[h] for h in table.headings) for area in table.areas)
        assert (table.years, found) == (years, expected), seed
    assert doubts < TRIALS / 20
