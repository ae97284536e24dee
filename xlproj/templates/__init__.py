"""The workbooks that xlproj writes, in the current language. They come uncalculated."""

from collections.abc import Callable

from xlproj.templates import aibi

TEMPLATES: dict[str, Callable[[], bytes]] = {"aibi": aibi.build}
