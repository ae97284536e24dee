"""The workbooks that xlproj writes, in the current language. They come uncalculated."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType

from xlproj.books.templates import age_sex, aibi, evaluation, saturation, symptomatic, town
from xlproj.language import N_


@dataclass(frozen=True)
class Template:
    """``entries`` names the module of this package that fills it in, if one does.

    Where it ``has_plain_form``, ``build(plain=True)`` gives a smaller workbook, from which the copy
    that needs no add-in is exported.
    """

    label: str
    build: Callable[..., bytes]
    entries: str = ""
    has_plain_form: bool = False


TEMPLATES = {
    "aibi": Template(
        N_("AiBi and logistic shares"), aibi.build, "aibi.entries", has_plain_form=True
    ),
    "saturation": Template(
        N_("Saturation: the 1957 sheet"), saturation.build, "saturation.entries"
    ),
    "town": Template(N_("A town's population study"), town.build, "town.entries"),
    "age-sex": Template(N_("Age and sex"), age_sex.build, "age_sex.entries"),
    "symptomatic": Template(N_("Symptomatic variables"), symptomatic.build, "symptomatic.entries"),
    "evaluation": Template(N_("Evaluation of estimates"), evaluation.build),
}
TEMPLATE_LABELS = {name: template.label for name, template in TEMPLATES.items()}


def filler(template: str) -> ModuleType | None:
    """The module that fills a template in from a projection. It is loaded only for that.

    Its ``entries(projection, by_age)`` gives the cells of each named range. ``TAKES`` names the
    options of ``project`` that the template follows, and ``SETTINGS`` gives those that it needs.
    It may also have:

    - ``IGNORES``: options that are let pass with a note, so that one command serves any template;
    - ``NEEDS``: options that a button must ask for;
    - ``ONE_AREA`` or ``ONE_YEAR``, if it holds no more;
    - ``ONLY_COUNTS``, if nothing of the projection is in it;
    - ``notes(projection, by_age)``: where its figures are not those of ``project``.
    """
    name = TEMPLATES[template].entries
    return import_module(f"{__name__}.{name}") if name else None


def ods_path(template: str, language: str) -> Path:
    """The template for LibreOffice Calc, which ``tools/ods.py`` makes ahead of time."""
    return Path(__file__).with_name("ods") / f"{template}-{language}.ods"
