"""Users' files, as downloaded or typed, to a tidy table of areas."""

from xlproj.readers.joining import read_files
from xlproj.readers.tidy import Area, Choices, Heading, Tidy

__all__ = ["Area", "Choices", "Heading", "Tidy", "read_files"]
