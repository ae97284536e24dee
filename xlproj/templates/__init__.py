"""The workbooks that xlproj writes, in the current language. They come uncalculated."""

from collections.abc import Callable
from dataclasses import dataclass

from xlproj.language import N_
from xlproj.templates import aibi


@dataclass(frozen=True)
class Template:
    label: str
    build: Callable[[], bytes]


TEMPLATES = {"aibi": Template(N_("AiBi and logistic shares"), aibi.build)}
TEMPLATE_LABELS = {name: template.label for name, template in TEMPLATES.items()}
