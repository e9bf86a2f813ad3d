"""Tasks side by side, in copies of this process.

That uses a second core, and it lets Ctrl-C act at once: the kernel hears no signal while it works,
but its process can be killed.
"""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import IO, Any, NoReturn

from bevelcad.errors import BuildError
from bevelcad.outputs import Task, in_turn

_STOPS = (signal.SIGINT, signal.SIGTERM)


def _as_child(task: Task, answer: int) -> NoReturn:
    """It answers with the task's result, and the error that stopped it or None."""
    try:
        for number in _STOPS:
            signal.signal(number, signal.SIG_DFL)
        try:
            outcome: tuple[Any, Exception | None] = task(), None
        except Exception as error:
            outcome = None, error
        with os.fdopen(answer, "wb") as file:
            pickle.dump(outcome, file)
    finally:
        os._exit(0)


def _result(answer: IO[bytes]) -> Any:
    if not (content := answer.read()):
        raise BuildError("the work stopped without a result; is the memory full?")
    result, error = pickle.loads(content)
    if error:
        raise error
    return result


@contextmanager
def in_background(task: Task) -> Iterator[Task]:
    """Gives a function that waits for the task's result. Leaving the block ends the task."""
    # Only Linux forks safely with these libraries loaded, and only a process with one thread.
    if (
        sys.platform != "linux"
        or threading.active_count() > 1
        or os.environ.get("BEVELCAD_TRACEBACK")
    ):
        yield task
        return
    reading, writing = os.pipe()
    if not (child := os.fork()):
        _as_child(task, writing)
    try:
        os.close(writing)
        with os.fdopen(reading, "rb") as answer:
            yield partial(_result, answer)
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def side_by_side(tasks: Sequence[Task]) -> None:
    with ExitStack() as stack:
        in_turn([stack.enter_context(in_background(task)) for task in tasks])
