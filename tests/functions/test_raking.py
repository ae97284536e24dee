import numpy as np
import ot
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from ipfn.ipfn import ipfn
from pytest import approx
from scipy.optimize import linprog

from xlproj import InputError, NoSolutionError, call, ipf_rake

SEED = [[1, 2], [3, 4]]
SHAPES = array_shapes(min_dims=2, max_dims=2, max_side=5)


def rake(*arguments):
    return np.array(call("IPF_RAKE", *arguments))


def assert_margins(table, rows, columns):
    assert table.sum(axis=1) == approx(rows, rel=1e-9, abs=0)
    assert table.sum(axis=0) == approx(columns, rel=1e-9, abs=0)


def test_agrees_with_ipfn_and_pot():
    seed, target = np.random.default_rng(2012).lognormal(3, 1, (2, 30, 7))
    rows, columns = target.sum(axis=1), target.sum(axis=0)
    table = rake(seed, rows, columns)
    by_ipfn = ipfn(
        seed.copy(), [rows, columns], [[0], [1]], convergence_rate=1e-12, rate_tolerance=0
    )
    assert table == approx(by_ipfn.iteration(), rel=1e-7)
    assert table == approx(ot.sinkhorn(rows, columns, -np.log(seed), 1), rel=1e-7)


@pytest.mark.parametrize("spread", [0.1, 1, 2])
@pytest.mark.parametrize("zeros", [0, 0.6])
def test_a_large_table_reaches_the_same_limit_by_longer_steps(spread, zeros):
    random = np.random.default_rng(1940)
    seed = random.lognormal(3, spread, (2000, 30)) * (random.random((2000, 30)) >= zeros)
    limit = seed * random.lognormal(0, spread, (2000, 1)) * random.lognormal(0, spread, 30)
    table = ipf_rake(seed, limit.sum(axis=1), limit.sum(axis=0))
    assert_margins(table, limit.sum(axis=1), limit.sum(axis=0))
    np.testing.assert_allclose(table, limit, rtol=1e-7)


def test_the_limit_is_reached_when_it_needs_further_zeros():
    assert rake([[1, 1], [0, 1]], [10, 10], [10, 10]).tolist() == [[10, 0], [0, 10]]
    assert rake(np.triu(np.ones((30, 30))), [0.1] * 30, [0.1] * 30) == approx(
        0.1 * np.eye(30), abs=1e-15
    )


def test_a_zero_margin_is_fine():
    assert rake(SEED, [0, 70], [30, 40]) == approx(np.array([[0, 0], [30, 40]]))
    assert not rake(SEED, [0, 0], [0, 0]).any()


@pytest.mark.parametrize(
    ("seed", "rows", "columns"),
    [
        ([[1, 1], [1e-12, 1]], [10, 10], [10, 10]),
        ([[1, 1], [0, 1]], [10.001, 10], [10, 10.001]),
        ([[1, 1, 1], [0, 1, 1]], [1e8 + 1, 2e8], [1e8, 1e8, 1e8 + 1]),
    ],
)
def test_tables_on_which_plain_scaling_creeps(seed, rows, columns):
    table = rake(seed, rows, columns)
    assert_margins(table, rows, columns)
    odds = table[0, 1] * table[1, 0] / (table[0, 0] * table[1, 1])
    assert odds == approx(seed[1][0], rel=1e-6, abs=0)


def test_differing_sums_need_keep():
    with pytest.raises(InputError, match="100, but col_totals sum to 101"):
        rake(SEED, [30, 70], [45, 56])
    assert_margins(
        rake(SEED, [30, 70], [45, 56], None, None, "rows"), [30, 70], [4500 / 101, 5600 / 101]
    )
    assert_margins(rake(SEED, [30, 70], [45, 56], None, None, "Colunas"), [30.3, 70.7], [45, 56])


