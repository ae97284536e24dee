"""Fetching IBGE's files into the data folder: where they are, and what may come back."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from xlproj.errors import InputError
from xlproj.jobs.data_folder import client
from xlproj.jobs.data_folder.adding import add
from xlproj.jobs.data_folder.client import NothingThere, Progress
from xlproj.jobs.data_folder.records import title_of
from xlproj.jobs.recognising import Role
from xlproj.language import tr

_PROJECTIONS = "https://ftp.ibge.gov.br/Projecao_da_Populacao/"
_ESTIMATES = "https://ftp.ibge.gov.br/Estimativas_de_Populacao/"
# The total, urban and rural of one year are 17,000 values. The API fails from about 50,000.
_CENSUS = (
    "https://servicodados.ibge.gov.br/api/v3/agregados/{table}/periodos/{year}/variaveis/93"
    "?localidades=N6[all]{categories}"
)
_URBAN_AND_RURAL = "&classificacao=1[all]"
LINKS = (
    "https://sidra.ibge.gov.br/tabela/202",
    "https://sidra.ibge.gov.br/tabela/9923",
    _PROJECTIONS,
    _ESTIMATES,
)
"""Where a person finds the same files."""


class NotFetched(InputError):
    """Each way in adds how files from a browser are kept there."""

    def __init__(self, title: str, cause: object) -> None:
        super().__init__(
            tr(
                "{title} was not fetched: {cause} The data folder keeps what it had. In a"
                " browser, get the censuses by municipality, the states' projection by age group"
                " and the latest estimate from: {links}",
                title=title,
                cause=cause,
                links="".join(f"\n{link}" for link in LINKS),
            )
        )


@dataclass(frozen=True)
class Census:
    """``tables`` are SIDRA's, each with its categories. A later one serves if one is not there."""

    year: int
    tables: Sequence[tuple[int, str]] = ((202, _URBAN_AND_RURAL),)
    is_needed: bool = True
    role = Role.COUNTS

    @property
    def title(self) -> str:
        return title_of(self.role, [self.year])

    def download(self, progress: Progress) -> tuple[str, str, bytes]:
        """The file's name, its address and its content."""
        for table, categories in self.tables:
            address = _CENSUS.format(table=table, year=self.year, categories=categories)
            try:
                data = client.get(address, progress)
            except NothingThere:
                continue
            if not data.lstrip().startswith(b"[") or re.search(
                rb'"%d"\s*:\s*"\d' % self.year, data
            ):
                return f"sidra_{table}_{self.year}.json", address, data
        raise NothingThere(tr("the server has no figures for it."))


@dataclass(frozen=True)
class Published:
    """The latest file in a folder that has a folder for each year."""

    role: Role
    address: str
    names: str
    """A pattern. Its group ``revised`` is the date of a revision, if there is one."""
    year = None
    is_needed = True

    @property
    def title(self) -> str:
        is_totals = self.role == Role.TOTALS
        return tr("The states' projection") if is_totals else tr("The official estimate")

    def download(self, progress: Progress) -> tuple[str, str, bytes]:
        years = [x for x in _listed(self.address) if re.fullmatch(r"\w+_\d{4}", x)]
        # A year's folder may be there before its spreadsheets.
        for year in sorted(years, key=lambda name: name[-4:], reverse=True)[:2]:
            folder = f"{self.address}{year}/"
            found = [m for x in _listed(folder) if (m := re.fullmatch(self.names, x, re.I))]
            if found:
                name = max(found, key=lambda m: (m["revised"] or "", m[0]))[0]
                return name, folder + name, client.get(folder + name, progress)
        raise NothingThere(tr("the server lists no such file."))


_SPREADSHEET = r"(_(?P<revised>\d{8}))?\.(xlsx?|ods)"
WANTED: Sequence[Census | Published] = (
    Census(2022, ((9923, _URBAN_AND_RURAL), (9514, ""))),
    Census(2010),
    Census(2000),
    Published(Role.TOTALS, _PROJECTIONS, r"projecoes_\d{4}_\w*?quinquenal" + _SPREADSHEET),
    Published(Role.OFFICIAL, _ESTIMATES, r"(estimativa_(dou|tcu)_|pop)\d{4}" + _SPREADSHEET),
    *(Census(year, is_needed=False) for year in (1991, 1980, 1970)),
)
"""What a job needs most comes first, since a failure ends the fetching."""


def fetch(wanted: Census | Published, progress: Progress = lambda done, size: None) -> list[str]:
    """Keeps that file. Returns a note if it is an early census which the server does not have."""
    try:
        name, address, data = wanted.download(progress)
        if data.lstrip().startswith(b"<"):
            raise InputError(tr("the server sent a page in place of the data."))
        with tempfile.TemporaryDirectory() as folder:
            (draft := Path(folder) / name).write_bytes(data)
            try:
                add(draft, client.mirrored(address), (wanted.role, wanted.year))
            except InputError as error:
                raise InputError(str(error).replace(str(draft), name)) from None
    except InputError as error:
        if isinstance(error, NothingThere) and not wanted.is_needed:
            return [f"{wanted.title}: {error}"]
        raise NotFetched(wanted.title, error) from None
    return []


def _listed(address: str) -> list[str]:
    """The last part of each link in the page that lists a folder. No link is itself followed."""
    page = client.get(address).decode("latin-1")
    return re.findall(r"""href=["'](?:[^"']*/)?([\w.-]+)/?["']""", page, re.I | re.ASCII)
