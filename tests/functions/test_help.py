import pytest

from tests.support.examples import LIMEIRA, LIMEIRA_YEARS, POP_1991, POP_2000, flat
from xlproj import InputError, call, xlproj_check_areas
from xlproj.functions import FUNCTIONS

GROWING = ([100, 200, 400], [120, 230, 450])


def check(*arguments):
    [[text]] = call("XLPROJ_CHECK", *arguments)
    return text


@pytest.mark.parametrize(
    "arguments",
    [
        ("AIBI_PROJECT", *GROWING, 900),
        ("aibi_project", [10, 10], [12, 12], 30),
        ("AIBI_PROJECT", 100, 120, 9000, None, 7000, 8000),
        ("AIBI_SPLIT", POP_1991, POP_2000, 1991, 2000, 2010),
        ("LOGISTIC_PROJECT", *GROWING, 2000, 2010, [2005, 2020], [750, 900]),
        ("SATURATION_NEWTON", LIMEIRA, LIMEIRA_YEARS),
        ("IPF_RAKE", [[1, 2], [3, 4]], [30, 70], [45, 55]),
    ],
)
def test_sound_calls_are_ok(arguments):
    assert check(*arguments) == "OK"


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        (("AIBI_PROJECT", [1000, 1000], [1200, 810], 2110), "Row 2: Negative population."),
        (("AIBI_PROJECT", [1000, 1000], [1200, 810], 2110), "barely moved"),
        (("AIBI_PROJECT", [100, None, 90], [150, None, 80], 300), "Row 3: It moved against"),
        (("AIBI_PROJECT", *GROWING, 750), "The parent turns"),
        (
            ("AIBI_PROJECT", [1, 2], [2, 4], [["a", 3], ["b", 3]], ["a", "b"]),
            'Parent "b": The parent turns',
        ),
        (("AIBI_PROJECT", *GROWING, 90_000), "11250% of the last count"),
        (("AIBI_COEFFICIENTS", [*POP_1991, 53108], [*POP_2000, 50932]), "Row 9: It may be a total"),
        (("LOGISTIC_SHARE", *GROWING, 2000, 2010, 2.02), "over a century"),
        (("SATURATION_NEWTON", [1000, 2000, 3980], [1990, 2000, 2010]), "ill-determined"),
        (("SATURATION_SHEET", LIMEIRA, LIMEIRA_YEARS, 100), "guess is not above"),
        (
            ("SATURATION_NEWTON", [LIMEIRA, [3, 2, 1]], LIMEIRA_YEARS),
            "Row 2: The counts in pops fall",
        ),
        (("GROWTH_CURVE", [100, 40], [2000, 2010], 2030, "arithmetic"), "Negative"),
        (("IPF_RAKE", [[1, 2], [3, 4], [4, 6]], [3, 7, 10], [8, 12]), "Row 3: It may be a total"),
        (("IPF_STEP", [[1, 2], [3, 4]], [30, 70], [45, 56], 1), "col_totals sum to 101"),
        (("AIBI_PROJECT", [1, "x"], [2, 3], 9), 'pop0, row 2: "x" is not a number'),
        (("AIBI_PROJECT", [1, 2], [2, 1], 9), "no growth to share out"),
        (("AIBI",), 'no function "AIBI"'),
    ],
)
def test_warnings_and_failures_come_as_text(arguments, warning):
    assert warning in check(*arguments)


def test_areas_are_named_where_their_names_are_given(monkeypatch):
    arguments = "AIBI_PROJECT", [100, None, 90, 50], [150, None, 80, 49], 300
    assert check(*arguments).startswith("Rows 3, 4: They moved against")
    assert xlproj_check_areas(["A", "", "B", 7], *arguments).startswith("B, 7: They moved against")
    assert xlproj_check_areas([None] * 4, *arguments) == check(*arguments)
    monkeypatch.setenv("XLPROJ_LANG", "pt")
    assert check(*arguments).startswith("Linhas 3, 4: Variaram no sentido oposto")


def test_help_lists_every_function():
    assert [row[0] for row in call("XLPROJ_HELP")[1:]] == list(FUNCTIONS)


def test_help_on_one_function():
    rows = call("XLPROJ_HELP", "saturation_newton")
    usage = "SATURATION_NEWTON(pops, years, [guess])"
    assert [row[0] for row in rows] == [usage, "pops", "years", "[guess]", "Result"]
    with pytest.raises(InputError, match="no function"):
        call("XLPROJ_HELP", "NOTHING")


@pytest.mark.parametrize("language", ["en", "pt"])
def test_help_fits_excels_255_characters(language, monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", language)
    texts = [text for name in FUNCTIONS for text in flat(call("XLPROJ_HELP", name))]
    assert max(map(len, texts)) <= 255
