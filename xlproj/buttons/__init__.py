"""The jobs behind Excel's ribbon and Calc's menu. Each program only shows the steps."""

from importlib import import_module

from xlproj import commands
from xlproj.buttons.numbered import numbered
from xlproj.buttons.steps import Cancelled, Step, Talk, tell
from xlproj.errors import XlprojError

DONE = Step("done")
# The module and the function of each button. They are too slow to import for the first formula.
_JOBS = {
    "new": ("projecting", "new"),
    "download": ("data_folder", "download"),
    "import": ("importing", "import_downloads"),
    "project": ("projecting", "project"),
    "check": ("workbooks", "check"),
    "export": ("workbooks", "export"),
    "help": ("workbooks", "help_book"),
}


class Conversation:
    """One job at a time. Starting another drops the one before."""

    def __init__(self, template_suffix: str, *, has_lists: bool = True) -> None:
        self._suffix, self._has_lists = template_suffix, has_lists
        self._job: Talk[None] | None = None
        self.step = DONE

    def start(self, job: str) -> Step:
        """``job`` is the key of a button, or "new:" and a template's name."""
        talk = _talk(job, self._suffix)
        self._job = talk if self._has_lists else numbered(talk)
        with commands.without_options():
            self.step = next(self._job, DONE)
        return self.step

    def reply(self, answer: str) -> Step:
        try:
            with commands.without_options():
                self.step = self._job.send(answer) if self._job else DONE
        except StopIteration:
            self.step = DONE
        return self.step


def _talk(job: str, suffix: str) -> Talk[None]:
    key, _, template = job.partition(":")
    module, name = _JOBS[key]
    function = getattr(import_module(f"{__name__}.{module}"), name)
    try:
        yield from function(template, suffix) if template else function()
    except Cancelled:
        return
    except (XlprojError, OSError) as error:
        yield from tell("complain", str(error))
