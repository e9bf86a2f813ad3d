"""A worker process: it reads pickled jobs on standard input and answers on standard output."""

from __future__ import annotations

import os
import pickle
import queue
import sys
import threading
from typing import Any


def _read_jobs(jobs: queue.SimpleQueue[Any]) -> None:
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        # The run has ended or was killed. Going on could race with the next run.
        os._exit(0)


def main() -> None:
    # Anything that the kernel prints must stay out of the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    from bevelcad.batch.work import build_row

    jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_read_jobs, args=(jobs,), daemon=True).start()
    while True:
        job = jobs.get()
        if job[1].needs_kernel:
            import bevelcad.cad.step  # noqa: F401
        # The row's time starts now, with the kernel loaded.
        pickle.dump(None, answers)
        answers.flush()
        pickle.dump(build_row(*job), answers)
        answers.flush()


if __name__ == "__main__":
    main()
