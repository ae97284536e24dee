"""The commands that install, remove and diagnose the add-in."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from xlproj import commands
from xlproj.books.templates import TEMPLATE_LABELS, TEMPLATES
from xlproj.errors import InputError
from xlproj.hosts.add_in_link import ADD_IN_FILE
from xlproj.hosts.excel import command_path, doctor, installation, trial
from xlproj.hosts.excel.build import build_add_in
from xlproj.hosts.excel.windows import Windows
from xlproj.hosts.finding import Finding, write_report
from xlproj.hosts.headless import recalculate
from xlproj.hosts.libreoffice import doctor as calc_doctor
from xlproj.hosts.libreoffice import installation as calc_installation
from xlproj.hosts.libreoffice.office import Office
from xlproj.jobs import templates as jobs
from xlproj.language import tr


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    install = add("install", help=tr("install the add-in in Excel and LibreOffice"))
    install.add_argument(
        "--to", type=Path, metavar="DIR", help=tr("only write the .xlam and .oxt here")
    )
    install.set_defaults(run=_install)
    add("uninstall", help=tr("remove the add-in from both")).set_defaults(run=_uninstall)
    examine = add("doctor", help=tr("check the installation, and say what to do"))
    examine.add_argument(
        "--excel", action="store_true", help=tr("also try every function and template in Excel")
    )
    examine.set_defaults(run=_doctor)


def _install(options: Namespace) -> bool:
    windows = Windows.current()
    if options.to:
        python = (windows and installation.launch_path(windows)) or sys.executable
        path = installation.write_add_in(options.to, build_add_in(python, TEMPLATE_LABELS))
        print(tr("Wrote {path}", path=path))
        print(
            tr("Wrote {path}", path=calc_installation.write_extension(options.to, TEMPLATE_LABELS))
        )
        return True
    steps = (
        [
            partial(installation.install, windows, TEMPLATE_LABELS),
            partial(command_path.add, windows),
        ]
        if windows
        else []
    )
    if office := Office.find():
        steps.append(partial(calc_installation.install, office, TEMPLATE_LABELS))
    return _each(steps or [_without_add_in])


def _uninstall(options: Namespace) -> bool:
    windows = Windows.current()
    steps = (
        [partial(installation.uninstall, windows), partial(command_path.remove, windows)]
        if windows
        else []
    )
    if office := Office.find():
        steps.append(partial(calc_installation.uninstall, office))
    return _each(steps or [lambda: tr("The Excel add-in is not installed.")])


def _each(steps: Iterable[Callable[[], str]]) -> bool:
    """Trouble with one spreadsheet program does not stop the other."""
    went_well = True
    for step in steps:
        try:
            print(step(), flush=True)
        except (InputError, OSError) as error:
            print("xlproj:", error, file=sys.stderr)
            went_well = False
    return went_well


def _doctor(options: Namespace) -> bool:
    windows = Windows.current()
    if options.excel and not (windows and doctor.has_excel(windows)):
        raise InputError(tr("--excel needs Excel on Windows."))
    findings = []
    for finding in _findings(windows, in_excel=options.excel):
        print(finding, flush=True)
        findings.append(finding)
    if options.excel:
        print(tr("To tell us how it went, send {path}", path=write_report(findings, Path.home())))
    return not any(finding.advice and finding.fatal for finding in findings)


def _findings(windows: Windows | None, *, in_excel: bool) -> Iterator[Finding]:
    examples = trial.examples_workbook(with_failures=False)
    failures = recalculate(examples).failures
    yield Finding("xlproj calc", str(failures[0]) if failures else None)
    if office := Office.find():
        yield from calc_doctor.examine(office, TEMPLATE_LABELS)
    elif windows is None:
        yield Finding("Excel, LibreOffice", _without_add_in(), fatal=False)
    if windows is None or (office and not doctor.has_excel(windows)):
        return
    yield from doctor.examine(windows, TEMPLATE_LABELS)
    if in_excel:
        workbooks = {name: jobs.uncalculated_template(name) for name in TEMPLATES}
        workbooks = {"functions": trial.examples_workbook(with_failures=True), **workbooks}
        yield from trial.try_in_excel(windows.startup_folder / ADD_IN_FILE, workbooks)


def _without_add_in() -> str:
    return tr(
        "The add-in needs Excel on Windows, or LibreOffice, which was not found; if you have it,"
        " set XLPROJ_LIBREOFFICE to its folder. Otherwise, type the formulas in any spreadsheet"
        " program, save as .xlsx and run: {command}",
        command=commands.xlproj("calc", "BOOK.xlsx", "-o", "RESULT.xlsx"),
    )
