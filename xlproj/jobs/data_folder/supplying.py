"""Giving the kept files to a request that names no counts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from xlproj import commands
from xlproj.errors import InputError
from xlproj.jobs.data_folder.records import Kept, folder, held, in_use, intact
from xlproj.jobs.recognising import Role
from xlproj.language import tr

if TYPE_CHECKING:
    from xlproj.jobs.downloads import ProjectRequest


def is_ready() -> bool:
    """Whether a projection can do without naming a file."""
    return _has_two_censuses(held())


def completed(request: "ProjectRequest") -> "ProjectRequest":
    """With the kept files wherever it names none. One that names its counts is left as it is."""
    if request.files:
        return request
    if request.by_age:
        raise InputError(
            tr("The data folder keeps no ages. Name the files of the censuses by age and sex.")
        )
    kept = [x for x in in_use(held()) if not getattr(request, x.role)]
    if not _has_two_censuses(kept):
        raise InputError(
            tr(
                "No file was named, and the data folder {folder} has fewer than two censuses. Name"
                " the files, or fetch IBGE's with: {command}",
                folder=folder(),
                command=commands.xlproj("download"),
            )
        )
    censuses = [x for x in intact(kept) if x.role == Role.COUNTS]
    supplied: dict[str, Any] = {x.role: x.path for x in kept}
    years = [year for x in censuses for year in x.years]
    if len(set(years)) < len(years):  # IBGE corrects its tables, so the later file wins
        censuses.sort(key=lambda x: x.date)
        supplied["choices"] = replace(request.choices, prefer=request.choices.prefer or "last")
    supplied[Role.COUNTS] = [x.path for x in censuses]
    return replace(request, **supplied)


def _has_two_censuses(kept: Sequence[Kept]) -> bool:
    return len({year for x in kept if x.role == Role.COUNTS for year in x.years}) > 1
