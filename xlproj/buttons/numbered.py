"""A list to choose from, for Excel, whose VBA can only ask for a line of text."""

from collections.abc import Sequence

from xlproj.buttons.steps import LONGEST_MESSAGE, Step, Talk, cut
from xlproj.hosts.libreoffice.inside.xlproj_search import Search
from xlproj.language import tr

_LONGEST_QUESTION, _LONGEST_LABEL = 450, 200
_MOST_LINES = 16  # the box grows with its text, and must fit a laptop's screen
_MORE = "+"


def numbered(job: Talk[None]) -> Talk[None]:
    """``job``, with each of its lists asked as text."""
    step = next(job, None)
    while step:
        is_list = step.kind == "choose"
        given = (yield from _chosen(step)) if is_list else (yield step)
        try:
            step = job.send(given)
        except StopIteration:
            return


def _chosen(step: Step) -> Talk[str]:
    """A long list comes in pages, and a name, or a part of one, narrows it."""
    labels, question = step.detail.splitlines(), cut(step.text, _LONGEST_QUESTION)
    search, every = Search(labels), range(len(labels))
    waiting: Sequence[int] = every
    hint = tr("Type a number or a name.")
    while True:
        more = tr("{count} more: type {key} to see them.", count=len(waiting), key=_MORE)
        lines = _page(labels, waiting, LONGEST_MESSAGE - len(question + hint + more))
        if rest := waiting[len(lines) :]:
            lines.append(tr("{count} more: type {key} to see them.", count=len(rest), key=_MORE))
        text = "\n".join([question, "", *lines, "", hint])
        typed = (yield Step("ask", text, str(waiting[0] + 1))).strip()
        if not typed or typed in (str(at + 1) for at in every):
            return typed
        found = search.holding(typed)
        if len(named := search.named(typed) or found) == 1 and not typed.isdigit():
            return str(named[0] + 1)
        if typed == _MORE:
            waiting = rest or every
        else:
            waiting = found or every
            hint = tr("Type a number or a name.") if found else _nothing_has(typed)


def _nothing_has(typed: str) -> str:
    return tr('Nothing in the list has "{text}".', text=cut(typed, 40))


def _page(labels: Sequence[str], waiting: Sequence[int], room: int) -> list[str]:
    lines: list[str] = []
    for at in waiting[:_MOST_LINES]:
        line = f"{at + 1}: {cut(labels[at], _LONGEST_LABEL)}"
        if (room := room - len(line) - 1) < 0 and lines:
            break
        lines.append(line)
    return lines