@pytest.mark.parametrize("seed", [SEED, [[1, 0], [0, 1]]])
def test_a_gap_within_the_tolerance_is_accepted(seed):
    table = rake(seed, [30, 70], [30.02, 70.01], 0.05)
    assert table.sum(axis=1) == approx([30, 70], abs=0.05)
    assert table.sum(axis=0) == approx([30.02, 70.01], abs=0.05)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[0, 2], [0, 4]], [30, 70], [10, 90]), "column 1: all zero"),
        (([[1, 2], [None, None], [0, 0]], [30, None, 70], [10, 90]), "row 3: all zero"),
        (([[1, 0], [0, 1]], [30, 70], [50, 50]), "row 2 must hold 70, but can use only column 2"),
        (([[1, 0], [1, 1]], [30, 70], [0, 100]), "row 1: zero in every column whose total"),
        (([[1, 0], [0, 1]], [1e8, 5], [1e8 + 1e-3, 5 - 1e-3]), "zeros in seed forbid"),
        (
            ([[1, 1, 1]] + [[1, 1, 0]] * 50, [1] * 51, [20, 21, 10]),
            "column 3 must hold 10, but can use only row 1, with a total of 1",
        ),
        ((np.arange(1, 601).reshape(200, 3), [0.3] * 200, [10.1, 20.2, 29.7], 1e-20), "finer"),
        ((SEED, [30, 70], [45, 55], None, 1), "A solution exists, but convergence is slow"),
        (([[1, 1], [0, 1]], [11, 10], [10, 11], None, 5), "slow: after 5 cycle"),
    ],
)
def test_impossible_zeros_are_told_from_slow_convergence(arguments, message):
    with pytest.raises(NoSolutionError, match=message):
        rake(*arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, None], [3, 4]], [30, 70], [45, 55]), "seed, row 1, column 2: the cell is blank"),
        (([[1, 2], [-3, 4]], [30, 70], [45, 55]), "seed, row 2, column 1: -3 is negative"),
        ((SEED, [30, 70], [45, 50, 5]), "seed has 2 entries where col_totals has 3"),
        ((SEED, [30, 70], [45, 55], 0), "tolerance: 0 must be above zero"),
        ((SEED, [30, 70], [45, 55], None, 2.5), "max_cycles: 2.5 must be a whole number"),
        ((SEED, [30, 70], [0, 0], None, None, "rows"), "all zero cannot be scaled"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        rake(*arguments)


def test_steps_adjust_rows_first():
    steps = [np.array(call("IPF_STEP", SEED, [30, 70], [60, 40], n)) for n in range(3)]
    assert steps[0].tolist() == SEED
    assert steps[1] == approx(np.array([[10, 20], [30, 40]]))
    assert steps[2] == approx(np.array([[15, 40 / 3], [45, 80 / 3]]))


def test_the_report_gives_the_gaps_of_each_step():
    header, *log = call("IPF_REPORT", SEED, [30, 70], [60, 40], 0.05)
    assert len(header) == 5
    assert log[0] == [1, 1, "rows", approx(0), approx(20)]
    assert log[1] == [2, 1, "columns", approx(5 / 3), approx(0)]
    assert max(log[-1][3:]) <= 0.05 < max(log[-2][3:])
    last_step = call("IPF_STEP", SEED, [30, 70], [60, 40], len(log))
    assert rake(SEED, [30, 70], [60, 40], 0.05) == approx(np.array(last_step))


def test_the_report_shows_an_unfinished_fit():
    arguments = (SEED, [30, 70], [60, 40], None, 2)
    assert len(call("IPF_REPORT", *arguments)) == 5
    assert "convergence is slow" in call("XLPROJ_CHECK", "IPF_REPORT", *arguments)[0][0]


@given(st.data(), SHAPES, st.floats(1e-3, 1e6))
def test_a_scaled_seed_is_recovered_in_any_order(data, shape, scale):
    seed = data.draw(arrays(float, shape, elements=st.floats(0.01, 1e4)))
    u, v = (data.draw(arrays(float, size, elements=st.floats(0.1, 10))) for size in shape)
    target = u[:, None] * seed * v
    order = data.draw(st.permutations(range(shape[0])))
    table = rake(scale * seed[order], target.sum(axis=1)[order], target.sum(axis=0))
    assert table == approx(target[order], abs=1e-7 * target.sum())


@settings(max_examples=150)
@given(st.data(), SHAPES)
def test_zeros_are_judged_as_a_linear_programme_judges_them(data, shape):
    seed, target = data.draw(
        arrays(int, (2, *shape), elements=st.integers(0, 3), fill=st.nothing())
    )
    assume(seed.any())
    rows, columns = target.sum(axis=1), target.sum(axis=0)
    i, j = np.nonzero(seed)
    sums = np.vstack([i == np.arange(shape[0])[:, None], j == np.arange(shape[1])[:, None]])
    if linprog(np.zeros(len(i)), A_eq=sums, b_eq=[*rows, *columns]).success:
        table = rake(seed, rows, columns)
        assert_margins(table, rows, columns)
        assert not table[seed == 0].any()
    else:
        with pytest.raises(NoSolutionError, match="zero"):
            rake(seed, rows, columns)
