"""Maximum flows, alike in every scipy that we allow."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlproj.methods.arrays import Indices


def maximum_flow(
    origins: Indices, ends: Indices, capacities: NDArray[Any], source: int, sink: int
) -> NDArray[np.int32]:
    """The net flow along each edge, in whole units. ``sink`` is the last node."""
    from scipy.sparse import csgraph, csr_array

    # Before 1.15, scipy takes no wider index, and answers with a matrix of one row.
    edges = origins.astype(np.int32), ends.astype(np.int32)
    graph = csr_array((capacities.astype(np.int32), edges), shape=(sink + 1, sink + 1))
    return np.ravel(csgraph.maximum_flow(graph, source, sink).flow[edges])
