"""Made-up figures for twelve towns in two states, the same in every version of Python and numpy."""

from random import Random

import numpy as np

_RANDOM = Random(0)


def _uniform(low, high, *shape):
    draws = [_RANDOM.random() for _ in range(np.prod(shape))]
    return low + (high - low) * np.reshape(draws, shape)


CODES = [2400109, 2400208, 2400307, 2400406, 2400505, 2400604]
CODES += [2500106, 2500205, 2500304, 2500403, 2500502, 2500601]
NAMES = [f"Vila {letter}" for letter in "ABCDEFGHIJKL"]
STATES = ["RN"] * 6 + ["PB"] * 6
YEARS, TARGETS = [2000, 2010, 2022], [2030, 2040]
AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]

_GROWTH = _uniform(0.97, 1.03, 12, 3) * [1, 1.2, 1.09]
POPS = (_uniform(6000, 40_000, 12, 1) * _GROWTH.cumprod(axis=1)).round()
TOTALS = (POPS[:, 2].sum() * np.array([1.06, 1.12])).round()
BY_STATE = POPS.reshape(2, 6, 3).sum(axis=1)
STATE_TOTALS = (BY_STATE[:, 2:] * [[1.05, 1.1], [1.07, 1.14]]).round()
OBSERVED = (POPS[:, 2] * _uniform(1.02, 1.1, 12)).round()
BIRTHS = (np.column_stack([POPS, OBSERVED]) * _uniform(0.018, 0.021, 12, 4)).round()
FACTORS = _uniform(1.01, 1.06, 12).round(3)
NEIGHBOURS = [[CODES[a], CODES[b]] for a in range(12) for b in (a + 1, a + 3) if b < 12]


def _by_age(pops):
    shares = np.linspace(1, 0.3, 17) * _uniform(0.9, 1.1, 12, 17)
    return (pops[:, None] * shares / shares.sum(axis=1, keepdims=True)).round()


EARLIER_AGES, LATER_AGES = _by_age(POPS[:, 1]), _by_age(POPS[:, 2])
FUTURE_AGES = _by_age(OBSERVED)
