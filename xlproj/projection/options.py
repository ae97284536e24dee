"""What the user asks of a projection."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.readers import Tidy
from xlproj.readers.changes import Change
from xlproj.readers.indicators import Indicator
from xlproj.readers.records import Records

IBGE_FACTORS = "ibge-2024"
"""In place of a file of factors: those by size of town behind IBGE's estimates of 2024."""


@dataclass(frozen=True, kw_only=True)
class Options:
    """Those of ``xlproj project``, with its files already read."""

    years: Sequence[int]
    method: str = "blend"
    base: Sequence[int] | None = None
    since: int | None = None
    totals: Tidy | None = None
    adjust: bool = True
    factors: Tidy | str | None = None
    origins: Sequence[tuple[str, str]] = ()
    indicators: Sequence[Indicator] = ()
    official: Tidy | None = None
    only: Sequence[str] = ()
    changes: Sequence[Change] = ()
    regions: Records | None = None
    low: Tidy | None = None
    high: Tidy | None = None
