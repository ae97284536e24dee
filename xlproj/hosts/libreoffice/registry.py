"""The extension's entries in LibreOffice's configuration, in the language of Calc's own menus."""

from collections.abc import Iterator, Mapping

from lxml.builder import ElementMaker

from xlproj.calling.declaration import Argument, Function
from xlproj.functions import FUNCTIONS
from xlproj.hosts.libreoffice import MENU_SERVICE, OPENING_SERVICE, SERVICE
from xlproj.hosts.menu import BUTTONS, NEW
from xlproj.language import LANGUAGES, tr, use_language
from xlproj.xlsx.package import Element

_REGISTRY = "http://openoffice.org/2001/registry"
_NAME = f"{{{_REGISTRY}}}name"
_make = ElementMaker()


def translations(text: str) -> Iterator[tuple[str, str]]:
    for language in LANGUAGES:
        with use_language(language):
            translated = tr(text)
        yield language, translated


def functions() -> Element:
    """What the Function Wizard shows."""

    def argument(declared: Argument) -> Element:
        texts = _invariant("DisplayName", declared.name), _localised("Description", declared.help)
        return _new(declared.name, *texts)

    def function(declared: Function) -> Element:
        return _new(
            declared.name.lower(),
            _invariant("DisplayName", declared.name),
            _localised("Description", declared.summary),
            _invariant("Category", "Add-In"),
            _node("Parameters", *map(argument, declared.arguments)),
        )

    declared = _node("AddInFunctions", *map(function, FUNCTIONS.values()))
    return _component("CalcAddIns", _node("AddInInfo", _new(SERVICE, declared)))


def menu(templates: Mapping[str, str]) -> Element:
    """Calc sorts entries by name, and has no links to an add-in to repair."""

    def entries(labels: Mapping[str, str]) -> Iterator[Element]:
        for number, (job, label) in enumerate(labels.items(), 11):
            address = _invariant("URL", f"service:{MENU_SERVICE}?{job}")
            yield _new(f"m{number}", _localised("Title", label), address)

    kinds = entries({f"new:{name}": label for name, label in templates.items()})
    new = _new("m10", _localised("Title", NEW), _node("Submenu", *kinds))
    jobs = entries({button.key: button.label for button in BUTTONS if button.key != "repair"})
    top = _new(
        MENU_SERVICE,
        _invariant("Title", "xlpro~j"),  # Alt+X and Alt+P are taken
        _invariant("Context", "com.sun.star.sheet.SpreadsheetDocument"),
        _node("Submenu", new, *jobs),
    )
    return _component("Addons", _node("AddonUI", _node("OfficeMenuBar", top)))


def jobs() -> Element:
    """What runs when a document is opened."""
    job = _new(OPENING_SERVICE, _invariant("Service", OPENING_SERVICE))
    event = _make(
        "node",
        {_NAME: "onDocumentOpened", f"{{{_REGISTRY}}}op": "fuse"},
        _node("JobList", _new(OPENING_SERVICE)),
    )
    return _component("Jobs", _node("Jobs", job), _node("Events", event))


def _component(title: str, *content: Element) -> Element:
    attributes = {_NAME: title, f"{{{_REGISTRY}}}package": "org.openoffice.Office"}
    make = ElementMaker(namespace=_REGISTRY, nsmap={"oor": _REGISTRY})
    return make("component-data", attributes, *content)


def _node(title: str, *children: Element) -> Element:
    return _make("node", {_NAME: title}, *children)


def _new(title: str, *children: Element) -> Element:
    return _make("node", {_NAME: title, f"{{{_REGISTRY}}}op": "replace"}, *children)


def _localised(title: str, text: str) -> Element:
    language = "{http://www.w3.org/XML/1998/namespace}lang"
    values = (_make("value", x, {language: locale}) for locale, x in translations(text))
    return _make("prop", {_NAME: title}, *values)


def _invariant(title: str, text: str) -> Element:
    return _make("prop", {_NAME: title}, _make("value", text))
