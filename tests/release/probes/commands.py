"""Every command and flag, on small files, and the figures that each writes."""

import contextlib
import csv
import io
import json
import re
import tempfile
import warnings
from pathlib import Path

import numpy as np
import openpyxl
import xlsxwriter

from tests.release.probes import census as c
from tests.release.probes.figures import figures_of, label
from xlproj import cli

_PROJECT = "project a.csv --years 2030 2040"
_AGES = "project ages.csv --totals age_totals.csv --years 2030 --ages"
_MESSY = "messy.csv --where sexo=F --parent zona --decimal , --encoding cp1252"
_BARE = "bare.csv --header 2 --code B --name A --column C=2010 --unit 1000 --skip 3 --keep 4"
_BESIDE = "revised.csv sheets.xlsx --for sheets.xlsx --sheet old --column rural --year 2010"
_BIRTHS = "project a.csv --years 2030 --totals t.csv --indicators births.csv"
_READERS = ("read", "project --years 2030 --method aibi")
_METHODS = ("blend", "aibi", "split", "logistic", "arithmetic", "geometric")

# Lines that a release refuses are not recorded.
LINES = [
    "calc book.xlsx --output out.xlsx",
    "calc book.xlsx -o out.xlsx --show results --lang en",
    "export book.xlsx -o out.xlsx",
    "export book.xlsx --output out.csv",
    "export book.xlsx --formulas -o out.xlsx",
    "check book.xlsx",
    "read a.csv",
    "read a.csv --lang pt --output out.csv",
    "read a.csv revised.csv --prefer first -o out.csv",
    "read a.csv revised.csv --prefer last -o out.csv",
    f"read {_MESSY} -o out.csv",
    f"read {_BARE} -o out.csv",
    "read sheets.xlsx --sheet new --column urbana --year 2022 -o out.csv",
    f"read {_BESIDE} -o out.csv",
    *(f"{_PROJECT} --method {name} -o out.csv" for name in _METHODS),
    *(f"{_PROJECT} --method {name} --totals t.csv -o out.csv" for name in _METHODS),
    f"{_PROJECT} --output out.xlsx",
    f"{_PROJECT} --totals t.csv --lang pt -o out.xlsx",
    f"{_PROJECT} --totals t.csv --live -o out.xlsx",
    f"{_PROJECT} --totals t.csv --formulas -o out.xlsx",
    f"{_PROJECT} --map m.json --map-code code -o out.xlsx",
    f"{_PROJECT} --base 2000 2010 -o out.csv",
    f"{_PROJECT} --since 2010 -o out.csv",
    f"{_PROJECT} --totals revised_t.csv -o out.csv",
    f"{_PROJECT} --totals revised_t.csv -o out.xlsx",
    f"{_PROJECT} --totals revised_t.csv --no-adjust -o out.csv",
    f"{_PROJECT} --factors factors.csv -o out.csv",
    "project a.csv revised.csv --prefer last --years 2030 -o out.csv",
    f"project {_MESSY} --years 2030 -o out.csv",
    f"project {_BARE} --column D=2022 --years 2030 -o out.csv",
    f"project {_BESIDE} --years 2030 -o out.csv",
    "project sheets.xlsx dated.csv --sheet old --column urbana --year 2010 --years 2030 -o out.csv",
    "project split.csv --origins origins.csv --years 2030 -o out.csv",
    *(f"{_BIRTHS} --method {name} -o out.csv" for name in ("blend", "difference", "ratio", "rate")),
    f"{_AGES} -o out.xlsx",
    f"{_AGES} --age-groups 0-3 4-5 6-14 15+ -o out.csv",
    *(f"{_AGES} --age-method {name} -o out.csv" for name in ("cohorts", "consistency", "ratios")),
    f"{_PROJECT} --totals t.csv --official official.csv --only PB -o out.csv",
    f"{_PROJECT} --totals t.csv --changes changes.csv -o out.csv",
    f"{_PROJECT} --totals t.csv --regions regions.csv --low low.csv --high high.csv -o out.xlsx",
    *(f"{command} zones.csv --add zona --dates ano -o out.csv" for command in _READERS),
    *(f"{command} down.csv --areas columns -o out.csv" for command in _READERS),
    "neighbours m.json --map-code code --output out.csv",
]  # fmt: skip
COMMANDS = "calc export check read project neighbours new install uninstall doctor download"
_UNDER_A_FIGURE = re.compile(r"(?!\d{4}$)[-\d.]+")
"""A heading that is a number but no year: the cell is among a chart's helpers, not in a table."""
_LONGEST_LABEL = 30
"""Longer text is a sentence, which may be worded anew."""


