"""The files that a projection starts from: those of the data folder, or those the user picks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from xlproj.buttons import reading
from xlproj.buttons.options import OPTIONS, Settings
from xlproj.buttons.reading import Picked
from xlproj.buttons.steps import Talk, confirm, opened
from xlproj.jobs import data_folder
from xlproj.jobs.recognising import Role, of_municipalities, planners_field
from xlproj.language import N_, tr
from xlproj.readers import Area, Choices, Tidy
from xlproj.readers.joining import read_beside
from xlproj.readers.sheets import Chosen

_IF_MISSING = {
    Role.TOTALS: N_(
        "Do you have the projection of the states, or of other parents? Without it, each is"
        " extrapolated."
    ),
    Role.OFFICIAL: N_(
        "Do you have IBGE's latest estimate? The projection then passes through it, and takes its"
        " names."
    ),
}


@dataclass(frozen=True)
class Inputs:
    """``settings`` has the files that were picked, and ``summary`` the counts and the rest."""

    areas: Sequence[Area]
    last_year: int
    summary: str
    settings: Settings = field(default_factory=dict)
    have_ages: bool = False
    are_municipalities: bool = True


def kept() -> Inputs:
    used = data_folder.intact(data_folder.in_use(data_folder.held()))
    latest = max((x for x in used if x.role != Role.TOTALS), key=lambda x: x.years[-1])
    table = data_folder.remembering(read_beside)(latest.path, Choices(), lambda _: None)
    summary = tr("From the data folder: {files}.", files="; ".join(x.title for x in used))
    return Inputs(table.areas, latest.years[-1], summary)


def asked(takes: Collection[str]) -> Talk[Inputs]:
    """One dialog takes all the files. ``takes`` are the fields that the job has a use for."""
    paths, files, settings = yield from _until_two_counts()
    years = _years(counts := _counts(files))
    are_municipalities = of_municipalities(counts[0].table)
    beside: dict[str, Picked] = {}
    for role, question in _IF_MISSING.items():
        if role not in takes or (role == Role.OFFICIAL and not are_municipalities):
            continue
        if later := [x for x in files if x.role == role and x.years[-1] > years[-1]]:
            beside[role] = max(later, key=lambda x: x.years[-1])
        elif (yield from confirm(tr(question))):
            path = yield from opened(tr(OPTIONS[role].label), many=False)
            [beside[role]] = yield from reading.picked(path)
    settings = {name: source for name, source in settings.items() if name in takes}
    settings |= {role: file.source for role, file in beside.items()}
    used = {source.path for source in (*settings.values(), *(x.source for x in counts))}
    summary = tr("Counts: {years}", years=_joined(years))
    if unused := [path.name for path in paths if path not in used]:
        summary += "\n" + tr("Not used: {files}", files=", ".join(unused))
    totals = beside.get(Role.TOTALS)
    return Inputs(
        _listed([x.table for x in (beside.get(Role.OFFICIAL), *counts) if x]),
        years[-1],
        summary,
        settings | {Role.COUNTS: [x.source for x in counts]},
        have_ages=bool(totals and totals.has_ages and any(x.has_ages for x in counts)),
        are_municipalities=are_municipalities,
    )


def _until_two_counts() -> Talk[tuple[list[Path], list[Picked], Settings]]:
    """All that was picked, the tables of figures among them, and any changes and regions."""
    paths: list[Path] = []
    files: list[Picked] = []
    own: Settings = {}
    title = tr("Choose them all at once: censuses, the states' projection, the official estimate")
    while len(years := _years(_counts(files))) < 2:
        if paths:  # the others may be in another folder
            title = tr("So far: {years}. Choose another census", years=_joined(years) or "-")
        for path in [x for x in (yield from opened(title)) if x not in paths]:
            paths.append(path)
            if name := planners_field(path):
                own.setdefault(name, Chosen(path, Choices()))
            else:
                files += yield from reading.picked([path])
    return paths, files, own


def _counts(files: Sequence[Picked]) -> list[Picked]:
    """With no census among them, a series of estimates serves."""
    counts = [x for x in files if x.role == Role.COUNTS]
    return counts or [x for x in files if x.role == Role.OFFICIAL and len(x.years) > 1]


def _years(files: Sequence[Picked]) -> list[int]:
    return sorted({year for file in files for year in file.years})


def _joined(years: Sequence[int]) -> str:
    return ", ".join(map(str, years)) if len(years) < 7 else f"{years[0]}-{years[-1]}"


def _listed(tables: Sequence[Tidy]) -> list[Area]:
    """From the first table that has names, within the parents that the last counts have."""
    parents = {area.parent for area in tables[-1].areas}
    named = next((table for table in tables if all(area.name for area in table.areas)), tables[-1])
    return [area for area in named.areas if area.parent in parents] or tables[-1].areas
