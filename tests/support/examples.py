"""Figures printed in the papers, and access to the shared census data."""

from pathlib import Path

import pandas as pd
import pytest

from xlproj.functions import FUNCTIONS

ROOT = Path(__file__).parents[2]
SHARED_DATA = ROOT.parent / "shared" / "data"

# Corrêa, Myrrha and Fígoli (2011), Table 1.
POP_1991 = [10733, 11535, 2616, 2941, 2439, 8687, 2710, 11447]
POP_2000 = [10867, 11626, 2867, 2650, 2670, 9399, 2847, 8006]
POP_2010 = [10844, 11549, 3308, 2854, 2607, 10381, 2590, 7171]
TOTAL_2010 = 49711.389366
# Its Tables 3, 4 and 6, and the same inputs worked through the paper's equations.
SPLIT_AIBI = [11022.21, 11731.41, 3157.74, 2414.29, 2937.57, 10223.72, 3005.69, 5218.77]
PLAIN_AIBI = [10942.17, 11677.05, 3007.80, 2486.77, 2799.58, 9798.39, 2923.85, 6075.80]
LOGISTIC = [11014.17, 11724.96, 3172.16, 2354.58, 2950.81, 10226.13, 3007.40, 5261.18]
LOGISTIC_AS_PRINTED = [10606.57, 11347.38, 2798.29, 2586.49, 2606.01, 9173.75, 2778.77, 7814.13]

# Dias de Moraes (1957), Quadro I.
LIMEIRA = [12438, 17241, 27962]
LIMEIRA_YEARS = [1934, 1940, 1950]
LIMEIRA_SATURATION = 82849.7337


def column(values):
    return [[value] for value in values]


def flat(rows):
    return [cell for row in rows for cell in row]


GOOD_CALLS = {name: function.example for name, function in FUNCTIONS.items()}
"""A call that works for every function, which each host must answer as ``xlproj.call`` does."""


def shared_path(name):
    if not (SHARED_DATA / name).exists():
        pytest.skip(f"../shared/data/{name} is absent")
    return SHARED_DATA / name


def shared_table(name):
    return pd.read_csv(shared_path(name))