def run(*words):
    """The exit status, and what was printed on stdout and on stderr."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = cli.main(list(map(str, words)))
        except SystemExit as stop:
            status = stop.code
    return status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode()


def flags(command):
    usage = run(command, "--help")[1].partition("\n\n")[0]
    return sorted(set(re.findall(r"(?<=[\[ ])--?[a-z][a-z-]*", usage)))


def outcome(line):
    """The rows that the line prints or writes as CSV, and the figures of its workbook."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        write_inputs(line.split())
        status, out, err = run(*line.split())
        if status:
            return {"refusal": err}
        table, book = Path("out.csv"), Path("out.xlsx")
        if table.exists():
            out = table.read_text("utf-8-sig")
        elif line.startswith("check"):
            out = "\n".join(re.findall(r"Data![A-Z]+\d+", out + err))
        elif book.exists() and "--show" not in line:
            out = ""
        return {"rows": _rows(out), "figures": _figures(book) if book.exists() else []}


def record():
    outcomes = {}
    for line in LINES:
        if "refusal" in (found := outcome(line)):
            print(f"Left out: {line}\n  {found['refusal'].splitlines()[-1]}")
        else:
            outcomes[line] = found
    return outcomes


def _rows(text):
    def cell(x):
        with contextlib.suppress(ValueError):
            return float(x)
        return x if len(x) <= _LONGEST_LABEL else "..."

    rows = csv.reader(text.splitlines(), delimiter="\t" if "\t" in text else ",")
    return [list(map(cell, row)) for row in rows]


def _figures(path):
    """Those in the row of an area, a parent or a method, on any sheet that shows."""

    def key_of(row):
        labels = list(map(label, row))
        known = (*map(str, c.CODES), "RN", "PB", "BLEND", "AIBI", "LOGISTIC", "GEOMETRIC")
        return next((key for key in known if key in labels), None)

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(path, data_only=True)
    # The numbered sheets of --formulas hold steps, and the results are on the others.
    shown = (s for s in book if s.sheet_state == "visible" and not s.title[0].isdigit())
    found = (figure for sheet in shown for figure in figures_of(sheet.values, key_of))
    return [figure for figure in found if not _UNDER_A_FIGURE.fullmatch(figure[1])]


def write_inputs(words):
    for name, rows in _tables().items():
        if name in words:
            Path(name).write_text("".join(",".join(map(label, row)) + "\n" for row in rows))
    lines = ["código;município;zona;sexo;2010;2022"] + [
        f"{code};São {name};z{code % 2};{sex};{pops[1] * part:_.1f};{pops[2] * part:_.1f}"
        for code, name, pops in zip(c.CODES, c.NAMES, c.POPS, strict=True)
        for sex, part in (("F", 0.52), ("M", 0.48))
    ]
    Path("messy.csv").write_text("\n".join(lines).replace(".", ",").replace("_", "."), "cp1252")
    Path("m.json").write_text(json.dumps({"features": list(map(_square, range(12)))}))
    _write_workbooks()


