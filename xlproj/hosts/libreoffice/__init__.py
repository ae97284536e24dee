"""LibreOffice Calc: an extension whose component hands each call to a worker of ours."""

SERVICE = "org.xlproj.AddIn"
"""Saved workbooks name it before each function, so it never changes."""
MENU_SERVICE = "org.xlproj.Menu"
OPENING_SERVICE = "org.xlproj.Opening"
