"""The jobs behind Excel's ribbon and Calc's menu. Each program only shows the steps."""

from xlproj.buttons.steps import Cancelled, Step, Talk
from xlproj.errors import XlprojError

DONE = Step("done")


class Conversation:
    """One job at a time. Starting another drops the one before."""

    def __init__(self, template_suffix: str) -> None:
        self._suffix = template_suffix
        self._job: Talk[None] | None = None
        self.step = DONE

    def start(self, job: str) -> Step:
        """``job`` is the key of a button, or "new:" and a template's name."""
        self._job = _talk(job, self._suffix)
        self.step = next(self._job, DONE)
        return self.step

    def reply(self, answer: str) -> Step:
        try:
            self.step = self._job.send(answer) if self._job else DONE
        except StopIteration:
            self.step = DONE
        return self.step


def _talk(job: str, suffix: str) -> Talk[None]:
    from xlproj.buttons import downloads, steps, workbooks  # too slow for the first formula

    jobs = {
        "import": downloads.import_download,
        "project": downloads.project,
        "check": workbooks.check,
        "export": workbooks.export,
        "help": workbooks.help_book,
    }
    try:
        yield from jobs[job]() if job in jobs else workbooks.new(job.removeprefix("new:"), suffix)
    except Cancelled:
        return
    except (XlprojError, OSError) as error:
        yield from steps.tell("complain", str(error))
