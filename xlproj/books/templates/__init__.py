"""The workbooks that xlproj writes, in the current language. They come uncalculated."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from xlproj.books.templates import age_sex, aibi, evaluation, saturation, symptomatic, town
from xlproj.language import N_


@dataclass(frozen=True)
class Template:
    label: str
    build: Callable[..., bytes]


TEMPLATES = {
    "aibi": Template(N_("AiBi and logistic shares"), aibi.build),
    "saturation": Template(N_("Saturation: the 1957 sheet"), saturation.build),
    "town": Template(N_("A town's population study"), town.build),
    "age-sex": Template(N_("Age and sex"), age_sex.build),
    "symptomatic": Template(N_("Symptomatic variables"), symptomatic.build),
    "evaluation": Template(N_("Evaluation of estimates"), evaluation.build),
}
TEMPLATE_LABELS = {name: template.label for name, template in TEMPLATES.items()}


def ods_path(template: str, language: str) -> Path:
    """The template for LibreOffice Calc, which ``tools/ods.py`` makes ahead of time."""
    return Path(__file__).with_name("ods") / f"{template}-{language}.ods"
