import inspect

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import xlproj
from tests.support.examples import GOOD_CALLS, LIMEIRA, LIMEIRA_SATURATION, LIMEIRA_YEARS, flat

POP0 = pd.Series({"x": 10, "y": 30})
POP1 = pd.Series({"x": 20, "y": 60})


@pytest.mark.parametrize("name", GOOD_CALLS)
def test_lower_case_functions_agree_with_call(name):
    result = getattr(xlproj, name.lower())(*GOOD_CALLS[name])
    cells = ["" if x != x else x for x in np.array(result, dtype=object).ravel().tolist()]
    assert cells == flat(xlproj.call(name, *GOOD_CALLS[name]))


def test_options_by_keyword_with_a_signature_and_help():
    result = xlproj.growth_curve([1, 2], [2000, 2010], [2020], method="geometric")
    assert isinstance(result, np.ndarray)
    assert result.tolist() == [[4]]
    assert str(inspect.signature(xlproj.saturation_newton)) == "(pops, years, guess=None)"
    assert "Newton" in xlproj.saturation_newton.__doc__
    with pytest.raises(TypeError):
        xlproj.saturation_newton(LIMEIRA, LIMEIRA_YEARS, gues=1)


def test_pandas_is_matched_by_label_and_keeps_its_index():
    result = xlproj.aibi_project(POP0, POP1[::-1], pd.Series({2020: 120, 2030: 160}))
    assert result.to_dict() == {2020: {"x": 30, "y": 90}, 2030: {"x": 40, "y": 120}}
    assert list(xlproj.aibi_coefficients(POP0, POP1)) == ["a", "b"]
    assert list(xlproj.logistic_share(POP0, POP1, 2000, 2010, [2020, 2020.5])) == [2020, 2020.5]


def test_other_labels_are_refused():
    with pytest.raises(xlproj.InputError, match="pop1: its index"):
        xlproj.aibi_project(POP0, POP1.rename({"y": "z"}), 120)


@pytest.mark.parametrize(
    "totals",
    [
        {"b": 90, "a": 25},
        pd.Series({"b": 90, "a": 25}),
        pd.DataFrame({2020: {"b": 90, "a": 25}}),
        pd.DataFrame({"state": ["b", "a"], 2020: [90, 25]}),
    ],
)
def test_totals_by_parent(totals):
    result = xlproj.aibi_project(POP0, POP1, totals, parents=pd.Series({"y": "b", "x": "a"}))
    assert result.iloc[:, 0].to_dict() == {"x": 25, "y": 90}


def test_totals_labelled_with_the_target_years_follow_those_labels():
    result = xlproj.logistic_project(
        POP0, POP1, 2000, 2010, [2020, 2030], pd.Series({2030: 160, 2020: 120})
    )
    assert result.sum().to_dict() == approx({2020: 120, 2030: 160})


def test_raking_matches_both_margins_by_label():
    seed = pd.DataFrame(1, index=["x", "y"], columns=["young", "old"])
    result = xlproj.ipf_rake(
        seed, pd.Series({"y": 70, "x": 30}), pd.Series({"old": 20, "young": 80})
    )
    assert result.loc["x"].to_dict() == approx({"young": 24, "old": 6})
    assert list(xlproj.ipf_report(seed, [30, 70], [80, 20]))[:2] == ["Step", "Cycle"]


def test_missing_values_are_spare_rows_or_errors():
    pop0 = pd.Series([10, None, 30, None], list("wxyz"), dtype="Int64")
    result = xlproj.aibi_project(pop0, 2 * pop0, 120)
    assert result[0].fillna(-1).to_dict() == {"w": 30, "x": -1, "y": 90, "z": -1}
    with pytest.raises(xlproj.InputError, match="pop0, row 2: the cell is blank"):
        xlproj.aibi_project(pop0, pop0.fillna(1) * 2, 120)


def test_one_town_gives_a_number_and_several_warn_of_those_unanswered():
    assert isinstance(xlproj.saturation_newton(LIMEIRA, LIMEIRA_YEARS), float)
    assert xlproj.saturation_exists(pd.Series(LIMEIRA, LIMEIRA_YEARS), LIMEIRA_YEARS) is True
    towns = pd.DataFrame([LIMEIRA, [3, 2, 1]], index=["Limeira", "falling"], columns=LIMEIRA_YEARS)
    with pytest.warns(xlproj.NoSolutionWarning, match="Row 2"):
        result = xlproj.saturation_newton(towns, towns.columns)
    assert result["Limeira"] == approx(LIMEIRA_SATURATION)
    assert np.isnan(result["falling"])
