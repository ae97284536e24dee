"""What the data folder takes, what jobs get from it, and what it remembers of its files."""

import pickle
from pathlib import Path

import pytest

from tests.support import ibge
from tests.support.examples import shared_path
from xlproj.errors import InputError
from xlproj.jobs import data_folder
from xlproj.jobs.data_folder import adding, cache
from xlproj.jobs.downloads import ProjectRequest
from xlproj.language import use_language
from xlproj.readers import Choices, read_files


@pytest.fixture
def kept(tmp_path):
    paths = ibge.downloads(tmp_path)
    assert adding.add_all(paths) == []
    return paths


@pytest.fixture
def add(tmp_path, run):
    def add(content, name="new.xlsx"):
        (tmp_path / name).write_bytes(content)
        return run("download", "--add", tmp_path / name)

    return add


def request(**named):
    return ProjectRequest(**{"files": [], "years": [2030], "output": Path()} | named)


def test_files_are_known_by_their_content_and_listed(kept, run):
    status, said = run("download", "--add")
    titles = [line.partition(":")[0] for line in said.splitlines()[1:]]
    assert titles == [
        "Census of 2000, 2010",
        "Census of 2022",
        "Projection of the states, 2010-2070",
        "Official estimate of 2024",
    ]
    assert (status, f"from {kept[3].resolve()}" in said) == (0, True)


def test_a_newer_file_takes_over_and_the_older_is_kept(kept, add):
    add(ibge.estimate(2025), "newer.xlsx")
    add(ibge.projection(2060), "older.xlsx")
    said = add(ibge.estimate(2024), "again.xlsx")[1]
    supplied = data_folder.completed(request())
    assert (supplied.official.name, supplied.totals.name) == ("newer.xlsx", kept[2].name)
    assert [line[-12:] for line in said.splitlines() if "older.xlsx" in line] == ["(not in use)"]


REFUSED = {
    "the census counted 203080756": lambda: ibge.census(2022, towns=slice(1, None)),
    "it lacks DF in 2022": lambda: ibge.census(2022, towns=slice(-3)),
    "neither a census": lambda: ibge.census(2022, 2024),
    "the municipalities of RO sum to": lambda: ibge.estimate(2025, slip=1),
    "urban and rural do not": lambda: ibge.aggregate(2022).replace(
        b"%d" % (ibge.people(2022)[0] // 4), b"7"
    ),
    "Brasil": lambda: ibge.projection(slip=1_000_000),
    "it is no projection": lambda: ibge.projection(2039),
    "new.xlsx": lambda: ibge.census(2022)[:2000],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_is_not_whole_is_not_kept(add, cause):
    status, said = add(REFUSED[cause]())
    assert (status, cause in said, data_folder.held()) == (2, True, [])


def test_a_job_with_no_file_gives_the_figures_of_the_files_named(kept, run, tmp_path):
    job = "project", "--only", "PB", "--years", "2025-2027", "-o"
    assert run(*job, tmp_path / "a.csv")[0] == 0
    run(*job, tmp_path / "b.csv", *kept[:2], "--totals", kept[2], "--official", kept[3])
    assert (text := (tmp_path / "a.csv").read_text("utf-8")) == (tmp_path / "b.csv").read_text(
        "utf-8"
    )
    assert sum(int(row.split(",")[3]) for row in text.splitlines()[1:]) == ibge.by_state(2025)["PB"]


def test_named_files_win(kept):
    assert data_folder.completed(own := request(files=kept[:2])) == own
    supplied = data_folder.completed(request(totals=Path("mine.csv")))
    assert (supplied.totals, supplied.official.name) == (Path("mine.csv"), kept[3].name)


def test_a_census_kept_twice_is_no_doubt(kept, add, run, tmp_path):
    corrected = ibge.people(2010)
    corrected[:2] = corrected[0] + 5, corrected[1] - 5
    add(ibge.aggregate(2010, counts=corrected), "a.json")
    supplied = data_folder.completed(request())
    table = read_files(supplied.files, supplied.choices, lambda _: None)
    assert list(table.rows())[1][3:] == [ibge.people(2000)[0], corrected[0], ibge.people(2022)[0]]


def test_an_empty_folder_says_how_to_fill_it(run, tmp_path):
    status, said = run("project", "--years", 2030, "-o", tmp_path / "a.csv")
    assert (status, said.endswith(" download\n")) == (2, True)


@pytest.mark.parametrize("name", ["baixado1.xlsx", "xlproj-record.json"])
def test_a_damaged_file_is_never_used_or_left_out(kept, name):
    next(data_folder.folder().glob(f"census-2022*/{name}")).write_bytes(b"{}")
    with pytest.raises(InputError, match="has changed since it was kept"):
        data_folder.completed(request())
    adding.add(kept[1])
    assert len(data_folder.completed(request()).files) == 2


class Reader:
    def __init__(self):
        self.times, self.__name__ = 0, "reader"

    def __call__(self, *arguments, **options):
        self.times += 1
        return read_files(*arguments, **options)

    def read(self, paths=None, **choices):
        paths, notes = paths or data_folder.completed(request()).files, []
        return data_folder.remembering(self)(paths, Choices(**choices), notes.append), notes


def test_kept_files_are_read_once_for_each_way_of_reading(kept, monkeypatch):
    reader = Reader()
    assert (reader.read() == reader.read(), reader.times) == (True, 1)
    reader.read(prefer="last")
    with use_language("pt"):
        reader.read()
    monkeypatch.setattr(cache, "_program", lambda: "another version")
    reader.read()
    assert reader.times == 4


def test_the_first_town_waits_for_no_reading(tmp_path, run):
    run("download", "--add", *ibge.downloads(tmp_path))
    before = sorted((data_folder.folder() / "cache").iterdir())
    assert run("new", "town", "--only", "Patos (PB)", "-o", tmp_path / "a.xlsx")[0] == 0
    assert sorted((data_folder.folder() / "cache").iterdir()) == before


def test_other_files_are_read_each_time(kept):
    reader = Reader()
    assert (reader.read(kept[:1]) == reader.read(kept[:1]), reader.times) == (True, 2)


class Unwelcome:
    def __reduce__(self):
        return Path.touch, (data_folder.folder() / "ran",)


def foreign(entry, _):
    data = pickle.dumps(Unwelcome())
    return cache.digest(entry.name.encode() + data).encode() + b"\n" + data


@pytest.mark.parametrize(
    "spoilt", [lambda _, x: b"", lambda _, x: x[:-9], lambda _, x: x.replace(b"RO", b"AC"), foreign]
)
def test_a_damaged_entry_only_costs_another_reading(kept, spoilt):
    reader = Reader()
    before = reader.read()
    [entry] = (data_folder.folder() / "cache").iterdir()
    entry.write_bytes(spoilt(entry, entry.read_bytes()))
    assert (reader.read(), reader.read(), reader.times) == (before, before, 2)
    assert not (data_folder.folder() / "ran").exists()


def test_ibges_own_files():
    names = "*202_*", "*9514_2022*", "projecoes_2024*", "*dou_2024*", "*dou_2021*", "*793*"
    [refusal] = adding.add_all([next(shared_path("downloads").glob(name)) for name in names])
    used = [x.years[-1] for x in data_folder.in_use(data_folder.held())]
    assert (used, "tabela793" in refusal) == ([2010, 2022, 2070, 2024], True)
