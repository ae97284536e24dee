"""The buttons, as Excel's ribbon and Calc's menu both show them."""

from typing import NamedTuple

from xlproj.language import N_


class Button(NamedTuple):
    """``icon`` is one of Office's. Python does the job of each but "restart" and "repair"."""

    key: str
    icon: str
    label: str
    tip: str


NEW = N_("New from template")
NO_WORKBOOK = N_("Open a workbook first. If it is in Protected View, press Enable Editing.")
BUTTONS = (
    Button(
        "download",
        "GetExternalDataFromWeb",
        N_("Download IBGE's data"),
        N_("Keeps the censuses, the states' projection and the official estimate for every job."),
    ),
    Button(
        "import",
        "FileOpen",
        N_("Import a download"),
        N_("Brings files from IBGE, DATASUS or Ipeadata into a new sheet, as one tidy table."),
    ),
    Button(
        "project",
        "ChartTypeLineInsertGallery",
        N_("Project downloads"),
        N_("Projects the country, a state or a municipality, into a finished workbook."),
    ),
    Button(
        "check",
        "ErrorChecking",
        N_("Check this workbook"),
        N_("Lists the warnings and failures of its formulas."),
    ),
    Button(
        "export",
        "FileSaveAs",
        N_("Export for colleagues"),
        N_("Saves a copy that needs no add-in, with values or with calculation sheets."),
    ),
    Button(
        "repair",
        "EditLinks",
        N_("Repair links"),
        N_("Binds a workbook from another computer to the xlproj on this one."),
    ),
    Button(
        "restart",
        "Refresh",
        N_("Restart Python"),
        N_("Ends the Python that calculates the functions, and recalculates with a new one."),
    ),
    Button("help", "Help", N_("Help"), N_("Lists every function and its arguments.")),
)
