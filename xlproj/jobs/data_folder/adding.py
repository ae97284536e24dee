"""Taking files into the data folder, and telling what it holds."""

from collections.abc import Sequence
from pathlib import Path

from xlproj import files
from xlproj.errors import InputError
from xlproj.jobs.data_folder.records import Kept, folder, held, in_use, keep, title_of
from xlproj.jobs.recognising import Role, verified
from xlproj.language import N_, tr
from xlproj.readers.doubts import Doubt

# IBGE's files have a few megabytes, and the largest answer of its API about 15.
LARGEST_FILE = 60 * files.MEGABYTE
_WANTED = {
    Role.COUNTS: N_("It still lacks two censuses, so every job must name its files."),
    Role.TOTALS: N_("It has no projection of the states, so each state is extrapolated."),
    Role.OFFICIAL: N_("It has no official estimate later than the last census."),
}


def add(path: Path, source: str = "", asked: tuple[Role, int | None] | None = None) -> Kept:
    """Keeps a copy, once it has been read and its totals hold.

    ``asked`` is the role that a fetched file must have, and its year if that is known.
    """
    data = files.read_bytes(path, LARGEST_FILE)
    try:
        role, years = verified(path)
    except Doubt as doubt:  # IBGE's files raise none, and options are not kept
        raise InputError(doubt.question) from None
    if asked and (role != asked[0] or asked[1] not in (None, *years)):
        raise InputError(tr("the server sent another file: {title}.", title=title_of(role, years)))
    return keep(path.name, data, role, years, source or str(path.resolve()))


def add_all(paths: Sequence[Path]) -> list[str]:
    """Keeps those that it can, and says why not of each other."""
    refusals = []
    for path in paths:
        try:
            add(path)
        except InputError as error:
            refusals.append(tr("Not kept: {cause}", cause=error))
    return refusals


def listing(*, with_sources: bool = True) -> list[str]:
    """A line for each file, and one for each that a job would miss."""
    kept = held()
    used = in_use(kept)
    if not kept:
        return [tr("The data folder, {folder}, is empty.", folder=folder())]
    lines = [tr("The data folder is {folder}", folder=folder())]
    for x in kept:
        line = tr(
            "{title}: {name}, kept on {date}", title=x.title, name=x.path.name, date=x.date.date()
        )
        if with_sources:
            line += ", " + tr("from {source}", source=x.source)
        lines.append(line if x in used else tr("{file} (not in use)", file=line))
    for role, text in _WANTED.items():
        years = {year for x in used if x.role == role for year in x.years}
        if len(years) < (2 if role == Role.COUNTS else 1):
            lines.append(tr(text))
    return lines
