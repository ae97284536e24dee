"""Slips in age-sex, symptomatic and evaluation, and the words in which any template names one."""

import pytest

from tests.support import spoiling
from xlproj.books.filling import calculated_with
from xlproj.language import use_language

PASSES = "Todas as verificações passaram."


def status(template, **changes):
    """Each change is given the example's rows of that input, and the whole example."""
    data, example = spoiling.example(template)
    entries = {name: change(example.values(name), example) for name, change in changes.items()}
    with use_language("pt"):
        result = calculated_with(data, entries).result
    assert spoiling.jargon(result) == []
    return result.values("status")[0][0]


def times(factor, row=0, column=0, decimals=0):
    def change(rows, _):
        rows[row][column] = round(rows[row][column] * factor, decimals)
        return rows

    return change


def backwards(rows, _):
    return rows[::-1]


def those_of(name):
    return lambda _, example: example.values(name)


def twice(rows, _):
    return [*rows, rows[0]]


@pytest.mark.parametrize(
    ("template", "changes", "text"),
    [
        ("age-sex", {"men_seed": times(10, 2, 6)}, "grupo etário nº 7 destoa"),
        ("age-sex", {"women_age_totals": times(0.1, 3)}, "A área maior: O grupo etário nº 4"),
        ("age-sex", {"men_age_totals": backwards, "women_age_totals": backwards}, "ordem inversa"),
        ("age-sex", {"men_age_totals": lambda rows, _: rows[:-1]}, "80+"),
        ("age-sex", {"men_earlier": times(0.001, decimals=3)}, "fração"),
        ("age-sex", {"women_earlier": backwards, "women_seed": backwards}, "na mesma ordem"),
        (
            "age-sex",
            {
                "men_age_totals": those_of("women_age_totals"),
                "women_age_totals": those_of("men_age_totals"),
            },
            "colunas estão trocadas",
        ),
        ("age-sex", {"area_targets": lambda *_: [5e5] * 8}, "só são seguidos pelo método Coortes"),
        ("age-sex", {"target_year": times(0.5)}, "três anos"),
        ("symptomatic", {"target_indicators": times(10, 1, 1)}, "Área 2: Uma variável"),
        ("symptomatic", {"later_indicators": backwards}, "na ordem das áreas"),
        ("symptomatic", {"earlier_count": times(0.046)}, "Área 1"),
        ("symptomatic", {"earlier_count": those_of("later_count")}, "de 2000 e 2007 são iguais"),
        ("symptomatic", {"parent_total": times(1.5)}, "Um total equivale a 155%"),
        ("symptomatic", {"parent_official": lambda *_: 186_000}, "falta a estimativa"),
        ("symptomatic", {"both_years": lambda *_: [[2007, 2000]]}, "devem crescer"),
        ("evaluation", {"observed": backwards}, "na mesma ordem"),
        ("evaluation", {"observed": times(0.1, 1)}, ": Angicos: Um número é muitas vezes"),
        (
            "evaluation",
            dict.fromkeys(("area_codes", "area_names", "observed", "estimates"), twice),
            "aparece duas vezes",
        ),
    ],
)
def test_a_slip_has_a_warning_of_its_own(template, changes, text):
    assert text in status(template, **changes)


@pytest.mark.parametrize(
    ("template", "name", "spoiler"),
    [
        ("age-sex", "women_seed", "blank"),
        ("age-sex", "men_earlier", "zeros"),
        ("symptomatic", "earlier_indicators", "cleared"),
        ("symptomatic", "target_year", "small"),
        ("evaluation", "estimates", "zeros"),
        ("town", "years", "alike"),
        ("saturation", "counts", "backwards"),
    ],
)
def test_no_cell_names_an_argument_when_a_call_fails(template, name, spoiler):
    result = spoiling.spoilt(template, name, spoiler)
    assert not result.values("status")[0][0].startswith(PASSES)
    assert spoiling.jargon(result) == []
