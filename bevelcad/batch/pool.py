"""Running rows side by side.

The standard process pool cannot stop one task, loses every task when one worker dies, and runs the
user's script again in each worker. These workers are plain subprocesses.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Mapping
from concurrent import futures
from pathlib import Path
from typing import Any

from bevelcad.batch.work import build_row, failure
from bevelcad.errors import explain

Jobs = Mapping[int, tuple[Any, ...]]
Finished = Generator[tuple[int, dict[str, Any]], None, None]
# In seconds. A virus scanner can hold the kernel's first loading for a minute.
_LONGEST_START = 180.0


def _overdue(timeout: float) -> dict[str, Any]:
    return failure(
        f"it passed its time limit of {timeout:g} s; raise --timeout, or coarsen its tolerances"
    )


class _Worker:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._closed = False

    def _started(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise EOFError
            if self._process is None or self._process.poll() is not None:
                paths = [str(Path(__file__).parents[2]), *filter(None, sys.path)]
                environment = os.environ | {
                    "PYTHONPATH": os.pathsep.join(paths),
                    "OPENBLAS_NUM_THREADS": "1",
                }
                # A session of its own keeps Ctrl-C for the parent, which then stops the workers.
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", "bevelcad.batch.worker", str(os.getpid())],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=environment,
                    start_new_session=True,
                )
            return self._process

    def run(self, job: tuple[Any, ...], timeout: float) -> dict[str, Any]:
        process = self._started()
        overdue = threading.Event()
        assert process.stdin and process.stdout

        def stop() -> None:
            overdue.set()
            process.kill()

        loading = threading.Timer(_LONGEST_START, stop)
        timer = threading.Timer(timeout, stop)
        loading.daemon = timer.daemon = True
        try:
            loading.start()
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            pickle.load(process.stdout)
            loading.cancel()
            timer.start()
            return pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            process.kill()
            code = process.wait()
            if overdue.is_set() and timer.ident is None:
                return failure(
                    f"its worker had not loaded its libraries after {_LONGEST_START:g} s"
                )
            return (
                _overdue(timeout)
                if overdue.is_set()
                else failure(f"its worker died, with exit status {code}")
            )
        finally:
            loading.cancel()
            timer.cancel()
            if overdue.is_set():
                process.wait()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if self._process:
                self._process.kill()
                self._process.wait()

    def release(self) -> None:
        with contextlib.suppress(OSError), self._process or contextlib.nullcontext():
            pass


def in_workers(jobs: Jobs, count: int, timeout: float) -> Finished:
    workers = [_Worker() for _ in range(count)]
    idle = queue.SimpleQueue[_Worker]()
    for worker in workers:
        idle.put(worker)

    def run(job: tuple[Any, ...]) -> dict[str, Any]:
        worker = idle.get()
        try:
            return worker.run(job, timeout)
        finally:
            idle.put(worker)

    threads = futures.ThreadPoolExecutor(count)
    try:
        yield from _collect(
            {threads.submit(run, job): index for index, job in jobs.items()}, float("inf")
        )
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.close()
        threads.shutdown()
        for worker in workers:
            worker.release()


def _collect(waiting: dict[futures.Future[dict[str, Any]], int], timeout: float) -> Finished:
    started: dict[futures.Future[dict[str, Any]], float] = {}
    done: queue.SimpleQueue[futures.Future[dict[str, Any]]] = queue.SimpleQueue()
    for future in waiting:
        future.add_done_callback(done.put)
    try:
        while waiting:
            try:
                if (future := done.get(timeout=0.25)) in waiting:
                    error = futures.CancelledError() if future.cancelled() else future.exception()
                    yield waiting.pop(future), failure(explain(error)) if error else future.result()
            except queue.Empty:
                now = time.monotonic()
                for future in [
                    f for f in waiting if f.running() and now - started.setdefault(f, now) > timeout
                ]:
                    yield waiting.pop(future), _overdue(timeout)
    finally:
        for future in waiting:
            future.cancel()


def in_executor(jobs: Jobs, executor: futures.Executor, timeout: float) -> Finished:
    """An executor cannot stop a row that has begun, so one past its time limit is only given up."""
    waiting = {}
    for index, job in jobs.items():
        try:
            waiting[executor.submit(build_row, *job)] = index
        except futures.BrokenExecutor as error:
            yield index, failure(explain(error))
    yield from _collect(waiting, timeout)
