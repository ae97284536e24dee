"""The warnings of a workbook's calls, each with the cells that gave it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlproj.calling.invocation import Invocation
from xlproj.cells.layout import Axis
from xlproj.cells.text import listed
from xlproj.errors import NoSolutionWarning
from xlproj.hosts.headless.failures import place_of
from xlproj.language import LANGUAGES, tr, use_language
from xlproj.xlsx.addresses import Area, Position


@dataclass(frozen=True)
class Notice:
    text: str
    cells: Sequence[tuple[str, Position]]

    def __str__(self) -> str:
        places = listed([place_of(sheet, Area.at(at)) for sheet, at in self.cells])
        return tr("{places}: warning: {text}", places=places, text=self.text)


def list_warnings(
    calls: Iterable[tuple[str, Position, Invocation]], names: Sequence[str]
) -> list[Notice]:
    """``names`` serve the calls that have just as many areas."""
    cells: dict[str, dict[tuple[str, Position], None]] = defaultdict(dict)
    for sheet, position, call in calls:
        fits = Axis.AREAS in call.layout.used and call.layout.extent(Axis.AREAS) == len(names)
        for warning in call.warnings(names if fits else ()):
            if not isinstance(warning, NoSolutionWarning):  # those are failures
                cells[warning.text][sheet, position] = None
    return [Notice(text, list(places)) for text, places in cells.items()]


def ways_to_say_all_is_well() -> tuple[str, ...]:
    """How a green status begins. A workbook may be in another language than the command."""
    texts = []
    for language in LANGUAGES:
        with use_language(language):
            texts.append(tr("All checks pass."))
    return tuple(texts)
