"""Lists in Excel, where a choice is typed."""

import re

from hypothesis import given
from hypothesis import strategies as st

from xlproj.buttons.numbered import numbered
from xlproj.buttons.steps import choose

VBA_PROMPT = 1024
TOWNS = ["Patos de Minas (MG)", "Bom Jesus (PI)", "Bom Jesus (PB)", "Patos (PB)", "São Luís (MA)"]


def asking(labels, question="Which?"):
    def job():
        chosen.append(labels[(yield from choose(question, labels))])

    chosen = []
    talk = numbered(job())
    return talk, next(talk), chosen


def typing(*texts):
    talk, step, chosen = asking(TOWNS)
    try:
        for text in texts:
            step = talk.send(text)
    except StopIteration:
        return chosen[0]
    return step


@given(st.lists(st.integers(1, 400), min_size=1, max_size=60), st.integers(1, 2000))
def test_every_choice_is_shown_on_a_page_that_fits(lengths, question):
    talk, step, _ = asking(["x" * length for length in lengths], "q" * question)
    seen = []
    while True:
        assert len(step.text) < VBA_PROMPT
        seen += map(int, re.findall(r"(?m)^(\d+): ", step.text))
        if "more: type +" not in step.text:
            break
        step = talk.send("+")
    assert seen == list(range(1, len(lengths) + 1))


def test_a_name_chooses_or_narrows():
    assert [typing(x) for x in ("4", "patos", "sao l")] == ["Patos (PB)"] * 2 + ["São Luís (MA)"]
    namesakes = typing("bom jesus")
    assert (re.findall(r"(?m)^\d+", namesakes.text), namesakes.detail) == (["2", "3"], "2")
    assert typing("bom jesus", "3") == "Bom Jesus (PB)"
    assert 'Nothing in the list has "9"' in typing("9").text
