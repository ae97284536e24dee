"""The add-in's tab."""

from collections.abc import Mapping

from lxml import etree

from xlproj.language import N_, tr
from xlproj.xlsx.package import Element, add_child

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"

# Each button's macro in Ribbon.bas, its icon, its label and its tip.
_BUTTONS = (
    (
        "OnImport",
        "FileOpen",
        N_("Import a download"),
        N_("Brings a file from IBGE, DATASUS or Ipeadata into a new sheet, as a tidy table."),
    ),
    (
        "OnExport",
        "FileSaveAs",
        N_("Export for colleagues"),
        N_("Saves a copy that needs no add-in: xlproj's formulas become their values."),
    ),
    (
        "OnRepairLinks",
        "EditLinks",
        N_("Repair links"),
        N_("Binds a workbook from another computer to the xlproj on this one."),
    ),
    (
        "OnRestart",
        "Refresh",
        N_("Restart Python"),
        N_("Ends the Python that calculates the functions, and recalculates with a new one."),
    ),
    ("OnHelp", "Help", N_("Help"), N_("Lists every function and its arguments.")),
)


def ribbon_xml(templates: Mapping[str, str]) -> Element:
    """``templates`` maps each template's name to its label, in English."""
    root = etree.Element(f"{{{_NAMESPACE}}}customUI", nsmap={None: _NAMESPACE})
    tab = add_child(
        add_child(add_child(root, "ribbon"), "tabs"), "tab", id="xlproj", label="xlproj"
    )
    group = add_child(tab, "group", id="xlprojGroup", label=tr("Population projections"))
    menu = add_child(
        group, "menu", id="new", label=tr("New from template"), imageMso="FileNew", size="large"
    )
    for number, (name, label) in enumerate(templates.items()):
        add_child(
            menu, "button", id=f"new{number}", label=tr(label), tag=name, onAction="Ribbon.OnNew"
        )
    for macro, icon, label, tip in _BUTTONS:
        look = {"label": tr(label), "supertip": tr(tip), "imageMso": icon, "size": "large"}
        add_child(group, "button", id=macro, onAction=f"Ribbon.{macro}", **look)
    return root
