"""What the user asks of a projection."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.readers import Tidy
from xlproj.readers.indicators import Indicator


@dataclass(frozen=True, kw_only=True)
class Options:
    """Those of ``xlproj project``, with its files already read."""

    years: Sequence[int]
    method: str = "blend"
    base: Sequence[int] | None = None
    since: int | None = None
    totals: Tidy | None = None
    adjust: bool = True
    factors: Tidy | None = None
    origins: Sequence[tuple[str, str]] = ()
    indicators: Sequence[Indicator] = ()
