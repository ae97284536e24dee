"""What a PDF of a workbook has on each page."""

import re
import shutil
import statistics
import subprocess

import pytest
from lxml import etree

SMALLEST_POINTS = 8
TO_FILL_IN = ("Parâmetros", "Fontes", "Alterações", "Distritos")


def pages(path):
    """The size in points and the text of each piece of text, by page."""
    if not (shutil.which("pdftohtml") and shutil.which("fc-match")):
        pytest.skip("it needs poppler's pdftohtml, and fontconfig")
    if not re.search(b"Calibri|Carlito", subprocess.check_output(["fc-match", "Calibri"])):
        pytest.skip("it needs the font Calibri, or Carlito, which has its widths")
    command = ["pdftohtml", "-xml", "-i", "-zoom", "1", "-stdout", str(path)]
    root = etree.fromstring(subprocess.run(command, capture_output=True, check=True).stdout)
    sizes = {font.get("id"): float(font.get("size")) for font in root.iter("fontspec")}
    return [
        [(sizes[text.get("font")], "".join(text.itertext())) for text in page.iter("text")]
        for page in root.iter("page")
    ]


def assert_worth_printing(path, template):
    """Only our sheets number their pages, and an export's record does not."""
    printed = [p for p in pages(path) if any(re.fullmatch(r"\d+ / \d+", x) for _, x in p)]
    assert printed
    for number, page in enumerate(printed, 1):
        figures = [text for _, text in page if text.strip("-+.,% ")[:1].isdigit()]
        may_be_blank = page[0][1] in TO_FILL_IN
        assert len(figures) > 3 or may_be_blank, (template, number, page)
        assert statistics.median(size for size, _ in page) >= SMALLEST_POINTS, (
            template,
            number,
            page,
        )
