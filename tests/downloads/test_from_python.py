"""xlproj.read and xlproj.project."""

import pandas as pd
import pytest

import xlproj
from xlproj.errors import NoCountWarning

COUNTS = pd.DataFrame({2010: [10, 30], 2020: [20, 60]}, index=["a", "b"])
TOTALS = pd.DataFrame({2030: [120], 2040: [160]}, index=["all"])


def test_read_gives_years_as_columns_and_says_what_it_took(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "cod;nome;2010;2022\n1100015;Alta;1.200;...\n1100023;B;7;9"
    )
    table = xlproj.read(path)
    assert list(table) == ["code", "name", "parent", 2010, 2022]
    assert table.fillna(-1).to_numpy().tolist() == [
        ["1100015", "Alta", "RO", 1200, -1],
        ["1100023", "B", "RO", 7, 9],
    ]
    assert any("took 2 areas" in note for note in table.attrs["notes"])


@pytest.mark.parametrize(
    "counts",
    [
        COUNTS,
        COUNTS.rename_axis("name"),
        COUNTS.reset_index(names="name"),
        COUNTS.reset_index(drop=True),
        COUNTS.set_axis([1100015, 1100023]).astype("Int64"),
        COUNTS.reset_index(names="name").set_axis([7, 3]),
        [COUNTS[[2020]].iloc[::-1], COUNTS[2010]],
    ],
)
def test_project_takes_dataframes_of_any_usual_form(counts):
    totals = TOTALS.set_axis(["RO"])
    result = xlproj.project(counts, [2030, 2040], totals=totals, method="aibi")
    assert sorted(result[[2030, 2040]].to_numpy().tolist()) == [[30, 40], [90, 120]]
    assert result[2030].dtype == "int64"


def test_what_read_gives_can_be_projected_and_written(tmp_path):
    output = tmp_path / "out.csv"
    result = xlproj.project(xlproj.read(COUNTS), 2030, totals=TOTALS, method="aibi", output=output)
    assert result[2030].tolist() == pd.read_csv(output)["2030"].tolist() == [30, 90]


def test_warnings_are_raised_with_their_areas():
    counts = pd.DataFrame({2010: [100, 300, None], 2020: [110, 310, 5]}, index=["a", "b", "new"])
    with pytest.warns(NoCountWarning) as caught:
        xlproj.project(counts, 2030)
    assert [warning.message.areas for warning in caught] == [("new",)]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((COUNTS, 2030.5), "whole number"),
        ((COUNTS, "2030-2025"), "no year or range"),
        (([], 2030), "counts is missing"),
        (([[1, 2]], 2030), r"counts\[0\] must be a file or a DataFrame"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(xlproj.InputError, match=cause):
        xlproj.project(*arguments)
