import numpy as np
import pytest

from xlproj.csv_text import as_csv, blocks_as_csv


@pytest.mark.parametrize("largest", [0, 9, 10, 255, 256, 65_535, 65_536, 2**32, 10**15])
def test_the_quick_writer_agrees_with_the_csv_module(largest):
    counts = np.random.default_rng(largest).integers(0, largest + 1, (4, 5)) // [1, 7, 99, 1, 1000]
    counts[0, 0] = largest
    labels, keys = [("=1", 'São "A", B'), ("2", "two\nlines, 100%d")], ["M", "F"]
    starts = [(*own, key) for own in labels for key in keys]
    rows = [(*start, *row) for start, row in zip(starts, counts.tolist(), strict=True)]
    assert blocks_as_csv(["code"], labels, keys, counts) == as_csv([["code"], *rows])
