"""The options of ``project``, as a list that the user may open and need not."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from xlproj.buttons.steps import Cancelled, Talk, answer, confirm, opened, pick, tell
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.projection.options import IBGE_FACTORS
from xlproj.projection.sharing import METHODS
from xlproj.projection.years import years_in
from xlproj.readers import Choices
from xlproj.readers.sheets import Chosen

Settings = dict[str, Any]
"""Fields of a ``ProjectRequest``."""


@dataclass(frozen=True)
class Option:
    """``ask`` is given the settings so far, and a title: what a file must hold, or the label."""

    label: str
    ask: Callable[[str, Settings], Talk[Any]]
    title: str = ""


def _file(title: str, settings: Settings) -> Talk[Chosen]:
    return Chosen((yield from opened(title, many=False))[0], Choices())


def _files(title: str, settings: Settings) -> Talk[list[Chosen]]:
    return [Chosen(path, Choices()) for path in (yield from opened(title))]


def _method(title: str, settings: Settings) -> Talk[str]:
    """Only the blend and the regressions take indicators, and the regressions need them."""
    has_indicators = bool(settings.get("indicators"))
    keys = [k for k, x in METHODS.items() if k == "blend" or bool(x.regression) == has_indicators]
    question = tr("Which method? The blend is recommended, and plain AiBi is the official one.")
    return (yield from pick(question, [(tr(METHODS[key].label), key) for key in keys]))


def _factors(title: str, settings: Settings) -> Talk[Any]:
    kinds = [(tr("IBGE's of 2024, by size of municipality"), True), (tr("From a file"), False)]
    return IBGE_FACTORS if (yield from pick(title, kinds)) else (yield from _file(title, settings))


def _adjust(title: str, settings: Settings) -> Talk[bool]:
    return (yield from confirm(tr("Scale the counts to the parents' totals of their years?")))


def _base(title: str, settings: Settings) -> Talk[list[int]]:
    return (yield from years(tr("The two counts to start from, such as 2010 2022:"), count=2))


def _since(title: str, settings: Settings) -> Talk[int]:
    return (yield from years(tr("Ignore the counts before this year:"), count=1))[0]


OPTIONS = {
    "method": Option(N_("Method"), _method),
    "changes": Option(
        N_("Changes that you know of: a factory, a dam"),
        _file,
        N_("Changes: a column of areas, one headed year, and one headed add or set"),
    ),
    "regions": Option(
        N_("Regions to sum by"), _file, N_("Regions: a column of areas, and one for each grouping")
    ),
    "low": Option(N_("Low totals of the parents"), _file),
    "high": Option(N_("High totals of the parents"), _file),
    "indicators": Option(N_("Indicators: births, deaths, voters"), _files),
    "totals": Option(N_("The parents' projection"), _file),
    "official": Option(N_("The official estimate"), _file),
    "factors": Option(N_("Factors for the undercount"), _factors),
    "origins": Option(N_("Origins of new areas"), _file),
    "adjust": Option(N_("Scaling of the counts"), _adjust),
    "base": Option(N_("The two counts to start from"), _base),
    "since": Option(N_("The first count to use"), _since),
}


def asked(name: str, settings: Settings) -> Talk[Any]:
    option = OPTIONS[name]
    return (yield from option.ask(tr(option.title or option.label), settings))


def changed(settings: Settings, offered: Collection[str]) -> Talk[Settings]:
    """With one more option, or with none. Cancelling here leaves them as they were."""
    choices = [(_shown(name, settings), name) for name in OPTIONS if name in offered]
    if settings:
        choices.append((tr("Clear the options"), ""))
    with suppress(Cancelled):
        name = yield from pick(tr("Which option?"), choices)
        return settings | {name: (yield from asked(name, settings))} if name else {}
    return settings


def summary(settings: Mapping[str, Any]) -> list[str]:
    return [_shown(name, settings) for name in OPTIONS if name in settings]


def years(question: str, usual: str = "", count: int | None = None) -> Talk[list[int]]:
    """It asks until they are years, and as many as ``count`` if that is given."""
    while True:
        usual = yield from answer("ask", question, usual)
        try:
            if len(found := years_in(usual)) == (count or len(found)):
                return found
            cause = tr("Give {count} {count:year|years}.", count=count)
        except InputError as error:
            cause = str(error)
        yield from tell("complain", cause)


def _shown(name: str, settings: Mapping[str, Any]) -> str:
    label = tr(OPTIONS[name].label)
    if name not in settings:
        return label
    value = tr(METHODS[settings[name]].label) if name == "method" else _as_text(settings[name])
    return f"{label.partition(':')[0]}: {value}"


def _as_text(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_as_text, value))
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    return value.path.name if isinstance(value, Chosen) else str(value)
