"""What the data folder holds. Each file has a folder of its own, with a record of what it is."""

import hashlib
import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from xlproj import files
from xlproj.errors import InputError
from xlproj.jobs.recognising import Role
from xlproj.language import N_, tr

_RECORD = "xlproj-record.json"
# The start of a folder's name, and what the user is told that the file is.
_KINDS = {
    Role.COUNTS: ("census", N_("Census of {years}")),
    Role.TOTALS: ("projection", N_("Projection of the states, {years}")),
    Role.OFFICIAL: ("estimate", N_("Official estimate of {years}")),
}


@dataclass(frozen=True)
class Kept:
    """A file in the data folder. ``source`` is the address or the path that it came from."""

    path: Path
    role: Role
    years: tuple[int, ...]
    source: str
    date: datetime
    sha256: str

    @property
    def title(self) -> str:
        return title_of(self.role, self.years)


def title_of(role: Role, years: Sequence[int]) -> str:
    is_span = role != Role.COUNTS and len(years) > 1
    shown = f"{years[0]}-{years[-1]}" if is_span else ", ".join(map(str, years))
    return tr(_KINDS[role][1], years=shown)


def folder() -> Path:
    """``XLPROJ_DATA``, or else the system's usual place for a program's data."""
    if given := os.environ.get("XLPROJ_DATA", "").strip():
        return Path(given).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("xlproj", appauthor=False)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def keep(name: str, data: bytes, role: Role, years: Sequence[int], source: str) -> Kept:
    """The record is written last, so a file that was left half kept is not seen."""
    sha256, now = digest(data), datetime.now(UTC)
    own = folder() / f"{_KINDS[role][0]}-{years[-1]}-{sha256[:8]}"
    own.mkdir(parents=True, exist_ok=True)
    record = {"name": name, "role": role, "years": years, "source": source, "sha256": sha256}
    files.write_atomically(own / name, data)
    files.write_atomically(own / _RECORD, json.dumps(record | {"date": now.isoformat()}).encode())
    return _recorded(own / _RECORD)


def held() -> list[Kept]:
    """Every kept file: by role, and within a role each before those that take over from it."""
    kept = map(_recorded, folder().glob(f"*/{_RECORD}"))
    return sorted(kept, key=lambda x: (list(Role).index(x.role), x.years[-1], x.date))


def in_use(kept: Sequence[Kept]) -> list[Kept]:
    """The latest file for each census, the latest projection, and an estimate after the census."""
    by_date = sorted((x for x in kept if x.role == Role.COUNTS), key=lambda x: x.date)
    by_year = {year: census for census in by_date for year in census.years}
    latest = {x.role: x for x in kept if x.role != Role.COUNTS}
    later = [x for x in latest.values() if x.years[-1] > max(by_year, default=0)]
    return [x for x in kept if x in (*by_year.values(), *later)]


def intact(kept: list[Kept]) -> list[Kept]:
    """``kept``, once each is seen to be as it was. Leaving one out would change the figures."""
    for x in kept:
        if not x.path.is_file() or digest(x.path.read_bytes()) != x.sha256:
            raise _damaged(x.path)
    return kept


def _damaged(path: Path) -> InputError:
    return InputError(
        tr(
            "{path} has changed since it was kept. Delete the folder {folder}, and download or add"
            " the file again.",
            path=path.name,
            folder=path.parent,
        )
    )


def _recorded(record: Path) -> Kept:
    try:
        x = json.loads(record.read_bytes())
        first, *later = map(int, x["years"])
        path, date = record.with_name(x["name"]), datetime.fromisoformat(x["date"]).astimezone()
        return Kept(path, Role(x["role"]), (first, *later), x["source"], date, x["sha256"])
    except (ValueError, LookupError, TypeError):
        raise _damaged(record) from None
