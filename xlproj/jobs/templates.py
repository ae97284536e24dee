"""Writing a template."""

from pathlib import Path

from xlproj import files
from xlproj.books.templates import TEMPLATES, ods_path
from xlproj.hosts.add_in_link import linked_to_add_in
from xlproj.hosts.headless import recalculate
from xlproj.language import current_language
from xlproj.version import __version__


def uncalculated_template(name: str) -> bytes:
    return linked_to_add_in(TEMPLATES[name].build())


def calculated_template(name: str) -> bytes:
    return recalculate(uncalculated_template(name)).package.to_bytes()


def template_with_formulas(name: str) -> bytes:
    """The template that needs no add-in, from its ``plain`` form if it has one.

    It holds no date, so that the same code makes the same copy.
    """
    from xlproj.formulas import copy_with_formulas

    template = TEMPLATES[name]
    data = template.build(plain=True) if template.has_plain_form else template.build()
    return copy_with_formulas(recalculate(data), __version__, None, is_blank=True)[0]


def new_workbook(template: str, output: Path) -> None:
    files.check_new_output(output)
    files.require_suffix(output, ".xlsx", ".ods")
    if output.suffix.lower() == ".ods":
        data = ods_path(template, current_language()).read_bytes()
    else:
        data = calculated_template(template)
    files.write_atomically(output, data)
