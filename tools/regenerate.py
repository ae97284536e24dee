"""Rewrite the committed files that derive from the code: ``python -m tools.regenerate``."""

from pathlib import Path

from tools import catalog, ods, reference, stubs
from xlproj.books.templates import TEMPLATES
from xlproj.jobs.templates import calculated_template, template_with_formulas
from xlproj.language import LANGUAGES, use_language

ROOT = Path(__file__).parent.parent
WITH_FORMULAS = ("aibi", "saturation", "town")


def derived_files() -> dict[Path, bytes]:
    files = {stubs.PATH: stubs.text().encode()}
    for language in LANGUAGES:
        files[ROOT / "docs" / reference.PAGES[language]] = reference.page(language).encode()
        with use_language(language):
            for name in TEMPLATES:
                path = ROOT / "workbooks" / f"{name}-{language}.xlsx"
                files[path] = calculated_template(name)
            for name in WITH_FORMULAS:
                path = ROOT / "workbooks" / "no-add-in" / f"{name}-{language}.xlsx"
                files[path] = template_with_formulas(name)
    return files


def main() -> None:
    for text in catalog.update():
        print("To translate in xlproj/locale/pt_BR.po:", text)
    for path, content in derived_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
    ods.update()


if __name__ == "__main__":
    main()
