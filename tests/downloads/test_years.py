"""Censuses mixed with estimates."""

import pytest

CENSUSES = (1991, 2000, 2010, 2022)


@pytest.fixture
def notes(run):
    """On two areas that grow by 1% a year, and that each census counts 5% short."""

    def notes(years, *options, codes=(2400802, 2400208), short=CENSUSES):
        counts = [1.01 ** (year - 2000) * (0.95 if year in short else 1) for year in years]
        rows = [["code", *years]]
        rows += [
            [code, *(round(size * x) for x in counts)]
            for code, size in zip(codes, (9000, 7000), strict=True)
        ]
        text = "\n".join(",".join(map(str, row)) for row in rows)
        status, _, err = run(
            "project", "a.csv", "--years", 2030, "-o", "o.csv", *options, a_csv=text
        )
        assert status == 0, err
        return err

    return notes


@pytest.mark.parametrize(
    ("years", "base", "unused"),
    [
        ([2000, 2010, 2022, 2024], "2010 and 2024", "2022"),
        ([2010, 2021, 2022], "2010 and 2022", "2021"),
        ([2010, 2017, 2022], "2010 and 2022", "2017"),
        (range(2010, 2023), "2010 and 2022", "2011, 2012"),
        (range(2001, 2022), "2010 and 2021", "2011, 2012"),
        ([2000, 2007, 2010], "2000 and 2010", "2007"),
    ],
)
def test_the_trend_runs_from_a_census_to_the_latest_figure(notes, years, base, unused):
    assert f"from the counts of {base}." in (said := notes(years))
    assert f"Not used: {unused}" in said


def test_elsewhere_a_yearly_series_gives_a_decade(notes):
    said = notes(range(2008, 2021), codes="AB", short=[2020])
    assert "from the counts of 2010 and 2020" in said
    assert "2020 break from those of 2019" in said


def test_a_break_is_named_and_its_advice_works(notes):
    assert "2022 break from those of 2021: their sum moves by -4." in notes([2010, 2021, 2022])
    assert "give --base 2010 2022" in notes([2010, 2022, 2024])
    assert "break" not in notes([2010, 2022, 2024], "--base", 2010, 2022)
    assert "break" not in notes([2010, 2021, 2022], short=())


def test_a_short_trend_is_used_only_with_a_warning(notes):
    assert "rests on 2021 and 2024, under five years apart" in notes([2021, 2022, 2024])
    assert "rests on 2021 and 2022" in notes([2010, 2021, 2022], "--base", 2021, 2022)
