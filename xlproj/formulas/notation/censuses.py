"""A series of counts, which many sheets start from."""

from dataclasses import dataclass

from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet
from xlproj.language import tr


@dataclass(frozen=True)
class Censuses:
    """Counts and their years, in order, of which the first ``count`` are in use.

    ``possible`` is the range of values that ``count`` can take as the user types.
    """

    pops: Quantity
    years: Quantity
    count: Quantity
    possible: range
    number: Quantity
    interval: Quantity

    def pop(self, number: object) -> str:
        return f"INDEX({self.pops:census},{number})"

    def year(self, number: object) -> str:
        return f"INDEX({self.years:census},{number})"

    def before_last(self, back: int) -> str:
        return f"{self.count}-{back}" if back else f"{self.count}"

    def without_last(self, s: Sheet) -> "Censuses":
        """The same series less its last census. Later steps of the sheet see only those."""
        count = s.whole(tr("Number of counts"), f"{self.count}-1")
        _limit(s, self.number, self.interval, count)
        pops, years = (
            s.people(tr("Count"), f"{self.pops}"),
            s.step(tr("Year"), f"{self.years}", "year"),
        )
        possible = range(max(1, self.possible.start - 1), self.possible.stop - 1)
        return Censuses(pops, years, count, possible, self.number, self.interval)


def censuses(s: Sheet, pops: Quantity, years: Quantity, least: int = 2) -> Censuses:
    """Set out a series of counts on the sheet, once, closing the gaps that blank places leave."""
    key = pops, years, least, s.conditions, s.in_use.get(Dim.AREA)
    if key not in s.histories:
        s.histories[key] = _set_out(s, pops, years, least)
    found: Censuses = s.histories[key]
    if Dim.TYPED in years.dims:
        _limit(s, found.number, found.interval, found.count)
    return found


def _set_out(s: Sheet, pops: Quantity, years: Quantity, least: int) -> Censuses:
    is_typed = Dim.TYPED in years.dims
    places = s.sizes[Dim.TYPED if is_typed else Dim.CENSUS]
    count = s.whole(tr("Number of counts"), f"COUNT({years:all})")
    s.require(f"{count}>={least}", tr("It needs at least {least} counts.", least=least))
    number = s.constants(tr("Number"), Dim.CENSUS, range(1, places + 1))
    interval = s.constants(tr("Number"), Dim.INTERVAL, range(1, places))
    if is_typed:
        with s.always():
            before = s.carried(tr("Counts before it"), Dim.TYPED, "0", "whole")
            before.following = f"{before}+COUNT({years})"
        rank = s.whole(tr("Number"), f"{before}+1")
        _limit(s, number, interval, count)
        place = s.whole(tr("Place as typed"), f"MATCH({number},{rank:typed},0)")
        years = s.headings[Dim.CENSUS] = s.step(tr("Year"), f"INDEX({years:typed},{place})", "year")
        pops = s.people(tr("Count"), f"INDEX({pops:typed},{place})")
    if places > 1:
        length = s.step(tr("Years between the counts"), f"{years:to}-{years:from}", "year")
        rising = f"OR({count}<2,MIN({length:all})>0)"
        s.require(rising, tr("The years of the counts must rise."))
    possible = range(least if is_typed else places, places + 1)
    return Censuses(pops, years, count, possible, number, interval)


def _limit(s: Sheet, number: Quantity, interval: Quantity, count: Quantity) -> None:
    s.in_use |= {Dim.CENSUS: f"{number}<={count}", Dim.INTERVAL: f"{interval}<{count}"}
