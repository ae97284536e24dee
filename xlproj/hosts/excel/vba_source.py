"""The VBA of the add-in: our .bas files, the generated modules, and the part taken from xlwings."""

import re
from itertools import groupby
from pathlib import Path

from xlproj.calling.declaration import Function
from xlproj.functions import FUNCTIONS
from xlproj.hosts.add_in_link import ADD_IN_FILE
from xlproj.hosts.menu import NO_WORKBOOK
from xlproj.language import N_, current_language, tr

_HANDWRITTEN = Path(__file__).parent / "vba"
_USER_DEFINED_CATEGORY = 14
_TEXTS = {
    "TextNoPython": N_(
        "Python did not answer. Press Restart Python, or run xlproj doctor in a console."
    ),
    "TextWorking": N_("xlproj is working..."),
    "TextNoWorkbook": NO_WORKBOOK,
    "TextLinksRepaired": N_("Links repaired:"),
}

# All else in xlwings' module is left out: it reads settings from workbooks, and runs any code.
_FROM_XLWINGS = {
    "the notice and the declarations": r"\A.*?BSD 3-clause.*?^Public Const XLWINGS_VERSION .*?$",
    "XLPyLoadDLL": r'^Private Sub XLPyLoadDLL\(\)$.*?GetConfig\("INTERPRETER_WIN".*?^End Sub$',
    "XLPy": r"^Function XLPy\(\)$.*?XLPyCommand.*?^End Function$",
    "KillPy": r"^Sub KillPy\(\)$.*?XLPyCommand.*?^End Sub$",
    "ParentFolder": r"^Function ParentFolder\(.*?^End Function$",
}


class BuildError(RuntimeError):
    """xlwings' files are not as this release of xlproj expects."""


def handwritten_modules() -> dict[str, str]:
    return {path.stem: path.read_text("ascii") for path in sorted(_HANDWRITTEN.glob("*.bas"))}


def xlwings_module(stock: str, version: str) -> str:
    """The part of xlwings' VBA that loads its DLL and starts Python."""
    stock = stock.replace("\r\n", "\n")
    pieces = []
    for name, pattern in _FROM_XLWINGS.items():
        match = re.search(pattern, stock, re.MULTILINE | re.DOTALL)
        if not match or len(re.findall(r"^End (?:Sub|Function)", match[0], re.MULTILINE)) > 1:
            raise BuildError(f"xlwings' VBA does not have {name} as expected.")
        pieces.append(match[0])
    if f"xlwings64-{version}.dll" not in pieces[0]:
        raise BuildError(f"xlwings' VBA does not name the DLL of version {version}.")
    attribute, _, rest = "\n\n".join(pieces).partition("\n")
    return f"{attribute}\nOption Private Module\n{rest}\n"


def settings_module(python: str) -> str:
    lines = [
        'Attribute VB_Name = "Settings"',
        "Option Explicit",
        "Option Private Module",
        "",
        f'Public Const ADDIN_FILE As String = "{ADD_IN_FILE}"',
        f'Public Const ADDIN_LANGUAGE As String = "{current_language()}"',
    ]
    texts = {"PythonPath": python} | {name: tr(text) for name, text in _TEXTS.items()}
    for name, text in texts.items():
        lines += ["", f"Public Function {name}() As String"]
        lines += [f"    {name} = {name} & {piece}" for piece in _ascii_pieces(text)]
        lines += ["End Function"]
    return "\n".join(lines) + "\n"


def wrappers_module() -> str:
    header = 'Attribute VB_Name = "Functions"\nOption Explicit\n'
    return "\n".join([header, *map(_wrapper, FUNCTIONS.values())])


def _wrapper(function: Function) -> str:
    name = function.name
    fixed = [argument for argument in function.arguments if not argument.is_rest]
    parameters = [f"{'Optional ' if a.is_optional else ''}{a.name} As Variant" for a in fixed]
    body = [f"sent = Array({', '.join(f'PlainValue({a.name})' for a in fixed)})"]
    if function.arguments[-1].is_rest:
        rest = function.arguments[-1].name
        parameters.append(f"ParamArray {rest}() As Variant")
        body += [
            "Dim i As Long",
            f"For i = 0 To UBound({rest})",
            "    ReDim Preserve sent(0 To UBound(sent) + 1)",
            f"    sent(UBound(sent)) = PlainValue({rest}(i))",
            "Next i",
        ]
    body = ["Dim sent() As Variant", *body, f'{name} = Calculated("{name}", sent)']
    return "\n".join(
        [
            f"Public Function {name}({', '.join(parameters)}) As Variant",
            f"Attribute {name}.VB_Description = {_quoted(tr(function.summary))}",
            f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{_USER_DEFINED_CATEGORY}"',
            *(f"    {line}" for line in body),
            "End Function\n",
        ]
    )


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _ascii_pieces(text: str) -> list[str]:
    """Expressions that spell ``text`` whatever the code page of the machine."""
    units = memoryview(text.encode("utf-16")[2:]).cast("H").tolist()
    pieces = []
    for is_plain, run in groupby(units, key=lambda unit: 32 <= unit < 127):
        if is_plain:
            pieces.append(_quoted("".join(map(chr, run))))
        else:
            pieces += [f"ChrW({unit})" for unit in run]
    return pieces
