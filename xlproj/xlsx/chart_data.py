"""Storing in each chart the values that it draws. Previews in mail and on phones need them."""

import re
from collections import defaultdict
from collections.abc import Sequence

from lxml import etree

from xlproj.xlsx.addresses import Area, parse_area
from xlproj.xlsx.book import CellError, Value
from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.package import Element, Package, add_child, new_element
from xlproj.xlsx.reading import stored_values
from xlproj.xlsx.text import escape
from xlproj.xlsx.writing import stored_form

_CHART = re.compile(r"/charts/chart\d*\.xml$")
_MOST_POINTS = 100_000
"""A longer range, such as a whole column, is left as it is."""


def store_chart_data(package: Package) -> None:
    """From the values stored in the cells. A chart that already has them is not touched."""
    charts = {part: package.xml(part) for part in package.parts if _CHART.search(part)}
    sheets = {x.name.casefold(): x.part for x in listed_sheets(package)} if charts else {}
    wanted: dict[str, list[tuple[str, Element, Area]]] = defaultdict(list)
    for part, root in charts.items():
        for reference in root.iter("{*}numRef", "{*}strRef"):
            name, _, cells = reference.findtext("{*}f", "").rpartition("!")
            sheet = sheets.get(name.strip("'").replace("''", "'").casefold())
            if sheet and (area := parse_area(cells)) and area.size <= _MOST_POINTS:
                wanted[sheet].append((part, reference, area))
    changed = set()
    for sheet, references in wanted.items():
        values = stored_values(package, sheet, max(area.bottom for *_, area in references))
        for part, reference, area in references:
            if _store(reference, [values.get(at) for at in area.positions()]):
                changed.add(part)
    for part in changed:
        package.set_xml(part, charts[part])


def _store(reference: Element, values: Sequence[Value | None]) -> bool:
    """Returns whether the stored points have changed."""
    is_text = etree.QName(reference).localname == "strRef" or (
        next(reference.iterancestors("{*}cat"), None) is not None
        and any(isinstance(x, str) and x for x in values)
    )
    points = {
        str(index): escape(x) if isinstance(x, str) else stored_form(x)[1]
        for index, x in enumerate(values)
        if isinstance(x, float) or (is_text and x and not isinstance(x, CellError))
    }
    old = next(reference.iterchildren("{*}numCache", "{*}strCache"), None)
    before = {x.get("idx"): x.findtext("{*}v") for x in reference.iter("{*}pt")}
    if old is not None and before == points:
        return False
    kind = "str" if is_text else "num"
    cache = new_element(reference, f"{kind}Cache")
    reference.tag = new_element(reference, f"{kind}Ref").tag
    if not is_text:
        add_child(cache, "formatCode").text = reference.findtext("*/{*}formatCode") or "General"
    add_child(cache, "ptCount", val=str(len(values)))
    for index, text in points.items():
        add_child(add_child(cache, "pt", idx=index), "v").text = text
    if old is not None:
        reference.remove(old)
    reference.insert(1, cache)
    return True
