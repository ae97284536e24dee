import re

import pytest

from tests.support import ibge
from xlproj.buttons import Conversation
from xlproj.jobs.data_folder import adding

ASKING = {"open", "open_many", "save", "ask", "choose", "confirm", "snapshot"}


class Steps(list):
    def of(self, *kinds):
        return [step for step in self if step.kind in kinds]

    @property
    def dialogs(self):
        return [step.kind for step in self.of(*ASKING - {"snapshot"}, "say", "complain")]


def _press(job, *answers, suffix=".xlsx", has_lists=True):
    """A choice is answered by the start of its label, and None takes the text suggested."""
    conversation, waiting, steps = Conversation(suffix, has_lists=has_lists), [*answers], Steps()
    step = conversation.start(job)
    while step.kind != "done":
        steps.append(step)
        shown = " ".join([step.text, step.detail, *(str(x) for row in step.rows for x in row)])
        assert not re.search(r"(?<!\S)--[a-z]", shown), "an option was named"
        assert waiting or step.kind not in ASKING, steps
        answer = waiting.pop(0) if step.kind in ASKING else ""
        if step.kind == "choose" and answer:
            found = [x.startswith(answer) for x in step.detail.splitlines()]
            assert any(found), steps
            answer = found.index(True) + 1
        elif isinstance(answer, list):
            answer = "\n".join(map(str, answer))
        step = conversation.reply(step.detail if answer is None else str(answer))
    assert not waiting, steps
    return steps


@pytest.fixture
def press(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return _press


@pytest.fixture
def downloads(tmp_path):
    return ibge.downloads(tmp_path)


@pytest.fixture
def kept(downloads):
    assert adding.add_all(downloads) == []
