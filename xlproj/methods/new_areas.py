"""Areas that lack the earlier of the last two counts, where nothing says what they came from."""

import numpy as np

from xlproj.methods.arrays import Floats


def with_earlier_counts(counts: Floats) -> Floats:
    """Each new area is taken from all the others alike, so that it keeps its latest share.

    ``counts`` is areas x censuses within one parent, with zero for no count.

    >>> with_earlier_counts(np.array([[100.0, 150], [0, 50]])).tolist()
    [[75.0, 150.0], [25.0, 50.0]]
    """
    earlier, shares = counts[:, -2], counts[:, -1] / counts[:, -1].sum()
    is_new = earlier == 0
    filled = counts.copy()
    filled[:, -2] = np.where(is_new, shares * earlier.sum(), earlier * (1 - shares[is_new].sum()))
    filled[is_new, :-2] = 0
    return filled
