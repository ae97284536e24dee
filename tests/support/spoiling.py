"""Spoiling one input of a template's worked example, and reading every text that then shows."""

import re
from functools import cache

from xlproj.books.filling import calculated_with
from xlproj.functions import FUNCTIONS
from xlproj.hosts.headless import recalculate
from xlproj.jobs.templates import uncalculated_template
from xlproj.language import use_language
from xlproj.xlsx.addresses import Area

_NO_INPUTS = re.compile(r"_.*|results_.*|sources|example_note|how_to_calculate|answer")
_ALSO_PORTUGUESE = {"base", "total"}
_ARGUMENTS = {x.name for f in FUNCTIONS.values() for x in f.arguments if len(x.name) > 1}
_FOR_FORMULAS = re.compile(
    rf"(?<![\w\"])(?:{'|'.join({*FUNCTIONS, *_ARGUMENTS} - _ALSO_PORTUGUESE)}|--[a-z]+)(?![\w\"])"
    r"|\d\.\d+%"
)


def _first(value):
    return lambda rows: [[value, *rows[0][1:]], *rows[1:]]


def _every(value):
    return lambda rows: [[value if x is not None else x for x in row] for row in rows]


SPOILERS = {
    "text": _first("x"),
    "negative": _first(-1),
    "blank": _first(None),
    "small": _first(1900),
    "huge": _first(1e9),
    "zeros": _every(0),
    "alike": _every(2000),
    "cleared": _every(None),
    "backwards": lambda rows: [row[::-1] for row in rows[::-1]],
}


@cache
def example(template):
    """Its bytes in Portuguese, and its calculation."""
    with use_language("pt"):
        return (data := uncalculated_template(template)), recalculate(data)


def shown_sheets(result):
    workbook = result.package.xml(result.package.workbook_part)
    return [x.get("name") for x in workbook.iterfind("{*}sheets/{*}sheet") if not x.get("state")]


def inputs(template):
    """The defined names of visible ranges that hold no formula."""
    result, found = example(template)[1], []
    for (_, name), definition in result.book.names.items():
        if _NO_INPUTS.fullmatch(name) or not re.fullmatch(r"[^(]+![$A-Z0-9:]+", str(definition)):
            continue
        target = result.range(name)
        computed = (x.area(at) for at, x in result.outcomes.get(target.sheet, {}).items())
        if target.sheet in shown_sheets(result) and not any(map(target.area.overlaps, computed)):
            found.append(name)
    return found


def spoilt(template, name, spoiler):
    data, result = example(template)
    with use_language("pt"):
        return calculated_with(data, {name: SPOILERS[spoiler](result.values(name))}).result


def jargon(result):
    """What formulas show on the visible sheets, or Check says, in a formula writer's words."""
    with use_language("pt"):
        texts = {str(x) for x in (*result.failures, *result.warnings)}
    for sheet in shown_sheets(result):
        for at, outcome in result.outcomes.get(sheet, {}).items():
            cells = (x for row in outcome.rows for x in row if isinstance(x, str))
            texts |= {f"{sheet}!{Area.at(at)}: {x}" for x in cells if " " in x}
    return sorted(x for x in texts if _FOR_FORMULAS.search(x))
