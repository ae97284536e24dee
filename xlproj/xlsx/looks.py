"""The cell styles of added sheets, appended to those that a workbook has."""

import posixpath
from functools import cached_property

from lxml import etree

from xlproj.xlsx.package import Element, Package, add_child, new_element

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
_SECTIONS = (
    "numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs",
)  # fmt: skip
_INK, _GREY = "FF1F3A5F", "FF4A5560"
_FIRST_OWN_FORMAT = 164
_WORDS: dict[str, dict[str, str]] = {
    "title": {"b": "1", "sz": "15", "color": _INK},
    "header": {"b": "1", "color": "FFFFFFFF", "fill": _INK, "wrapText": "1", "edge": "FFFFFFFF"},
    "equation": {"sz": "9", "fill": "FFE8EEF6", "wrapText": "1", "edge": "FFFFFFFF"},
    "key": {"sz": "9", "b": "1", "fill": "FFE8EEF6", "horizontal": "right"},
    "note": {"color": _GREY, "horizontal": "left"},
    "aside": {"color": _GREY, "sz": "9", "horizontal": "left", "indent": "1"},
    "alarm": {"b": "1", "color": "FFA61C1C", "horizontal": "left"},
    "wrapped": {"wrapText": "1"},
    "name": {"horizontal": "left"},
    "bold": {"b": "1"},
    "year": {},
    "people": {"format": "#,##0.00"},
    "whole": {"format": "#,##0"},
    "ratio": {"format": "0.000000"},
    "tiny": {"format": "0.00E+00"},
}


class Looks(dict[str, int]):
    """The style's number for a look, such as "people bold". ``save`` stores those asked for."""

    def __init__(self, package: Package) -> None:
        super().__init__({"": 0})
        self.package = package
        self.part = package.related(package.workbook_part, "styles") or _add_part(package)
        self.root, self._has_grown = package.xml(self.part), False

    def __missing__(self, look: str) -> int:
        facts = {key: x for word in look.split() for key, x in _WORDS[word].items()}
        font = new_element(self.root, "font")
        if "b" in facts:
            add_child(font, "b")
        add_child(font, "sz", val=facts.get("sz", "11"))
        add_child(font, "color", rgb=facts.get("color", "FF000000"))
        add_child(font, "name", val="Calibri")
        numbers = {"fontId": self._append("fonts", font), "numFmtId": self._format(facts)}
        numbers["fillId"] = self._fill(facts["fill"]) if "fill" in facts else 0
        numbers["borderId"] = self._border(facts["edge"]) if "edge" in facts else 0
        style = new_element(self.root, "xf", **{key: str(n) for key, n in numbers.items()})
        for kind in ("NumberFormat", "Font", "Fill", "Border", "Alignment"):
            style.set(f"apply{kind}", "1")
        aligned = {key: facts[key] for key in ("horizontal", "wrapText", "indent") if key in facts}
        add_child(style, "alignment", vertical="top", **aligned)
        self[look] = self._append("cellXfs", style)
        return self[look]

    @cached_property
    def alert(self) -> int:
        """The number of the conditional format for what needs a look."""
        return self._red()

    @cached_property
    def stale(self) -> int:
        """That for results that are out of date. The stroke shows in black and white too."""
        return self._red("strike")

    def _red(self, *effects: str) -> int:
        style = new_element(self.root, "dxf")
        font = add_child(style, "font")
        for effect in effects:
            add_child(font, effect)
        add_child(font, "color", rgb="FFA61C1C")
        add_child(add_child(add_child(style, "fill"), "patternFill"), "bgColor", rgb="FFFBE0E0")
        return self._append("dxfs", style)

    def save(self) -> None:
        if self._has_grown:
            self.package.set_xml(self.part, self.root)

    def _fill(self, colour: str) -> int:
        fill = new_element(self.root, "fill")
        add_child(add_child(fill, "patternFill", patternType="solid"), "fgColor", rgb=colour)
        return self._append("fills", fill)

    def _border(self, colour: str) -> int:
        border = new_element(self.root, "border")
        add_child(add_child(border, "left", style="thin"), "color", rgb=colour)
        return self._append("borders", border)

    def _format(self, facts: dict[str, str]) -> int:
        if "format" not in facts:
            return 0
        taken = [int(x.get("numFmtId", 0)) for x in self.root.iter("{*}numFmt")]
        number = max([_FIRST_OWN_FORMAT, *(n + 1 for n in taken)])
        entry = new_element(self.root, "numFmt", numFmtId=str(number), formatCode=facts["format"])
        self._append("numFmts", entry)
        return number

    def _append(self, name: str, entry: Element) -> int:
        if (section := self.root.find(f"{{*}}{name}")) is None:
            earlier = _SECTIONS[: _SECTIONS.index(name)]
            place = sum(etree.QName(child).localname in earlier for child in self.root)
            self.root.insert(place, section := new_element(self.root, name))
        section.append(entry)
        self._has_grown = True
        section.set("count", str(len(section)))
        return len(section) - 1


def _add_part(package: Package) -> str:
    """With the entries that programs take for granted."""
    namespace = etree.QName(package.xml(package.workbook_part)).namespace
    root = etree.fromstring(
        f'<styleSheet xmlns="{namespace}"><fonts><font/></fonts><fills><fill><patternFill/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>'
        "<cellXfs><xf/></cellXfs></styleSheet>"
    )
    part = posixpath.join(posixpath.dirname(package.workbook_part), "styles.xml")
    package.add_to_workbook(part, "styles", _CONTENT_TYPE, root)
    return part
