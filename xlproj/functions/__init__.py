"""The worksheet functions, each declared once, and the two ways of calling them by name."""

# Importing a family declares its functions; this order is the order of the help.
from xlproj.functions import aibi, logistic, saturation, curves  # noqa: F401, I001
from xlproj.functions import raking, raking_long, rounding  # noqa: F401
from xlproj.functions import age_sex, age_groups, symptomatic, accuracy, spatial, fpm  # noqa: F401
from xlproj.functions import adjustment, official, blend, changes, areas, estimates  # noqa: F401
from xlproj.functions import both_sexes, backtest, help, padding  # noqa: F401
from xlproj.calling.as_cell import call, call_from_cell
from xlproj.calling.declaration import FUNCTIONS

__all__ = ["FUNCTIONS", "call", "call_from_cell"]
