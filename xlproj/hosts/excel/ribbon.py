"""The add-in's tab."""

from collections.abc import Mapping

from lxml import etree

from xlproj.hosts.menu import BUTTONS, NEW
from xlproj.language import tr
from xlproj.xlsx.package import Element, add_child

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"
_MACRO = "Ribbon.OnButton"


def ribbon_xml(templates: Mapping[str, str]) -> Element:
    """``templates`` maps each template's name to its label, in English."""
    root = etree.Element(f"{{{_NAMESPACE}}}customUI", nsmap={None: _NAMESPACE})
    tab = add_child(
        add_child(add_child(root, "ribbon"), "tabs"), "tab", id="xlproj", label="xlproj"
    )
    group = add_child(tab, "group", id="xlprojGroup", label=tr("Population projections"))
    menu = add_child(group, "menu", id="new", label=tr(NEW), imageMso="FileNew", size="large")
    for number, (name, label) in enumerate(templates.items()):
        add_child(
            menu, "button", id=f"new{number}", label=tr(label), tag=f"new:{name}", onAction=_MACRO
        )
    for key, icon, label, tip in BUTTONS:
        look = {"label": tr(label), "supertip": tr(tip), "imageMso": icon, "size": "large"}
        add_child(group, "button", id=key, tag=key, onAction=_MACRO, **look)
    return root
