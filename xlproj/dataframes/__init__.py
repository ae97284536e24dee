"""The commands on downloads, from Python, with DataFrames in and out."""

from xlproj.dataframes.projecting import project
from xlproj.dataframes.reading import Table, read

__all__ = ["Table", "project", "read"]
