"""What the demand for water and sewerage rests on: the inputs, their usual values and limits."""

from dataclasses import dataclass, replace

from xlproj.books.kit.pages import Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town.workings import Trouble, Workings
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted


@dataclass(frozen=True)
class Assumption:
    """A value outside ``least`` and ``most`` is taken for a slip, such as 25 for 25%, unless it
    is zero and ``or_zero`` allows that.

    One that ``moves`` has two cells, its first value and its target, and a target year.
    """

    name: str
    label: str
    usual: float
    look: str
    least: float
    most: float
    moves: bool = False
    or_zero: bool = False

    @property
    def first(self) -> str:
        return f"INDEX({self.name},1,1)" if self.moves else self.name

    @property
    def target(self) -> str:
        return f"INDEX({self.name},1,2)"

    @property
    def year(self) -> str:
        """In which the target is reached."""
        return f'IF({self.name}_year="",last_year,{self.name}_year)'

    def in_year(self, year: str) -> str:
        """On a straight line from the first value to the target, and then steady."""
        return f"{self.name}_start+{self.name}_step*MIN({year}-first_year,{self.name}_span)"

    @property
    def remark(self) -> str:
        """A formula that marks a value which nobody has changed."""
        untouched = f"ABS(N({self.first})-{self.usual:.9f})<10^-6"
        if self.moves:
            untouched = f'AND({untouched},{self.target}="")'
        text = tr("Usual value: check it") if self.usual else tr("Not given: taken as zero")
        return f'IFERROR(IF({untouched},{quoted(text)},""),"")'


MOVING = tuple(
    replace(x, moves=True)
    for x in (
        Assumption("water_coverage", N_("Water coverage"), 1, "percent", 0.02, 1, or_zero=True),
        Assumption("use_per_head", N_("Use per head (L a day)"), 150, "tenth", 10, 1500),
        Assumption(
            "loss_rate",
            N_("Losses, of the water produced"),
            0.25,
            "percent",
            0.02,
            0.9,
            or_zero=True,
        ),
        Assumption("sewer_coverage", N_("Sewer coverage"), 1, "percent", 0, 1),
        Assumption("sewer_km", N_("Length of sewer (km)"), 0, "tenth", 0, 100_000),
        Assumption("floating_people", N_("Floating population"), 0, "count", 0, 10**7),
        Assumption("people_per_household", N_("People per household"), 2.8, "decimal", 1, 15),
    )
)
STEADY = (
    Assumption("day_peak", N_("Peak-day factor, K1"), 1.2, "decimal", 1, 5),
    Assumption("hour_peak", N_("Peak-hour factor, K2"), 1.5, "decimal", 1, 6),
    Assumption("return_rate", N_("Return to the sewer, C"), 0.8, "percent", 0.1, 1),
    Assumption("infiltration", N_("Infiltration (L/s a km)"), 0.1, "decimal", 0, 5),
    Assumption("storage_share", N_("Storage, of the peak day's volume"), 1 / 3, "percent", 0.02, 3),
)
ASSUMPTIONS = {x.name: x for x in (*MOVING, *STEADY)}


def header() -> list[str]:
    return [tr("Assumption"), tr("First year"), tr("Target"), tr("Year of the target")]


def write(page: Page, header_row: int) -> int:
    """Returns the last row."""
    page.header(f"A{header_row}", [*header(), ""], text_columns=1)
    for row, x in enumerate(ASSUMPTIONS.values(), header_row + 1):
        page.put(f"A{row}", tr(x.label))
        page.put(f"B{row}", x.usual, f"input {x.look}")
        page.name(x.name, f"B{row}:C{row}" if x.moves else f"B{row}")
        if x.moves:
            page.put(f"C{row}", None, f"input {x.look}")
            page.put(f"D{row}", None, "input", f"{x.name}_year")
        page.label(f"E{row}", "=" + x.remark, "quiet small indented")
    page.validate(f"B{header_row + 1}:D{row}")
    return row


def yearly_steps(work: Workings) -> None:
    """What ``Assumption.in_year`` reads."""
    for x in MOVING:
        work.cell(f"{x.name}_start", f"N({x.first})")
        work.cell(f"{x.name}_span", f"IFERROR(MAX(1,{x.year}-first_year),1)")
        step = f"({x.target}-{x.name}_start)/{x.name}_span"
        work.cell(f"{x.name}_step", f"IF(ISNUMBER({x.target}),{step},0)")


def faults() -> list[Trouble]:
    return [trouble for x in ASSUMPTIONS.values() for trouble in _faults_of(x)]


def _faults_of(x: Assumption) -> list[Trouble]:
    def is_wrong(cell: str, *, may_be_blank: bool) -> str:
        fits = f"AND({cell}>={x.least},{cell}<={x.most})"
        if x.or_zero:
            fits = f"OR({cell}=0,{fits})"
        otherwise = f'{cell}<>""' if may_be_blank else "TRUE"
        return f"IFERROR(IF(ISNUMBER({cell}),NOT({fits}),{otherwise}),TRUE)"

    def shown(limit: float) -> str:
        return quoted(f"{limit:.0%}") if x.look == "percent" else number(f"{limit}")

    text = tr("{label}: type a number from {least} to {most}.")
    if x.look == "percent":
        text = tr("{label}: type a percentage from {least} to {most}, with its sign, such as 25%.")
    label = quoted(tr(x.label))
    limits = sentence(text, label=label, least=shown(x.least), most=shown(x.most))
    wrong = is_wrong(x.first, may_be_blank=x.least == 0 and x.look != "percent")
    if not x.moves:
        return [(wrong, limits)]
    year = f"{x.name}_year"
    dated = tr("{label}: a target year needs a target, and must come after {year}.")
    return [
        (f"OR({wrong},{is_wrong(x.target, may_be_blank=True)})", limits),
        (
            f'AND({year}<>"",OR({x.target}="",N({year})<=N(first_year),N({year})>N(first_year)+100))',
            sentence(dated, label=label, year="first_year"),
        ),
    ]
