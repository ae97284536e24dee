"""The Python that the Calc extension starts: the worksheet functions, and the jobs of its menu."""

from typing import Any

from xlproj.buttons import Conversation
from xlproj.hosts.libreoffice import worker
from xlproj.language import tr

_CONVERSATION = Conversation(".ods")


def converse(action: str, text: str) -> Any:
    """The next step of a job, in plain values."""
    try:
        step = _CONVERSATION.start(text) if action == "start" else _CONVERSATION.reply(text)
    except Exception as fault:  # a job's fault must not take the functions down
        return "complain", tr("xlproj stopped with: {cause}", cause=repr(fault)), "", ()
    rows = tuple(tuple("" if cell is None else cell for cell in row) for row in step.rows)
    return step.kind, step.text, step.detail, rows


if __name__ == "__main__":
    worker.main(converse)