def _tables():
    def by_area(header, values):
        rows = zip(c.CODES, c.NAMES, values.reshape(12, -1).tolist(), strict=True)
        return [["code", "name", *header], *([code, name, *row] for code, name, row in rows)]

    def by_state(header, values):
        return [["code", *header], [24, *values[0]], [25, *values[1]]]

    def by_age(codes, tables):
        return [["code", "year", "sex", *c.AGES]] + [
            [code, year, sex, *(row * part).round()]
            for year, table in tables.items()
            for code, row in zip(codes, table, strict=True)
            for sex, part in (("M", 0.48), ("F", 0.52))
        ]

    counts = by_area(c.YEARS, c.POPS)
    revised = zip((1.04 * c.BY_STATE[:, 1:]).round(), c.STATE_TOTALS, strict=True)
    return {
        "a.csv": counts,
        "revised.csv": by_area([2022], c.OBSERVED),
        "dated.csv": by_area(["urbana 2022"], c.POPS[:, 2] * 0.6 // 1),
        "births.csv": by_area([*c.YEARS, 2030], c.BIRTHS),
        "factors.csv": by_area(["factor"], c.FACTORS),
        "split.csv": [*counts, [2500700, "Vila Nova", "-", "-", 2500]],
        "origins.csv": [[2500700, c.CODES[-1]]],
        "bare.csv": [["Counts", "", "", ""], ["a", "b", "c", "d"], ["left out", 1, 2, 3]]
        + [[name, code, *(x / 1000 for x in row[1:])] for code, name, *row in counts[1:]],
        "official.csv": by_area([2024], c.OBSERVED),
        "changes.csv": [["code", "year", "add"], [c.CODES[0], 2030, 900]],
        "regions.csv": [["code", "basin"], *([code, f"B{code % 3}"] for code in c.CODES)],
        "zones.csv": [["code", "ano", "zona", "pop"]]
        + [
            [code, year, zone, x * zone // 3]
            for code, _, *row in counts[1:]
            for year, x in zip(c.YEARS, row, strict=True)
            for zone in (1, 2)
        ],
        "down.csv": [["year", *c.NAMES], *np.column_stack([c.YEARS, c.POPS.T]).tolist()],
        "low.csv": by_state(c.TARGETS, (0.97 * c.STATE_TOTALS).round()),
        "high.csv": by_state(c.TARGETS, (1.03 * c.STATE_TOTALS).round()),
        "t.csv": by_state(c.TARGETS, c.STATE_TOTALS),
        "revised_t.csv": by_state([2010, 2022, *c.TARGETS], [[*a, *b] for a, b in revised]),
        "ages.csv": by_age(c.CODES, {2010: c.EARLIER_AGES, 2022: c.LATER_AGES}),
        "age_totals.csv": by_age([24, 25], {2030: c.FUTURE_AGES.reshape(2, 6, -1).sum(axis=1)}),
    }


def _square(number):
    x, y = divmod(number, 3)
    ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"properties": {"code": str(c.CODES[number])}, "geometry": geometry}


def _write_workbooks():
    with xlsxwriter.Workbook("sheets.xlsx") as book:
        for name, pops in (("old", c.POPS[:, 1]), ("new", c.POPS[:, 2])):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["code", "urbana", "rural"])
            for column, values in enumerate((c.CODES, pops * 0.6 // 1, pops * 0.9 // 1)):
                sheet.write_column(1, column, values)
    with xlsxwriter.Workbook("book.xlsx") as book:
        sheet = book.add_worksheet("Data")
        sheet.write_row(0, 0, ["code", *c.YEARS, *c.TARGETS, "FPM"])
        for column, values in enumerate((list(map(str, c.CODES)), *c.POPS.T)):
            sheet.write_column(1, column, values)
        sheet.write_row("I1", c.TOTALS)
        sheet.write_dynamic_array_formula("E2:F13", "=BLEND_PROJECT(B2:D13,B1:D1,E1:F1,I1:J1)")
        sheet.write_dynamic_array_formula("G2:G13", "=FPM_COEFFICIENT(D2:D13)")
        sheet.write_formula("I15", "=FPM_COEFFICIENT(33)")  # which draws a warning
        book.define_name("results", "=Data!$A$1:$G$13")
