"""The functions that answer in words: the checks, and XLPROJ_HELP."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from xlproj.calling.declaration import FUNCTIONS, Argument, Result, Rows, find, worksheet_function
from xlproj.calling.invocation import invoke
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import EXAMPLE_COUNTS
from xlproj.cells.grid import Grid, as_grid
from xlproj.cells.kinds import Choice, Names, Rest, Text
from xlproj.cells.layout import Axis
from xlproj.checks import loading, states, wording
from xlproj.errors import MethodWarning, XlprojError
from xlproj.language import N_, tr

_CALL = [
    Argument("name", Text(), N_('The name of the function to check, such as "AIBI_PROJECT".')),
    Argument("arguments", Rest(), N_("That function's arguments, in their usual order.")),
]
_AREAS = Argument("areas", Names(), N_("The name of each area, in the order of the rows."))
_EXAMPLE_NAMES = [["North"], ["South"], ["East"]]
_VERDICT = Result(N_("One cell of text."), is_text=True)


@worksheet_function(
    N_("Checks a call: says OK, or what deserves a second look, or why it fails."),
    _CALL,
    _VERDICT,
    example=("AIBI_PROJECT", *EXAMPLE_COUNTS, 9000),
)
def xlproj_check(name: str, arguments: Sequence[Any]) -> str:
    return xlproj_check_areas((), name, arguments)


@worksheet_function(
    N_("XLPROJ_CHECK, with the areas' names in place of their row numbers."),
    [_AREAS, *_CALL],
    _VERDICT,
    example=(_EXAMPLE_NAMES, "AIBI_PROJECT", *EXAMPLE_COUNTS, 9000),
)
def xlproj_check_areas(areas: Sequence[str], name: str, arguments: Sequence[Any]) -> str:
    try:
        invocation = invoke(find(name), arguments)
    except XlprojError as error:
        return str(error)
    return " ".join(warning.text for warning in invocation.warnings(areas)) or "OK"


@worksheet_function(
    N_("XLPROJ_CHECK_AREAS as the templates show it: with labels in place of arguments' names."),
    [
        _AREAS,
        Argument(
            "about",
            Choice(data=("dados",), method=("método",), all=("tudo",)),
            N_('What to report: faults in the "data", remarks on the "method", or "all".'),
        ),
        *_CALL,
    ],
    _VERDICT,
    example=(_EXAMPLE_NAMES, "method", "AIBI_PROJECT", *EXAMPLE_COUNTS, 9000),
)
def xlproj_check_sheet(
    areas: Sequence[str], about: str, name: str, arguments: Sequence[Any]
) -> str:
    function = find(name)
    try:
        warnings = invoke(function, arguments).warnings(areas)
    except XlprojError as error:
        faults, remarks = [str(error)], []
    else:
        faults = [x.text for x in warnings if not isinstance(x, MethodWarning)]
        remarks = [x.text for x in warnings if isinstance(x, MethodWarning)]
    labels = {
        x.name: wording.TARGET_YEARS
        if (x.name, x.role) == ("years", Role.TARGETS)
        else wording.LABELS[x.name]
        for x in function.arguments
        if x.name in wording.LABELS
    }
    by_area = [x.name for x in function.arguments if x.kind.axes[:1] == (Axis.AREAS,)]
    texts = {"data": faults, "method": remarks, "all": faults + remarks}[about]
    return " ".join(wording.for_template(x, labels, by_area, areas) for x in texts) or "OK"


@worksheet_function(
    N_(
        "Reviews a template's list of areas: says OK, or which were changed, added or removed since"
        " it was filled in, and whether a state lacks municipalities."
    ),
    [
        _AREAS,
        Argument("codes", Names(), N_("Each area's code, or blanks.")),
        Argument("years", Names(), N_("The years of the counts.")),
        Argument("loaded", Names(), N_("What the template remembers of each area, or blanks.")),
        Argument("accepted", Names(), N_("The number that the message asks for, or a blank.")),
        Argument(
            "figures",
            Rest(),
            N_("The ranges with the areas' figures. Then any other inputs, each after its label."),
        ),
    ],
    _VERDICT,
    example=(_EXAMPLE_NAMES, [[1], [2], [3]], 2010, "0|4|West", 1, EXAMPLE_COUNTS[1]),
)
def xlproj_review(
    areas: Sequence[str],
    codes: Sequence[str],
    years: Sequence[str],
    loaded: Sequence[str],
    accepted: Sequence[str],
    figures: Sequence[Any],
) -> str:
    grids = [as_grid("figures", x) for x in figures]
    first = next((at for at, grid in enumerate(grids) if _is_label(grid)), len(grids))
    rows = loading.rows_of(areas, codes, years, [grid.rows for grid in grids[:first]])
    # A host may leave out a last argument that is blank.
    for label, cells in zip_longest(grids[first::2], grids[first + 1 :: 2]):
        rows.append(loading.setting(str(label.rows[0][0]), cells.cells() if cells else ()))
    latest = max((int(year[:4]) for year in years if year[:4].isdecimal()), default=0)
    doubts = [*loading.differences(rows, loaded), *states.incomplete(codes, latest)]
    if not doubts or (ticket := str(loading.ticket(rows))) in accepted:
        return "OK"
    advice = tr(
        "If that is meant, type {number} beside Accept changes, among the settings.", number=ticket
    )
    return " ".join([*doubts, advice])


def _is_label(grid: Grid) -> bool:
    return grid.shape == (1, 1) and isinstance(grid.rows[0][0], str) and not grid.is_empty()


@worksheet_function(
    N_("Lists the functions of xlproj, or the arguments of one."),
    [Argument("name", Text(), N_("The function to describe. Leave it out to list all."), None)],
    Result(N_("A header row, then a row per function or per argument.")),
    example=(),
)
def xlproj_help(name: str | None) -> Rows:
    if name is None:
        listing: Rows = [[f.name, f.usage, tr(f.summary)] for f in FUNCTIONS.values()]
        return [[tr("Function"), tr("Usage"), tr("Description")], *listing]
    function = find(name)
    arguments: Rows = [[argument.usage, tr(argument.help)] for argument in function.arguments]
    return [
        [function.usage, tr(function.summary)],
        *arguments,
        [tr("Result"), tr(function.result.help)],
    ]
