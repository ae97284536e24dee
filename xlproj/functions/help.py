"""XLPROJ_CHECK and XLPROJ_HELP."""

from collections.abc import Sequence
from typing import Any

from xlproj.calling.declaration import FUNCTIONS, Argument, Result, Rows, find, worksheet_function
from xlproj.calling.invocation import invoke
from xlproj.calling.shared_arguments import EXAMPLE_COUNTS
from xlproj.cells.kinds import Names, Rest, Text
from xlproj.errors import XlprojError
from xlproj.language import N_, tr

_CALL = [
    Argument("name", Text(), N_('The name of the function to check, such as "AIBI_PROJECT".')),
    Argument("arguments", Rest(), N_("That function's arguments, in their usual order.")),
]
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
    [Argument("areas", Names(), N_("The name of each area, in the order of the rows.")), *_CALL],
    _VERDICT,
    example=([["North"], ["South"], ["East"]], "AIBI_PROJECT", *EXAMPLE_COUNTS, 9000),
)
def xlproj_check_areas(areas: Sequence[str], name: str, arguments: Sequence[Any]) -> str:
    try:
        invocation = invoke(find(name), arguments)
    except XlprojError as error:
        return str(error)
    return " ".join(warning.text for warning in invocation.warnings(areas)) or "OK"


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
