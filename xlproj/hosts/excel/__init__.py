"""The Excel add-in: building it, installing it and diagnosing it."""

import sys

from xlproj.hosts.excel import environment

if sys.platform == "win32":  # here, since it must come before xlwings is imported
    environment.mend()
