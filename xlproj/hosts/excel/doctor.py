"""The known reasons for which the add-in, or Import Functions, does not work."""

import re
from collections.abc import Iterator, Mapping

from xlproj import commands
from xlproj.hosts.add_in_link import ADD_IN_FILE
from xlproj.hosts.excel import installation
from xlproj.hosts.excel.build import build_add_in, version_of
from xlproj.hosts.excel.windows import Windows
from xlproj.hosts.finding import Finding, why_stale
from xlproj.language import LANGUAGES, tr, use_language

_EXCEL_SECURITY = (
    r"HKCU\Software\Policies\Microsoft\Office\16.0\Excel\Security",
    r"HKCU\Software\Microsoft\Office\16.0\Excel\Security",
)
_DEFENDER_RULES = (
    r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules",
    r"HKLM\SOFTWARE\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules",
)
_NO_CHILD_PROCESSES = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_NO_WIN32_CALLS = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
_INTUNE = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
_BLOCK_OR_WARN = ("1", "6")
_BOOLEAN_SETTING = re.compile(
    r'^"(DEBUG UDFS|USE UDF SERVER|SHOW CONSOLE|ADD_WORKBOOK_TO_PYTHONPATH)",'
    r'"(?!true"|false")(.+)"',
    re.IGNORECASE | re.MULTILINE,
)


def examine(windows: Windows, templates: Mapping[str, str]) -> Iterator[Finding]:
    yield Finding("Excel", _no_excel(windows))
    yield Finding("Python", installation.store_python(windows))
    yield Finding(tr("Path of Python"), installation.unusable_path(windows))
    yield Finding(tr("DLLs of xlwings"), installation.missing_dlls(windows))
    yield Finding(tr("A call through the DLL and COM"), _cannot_start(windows))
    yield Finding(tr("Add-in"), _stale_add_in(windows, templates))
    yield Finding(tr("Trust Center"), _blocked_by_excel(windows))
    yield Finding("Microsoft Defender", _blocked_by_defender(windows))
    yield Finding("OneDrive", _on_onedrive(windows), fatal=False)
    for advice in _import_functions_troubles(windows):
        yield Finding(tr("Only for Import Functions"), advice, fatal=False)


def has_excel(windows: Windows) -> bool:
    key = r"\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    return any(windows.registry(hive + key) for hive in ("HKLM", "HKCU"))


def _no_excel(windows: Windows) -> str | None:
    return None if has_excel(windows) else tr("It was not found. Use xlproj calc instead.")


def _cannot_start(windows: Windows) -> str | None:
    failure = windows.start_failure(installation.launch_path(windows))
    return failure and tr("It failed ({cause}). Run install.py again.", cause=failure)


def _stale_add_in(windows: Windows, templates: Mapping[str, str]) -> str | None:
    path = windows.startup_folder / ADD_IN_FILE
    if not path.exists():
        return tr(
            "It is not in {folder}. Run: {command}",
            folder=path.parent,
            command=commands.xlproj("install"),
        )
    for language in LANGUAGES:
        with use_language(language):
            if path.read_bytes() == build_add_in(installation.launch_path(windows), templates):
                return None
    advice = tr("Close Excel and run: {command}", command=commands.xlproj("install"))
    return f"{why_stale(version_of(path.read_bytes()))} {advice}"


def _security_setting(windows: Windows, name: str, subkey: str = "") -> bool:
    """A policy overrides the user's own setting."""
    values = (windows.registry(key + subkey, name) for key in _EXCEL_SECURITY)
    return next((value for value in values if value is not None), 0) == 1


def _blocked_by_excel(windows: Windows) -> str | None:
    settings = {
        "DisableAllAddins": "",
        "RequireAddinSig": "",
        "AllLocationsDisabled": r"\Trusted Locations",
    }
    names = [name for name, subkey in settings.items() if _security_setting(windows, name, subkey)]
    if not names:
        return None
    return tr(
        "The setting {names} stops Excel from loading the add-in. Ask your administrator, or use"
        " xlproj calc.",
        names=", ".join(names),
    )


def _blocked_by_defender(windows: Windows) -> str | None:
    from_intune = str(windows.registry(_INTUNE, "ASRRules") or "").lower()

    def is_on(rule: str) -> bool:
        states = [str(windows.registry(key, rule)) for key in _DEFENDER_RULES]
        states += re.findall(rf"{rule}}}?=(\d)", from_intune)
        return any(state in _BLOCK_OR_WARN for state in states)

    causes = {
        _NO_CHILD_PROCESSES: tr("A rule stops Office from starting programs."),
        _NO_WIN32_CALLS: tr("A rule stops macros from calling DLLs."),
    }
    if not (found := [f"{cause} ({rule})" for rule, cause in causes.items() if is_on(rule)]):
        return None
    advice = tr(
        "Ask your administrator to exempt {python} and {add_in}, or use LibreOffice.",
        python=windows.python,
        add_in=windows.startup_folder / ADD_IN_FILE,
    )
    return " ".join([*found, advice])


def _on_onedrive(windows: Windows) -> str | None:
    if not any(part.lower().startswith("onedrive") for part in windows.python.parts):
        return None
    return tr(
        "xlproj is in a OneDrive folder, whose files may be moved off this computer. Move it"
        " elsewhere and run install.py there. Your workbooks may stay on OneDrive."
    )


def _import_functions_troubles(windows: Windows) -> Iterator[str]:
    """These concern people who have xlwings' own add-in. Ours reads none of its settings."""
    if not (windows.startup_folder / "xlwings.xlam").exists():
        return
    yield tr('If a cell says "Object required", tick xlwings under Tools > References in VBA.')
    yield tr("If cells show zero on opening, press Import Functions again, then Ctrl+Alt+F9.")
    if not _security_setting(windows, "AccessVBOM"):
        yield tr('Tick "Trust access to the VBA project object model" in the Trust Center.')
    settings = windows.home / ".xlwings" / "xlwings.conf"
    text = settings.read_text("latin-1") if settings.exists() else ""
    for name, value in _BOOLEAN_SETTING.findall(text):
        yield tr(
            'In {path}, change {name} from "{value}" to "True" or "False".',
            path=settings,
            name=name,
            value=value,
        )
