"""The process that answers Calc's calls, on its standard input and output, until they close."""

import os
import pickle
import sys
import threading
import time
from collections.abc import Callable
from datetime import date
from typing import Any, BinaryIO

from xlproj.calling.declaration import find
from xlproj.errors import InputError
from xlproj.functions import call_from_cell
from xlproj.hosts.libreoffice.inside.xlproj_link import PROTOCOL
from xlproj.hosts.libreoffice.values import from_calc, to_calc
from xlproj.language import tr


def answer(name: str, arguments: tuple[Any, ...], day_zero: tuple[int, int, int] | None) -> Any:
    try:
        function = find(name)
        if function.arguments[-1].is_rest:
            arguments = *arguments[:-1], *arguments[-1]
        values = list(map(from_calc, arguments))
        return to_calc(call_from_cell(function, values, day_zero=day_zero and date(*day_zero)).rows)
    except Exception as fault:  # one cell's fault must not take the others down
        cause = tr("xlproj stopped with: {cause}", cause=repr(fault))
        return to_calc([[InputError.cell_error], [cause]])


def serve(
    requests: BinaryIO, answers: BinaryIO, converse: Callable[..., Any] | None = None
) -> None:
    while True:
        try:
            request = pickle.load(requests)
        except EOFError:
            return
        result = converse(*request[1]) if converse and not request[0] else answer(*request)
        answers.write(pickle.dumps(result, PROTOCOL))
        answers.flush()


def _end_with_parent(parent: int) -> None:
    """For when Calc is killed in the middle of a long calculation."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(0)


def main(converse: Callable[..., Any] | None = None) -> None:
    """``converse`` answers the menu, whose requests have no function's name."""
    # Whatever a library prints must not land among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    threading.Thread(target=_end_with_parent, args=[os.getppid()], daemon=True).start()
    serve(sys.stdin.buffer, answers, converse)


if __name__ == "__main__":
    main()
