"""The .ods templates, which a real Calc with our extension makes from their .xlsx form."""

import hashlib
import sys
import tempfile
import zipfile
from pathlib import Path

from tools.calc import add_extension, running_calc
from xlproj.books.templates import TEMPLATES, ods_path
from xlproj.hosts.add_in_link import prefix_calls
from xlproj.hosts.libreoffice import SERVICE
from xlproj.hosts.libreoffice.extension import build_extension
from xlproj.hosts.libreoffice.office import Office
from xlproj.language import LANGUAGES, use_language
from xlproj.xlsx.package import Package


def source(template: str, language: str) -> bytes:
    with use_language(language):
        package = Package(TEMPLATES[template].build(for_calc=True))
    prefix_calls(package, f"{SERVICE.upper()}.")
    return package.to_bytes()


def fingerprint(data: bytes) -> bytes:
    """Kept as the comment of the .ods archive, since Calc never saves the same bytes twice."""
    return hashlib.sha256(b"".join(Package(data).parts.values())).hexdigest().encode()


def stale(language: str) -> list[str]:
    def is_current(template: str) -> bool:
        if not (path := ods_path(template, language)).exists():
            return False
        with zipfile.ZipFile(path) as archive:
            return archive.comment == fingerprint(source(template, language))

    return [template for template in TEMPLATES if not is_current(template)]


def update() -> None:
    for language in LANGUAGES:
        if templates := stale(language):
            with tempfile.TemporaryDirectory() as folder:
                _convert(templates, language, Path(folder))


def _convert(templates: list[str], language: str, folder: Path) -> None:
    if not (office := Office.find()):
        raise SystemExit("The .ods templates have changed, and rewriting them needs LibreOffice.")
    add_extension(office, folder, build_extension(sys.executable))
    with running_calc(office, folder, XLPROJ_LANG=language) as calc:
        for template in templates:
            draft, path = folder / f"{template}.xlsx", ods_path(template, language)
            draft.write_bytes(data := source(template, language))
            calc.open(draft.as_uri(), hidden=False)  # a hidden one loses its frozen headers
            calc.finish_template()
            calc.recalculate()
            calc.fit_print_ranges()
            if errors := calc.errors():
                raise SystemExit(f"{template} has errors in Calc: {errors}")
            calc.save(path.as_uri(), "calc8")
            with zipfile.ZipFile(path, "a") as archive:
                archive.comment = fingerprint(data)
