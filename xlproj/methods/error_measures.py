"""How far estimates are from a count: the measures of Silva and Santos' study of Paraná."""

import numpy as np

from xlproj.methods.arrays import ROUNDING, Floats

THRESHOLDS = (5, 10, 20)


def measures(estimates: Floats, observed: Floats) -> dict[str, list[float]]:
    """Each measure for each column of ``estimates``. Relative measures are fractions.

    >>> measures(np.array([[110.0], [190.0]]), np.array([100.0, 200.0]))["SSE"]
    [200.0]
    """
    counts = observed[:, None]
    error = estimates - counts
    relative = error / counts
    values = {
        "N": np.full(estimates.shape[1], len(counts)),
        "SSE": (error**2).sum(axis=0),
        "RMSE": np.sqrt((error**2).mean(axis=0)),
        "RMSPE": np.sqrt((relative**2).mean(axis=0)),
        "MPE": relative.mean(axis=0),
        "MAPE": np.abs(relative).mean(axis=0),
        "MEDAPE": np.median(np.abs(relative), axis=0),
        "WAPE": np.abs(error).sum(axis=0) / counts.sum(),
        "MISALLOCATION": np.abs(estimates / estimates.sum(axis=0) - counts / counts.sum()).sum(
            axis=0
        )
        / 2,
    }
    for percent in THRESHOLDS:
        limit = percent / 100 + ROUNDING  # exactly 5% is not beyond 5%
        values[f"UNDER_{percent}"] = (relative < -limit).sum(axis=0)
        values[f"OVER_{percent}"] = (relative > limit).sum(axis=0)
        values[f"BEYOND_{percent}"] = (np.abs(relative) > limit).sum(axis=0)
    for percent in THRESHOLDS[:2]:
        values[f"SHARE_BEYOND_{percent}"] = values[f"BEYOND_{percent}"] / len(counts)
    return {key: column.tolist() for key, column in values.items()}
